// The index of free room and its parts, mostly against the plain scan.

#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "engine/free/greedy_packer.hpp"
#include "engine/tests/free_support.hpp"

namespace packhunt {
namespace {

TEST(IndexedSpace, MatchesTheScanWhereItsQueuesAreDeepAndSwept) {
  const Preference capsule{Point{0.4, 0.4}, Taper({0.2, 0.2}, 0.1)};
  for (const Preference& preference : {Preference{}, rim_preference({}), capsule}) {
    for (const double spread : {0.0, 1e-7, 1.0}) {
      IndexedSpace index({}, preference);
      FreeSpace scan({}, preference);
      for (int i = 1; i <= 2500; ++i) {
        const double r = i == 2000 ? 0.2 : 0.004 + spread * mixed_radius(i) / 8;
        const auto centre = index.best(r);
        ASSERT_EQ(centre, scan.best(r)) << spread << " " << i;
        if (!centre) continue;
        index.add({centre->x, centre->y, r});
        scan.add({centre->x, centre->y, r});
      }
    }
  }
}

// The first row fits exactly, so the pads of the next add up until they pass a tie.
TEST(IndexedSpace, MatchesTheScanAlongLongRowsOfRoundSizes) {
  for (const Container& sheet :
       {Container(10000, 200), Container(7000, 100), Container(8191, 64)}) {
    for (const double r : {7.0, 10.0}) {
      IndexedSpace index(sheet, {});
      FreeSpace scan(sheet, {});
      for (int i = 0; i < 1300; ++i) {
        const auto centre = index.best(r);
        ASSERT_EQ(centre, scan.best(r)) << sheet.width() << " " << r << " " << i;
        if (!centre) break;
        index.add({centre->x, centre->y, r});
        scan.add({centre->x, centre->y, r});
      }
    }
  }
}

void expect_as_the_scan(IndexedSpace& index, FreeSpace& scan, const std::vector<double>& radii) {
  for (std::size_t i = 0; i < radii.size(); ++i) {
    const auto centre = index.best(radii[i]);
    ASSERT_EQ(centre, scan.best(radii[i])) << i;
    if (!centre) continue;
    index.add({centre->x, centre->y, radii[i]});
    scan.add({centre->x, centre->y, radii[i]});
  }
  index.recheck_invariants();
}

// Sorted radii drop the bands that they leave, and the mixed ones need those again.
TEST(IndexedSpace, MatchesTheScanWhenRadiiComeBackToADroppedBand) {
  for (const Preference& preference : {Preference{}, rim_preference({})}) {
    IndexedSpace index({}, preference);
    FreeSpace scan({}, preference);
    expect_as_the_scan(index, scan, sorted_radii(0.012, 0.003, 1500));
    std::vector<double> mixed(100);
    for (int i = 0; i < 100; ++i) mixed[i] = mixed_radius(i) / 4;
    expect_as_the_scan(index, scan, mixed);
  }
}

// A band keeps nothing of the room above a long floor, until that is full for one of its radii.
TEST(IndexedSpace, MatchesTheScanWhenALongFloorFills) {
  const Container strip(20, 1);
  IndexedSpace index(strip, {});
  FreeSpace scan(strip, {});
  std::vector<double> radii(1400);
  for (int i = 0; i < 1400; ++i) radii[i] = i % 4 == 0 ? 0.0041 + mixed_radius(i) / 40 : 0.0078;
  expect_as_the_scan(index, scan, radii);
  ASSERT_EQ(scan.best(0.0078).value().y, 0.0078);
  expect_as_the_scan(index, scan, radii);
  EXPECT_GT(scan.best(0.0078).value().y, 0.0078);
}

// A circle that rests on two others, a few pads off the floor, ties with those on it.
TEST(IndexedSpace, MatchesTheScanJustAboveALongFloor) {
  constexpr double kRadius = 1e-4;
  constexpr double kSmall = kRadius / 4;
  int lifted = 0;
  for (int pads = 0; pads < 700; pads += 7) {
    IndexedSpace index({}, {});
    FreeSpace scan({}, {});
    for (const double x : {kRadius, 3 * kRadius - pads * Rounding(Container{}).pad()}) {
      index.add({x, kSmall, kSmall});
      scan.add({x, kSmall, kSmall});
    }
    ASSERT_EQ(index.best(kRadius), scan.best(kRadius)) << pads;
    lifted += scan.best(kRadius).value().y > kRadius ? 1 : 0;
  }
  EXPECT_GT(lifted, 0);
}

// In a lattice that is nearly regular, many neighbours reach only a hair into a position.
TEST(IndexedSpace, MatchesTheScanOnSlowlyFallingRadii) {
  for (const double fall : {1e-5, 1e-9}) {
    IndexedSpace index({}, {});
    FreeSpace scan({}, {});
    expect_as_the_scan(index, scan, sorted_radii(0.011, 0.011 * (1 - fall), 600));
  }
}

TEST(IndexedSpace, KeepsNothingOfItsOldContainerWhenAssignedTo) {
  IndexedSpace index({3, 2}, rim_preference({3, 2}));
  index.best(0.1);
  index.clear();
  const IndexedSpace square({}, {});
  index = square;
  FreeSpace scan({}, {});
  expect_as_the_scan(index, scan, sorted_radii(0.12, 0.07, 30));
}

TEST(Bisectors, ACutEndsCloseToWhereTheObstacleStopsBlocking) {
  const Bisectors geometry({});
  Bisector bisector{{0.4, 0.5, 0.1}, {0.6, 0.5, 0.1}, 0.01, 0.02, Wall::None, 1};
  const Obstacle lid{{0.5, 0.5 + 0.1 * std::sqrt(3.0), 0.1}};
  const double hole = 0.1 * (2 / std::sqrt(3.0) - 1);
  EXPECT_TRUE(geometry.cut(bisector, 0.018, lid).is_empty());
  EXPECT_GT(bisector.high, hole);
  EXPECT_LT(bisector.high, hole * 1.0001);
}

/// Searches from the disc's centre outwards, and holds that to the search in the leaves' order.
void expect_the_same_sites_around(const SiteTree& tree, const Circle& disc) {
  std::multiset<std::uint64_t> within;
  std::multiset<std::uint64_t> around;
  const auto into = [](std::multiset<std::uint64_t>& serials) {
    return [&serials](const Site& site) {
      serials.insert(site.serial);
      return false;
    };
  };
  tree.any_within(disc, into(within));
  EXPECT_FALSE(tree.any_around(disc, into(around)));
  EXPECT_EQ(around, within);
  std::size_t met = 0;
  EXPECT_EQ(tree.any_around(disc, [&](const Site&) { return ++met == 2; }), within.size() >= 2);
  EXPECT_LE(met, 2U);
}

TEST(SiteTree, FindsTheSameSitesAroundADiscOfAnySize) {
  SiteTree tree({0.7, 0.3});
  std::vector<Circle> discs{{-1, -1, 1.5}, {2, 0.1, 1.31}};
  for (int i = 0; i < 600; ++i) {
    const double scale = i % 2 == 0 ? 0.5 : 1e-10;
    const Circle circle{0.35 + scale * std::sin(i) / 2, 0.175 + scale * std::sin(3.0 * i) / 4,
                        scale * mixed_radius(i) / 10};
    tree.add({circle, static_cast<std::uint64_t>(i), 0});
    discs.push_back({circle.x, circle.y, i % 3 * 5 * circle.r});
  }
  for (const Circle& disc : discs) expect_the_same_sites_around(tree, disc);
}

// A site on an edge goes to the left, and its cell is the first on the right.
TEST(SiteTree, FindsAPointOnTheEdgeOfAQuadrant) {
  SiteTree tree({});
  for (std::uint64_t i = 0; i < 50; ++i) tree.add({{0.5, 0.019 * static_cast<double>(i), 0}, i, 0});
  for (int i = 0; i < 50; ++i) expect_the_same_sites_around(tree, {0.5, 0.019 * i, 0});
}

TEST(BisectorFinder, ARowWithASiteAtItsVeryCentreIsOpenFromAbove) {
  constexpr double kRadius = 1.0 / 256;
  for (int step = 0; step < 40; ++step) {
    SiteTree tree({});
    std::vector<Site> row;
    for (std::uint64_t i = 0; i < 5; ++i)
      tree.add(row.emplace_back(
          Site{{0.5 + 2 * kRadius * (static_cast<double>(i) - 2), kRadius, kRadius}, i, 0}));
    // One neighbour can shut only some of the directions.
    const double angle = 0.02 + 0.075 * step;
    tree.add({{0.5 + 6 * kRadius * std::cos(angle), kRadius + 6 * kRadius * std::sin(angle),
               kRadius / 2},
              5,
              0});
    EXPECT_FALSE(BisectorFinder({}, {}).shuts_out_all(tree, row, 1.0 / 16)) << angle;
  }
}

TEST(IndexedSpace, ListsEveryFreeContactAndNoOther) {
  IndexedSpace index({}, rim_preference({}));
  const Contacts contacts({});
  std::vector<Circle> placed;
  for (int i = 1; i <= 90; ++i) {
    const double r = mixed_radius(i);
    const std::vector<Point> listed = index.contacts(r);
    for (const Point p : listed) ASSERT_TRUE(is_free_within(placed, {p.x, p.y, r}, 0)) << i;
    for (const Circle& anchor : placed) {
      contacts.around(anchor, r, placed, [&](Point p) {
        EXPECT_EQ(is_free_within(placed, {p.x, p.y, r}, 0),
                  std::count(listed.begin(), listed.end(), p) > 0)
            << i;
        return false;
      });
    }
    const Point centre = index.best(r).value();
    index.add(placed.emplace_back(Circle{centre.x, centre.y, r}));
  }
}

}  // namespace
}  // namespace packhunt
