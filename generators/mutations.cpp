#include "generators/mutations.hpp"

#include <array>
#include <cmath>

namespace packhunt {
namespace {

// The chances inside each edit, and the edits' weights, came from hunts on the three theorems. Each
// only mixes the variants of one edit, and none is delicate.

/// Longer runs are the patterns' to make, which can scale them as a whole.
constexpr double kLongestRun = 2000;

/// Drops empty runs, joins equal neighbours and brings radii into the space.
void tidy(Sequence& runs, const RadiusSpace& space, Random& random) {
  std::size_t kept = 0;
  for (Run run : runs) {
    if (run.count == 0) continue;
    run.radius = space.clamp(run.radius);
    if (kept > 0 && runs[kept - 1].radius == run.radius) {
      runs[kept - 1].count += run.count;
    } else {
      runs[kept++] = run;
    }
  }
  runs.resize(std::min(kept, kMaxMutatedRuns));
  if (runs.empty()) runs.push_back({space.draw(random), 1});
}

/// The edits, each on a sequence that is not empty.
struct Editor {
  Sequence& runs;
  const RadiusSpace& space;
  Random& random;

  Sequence::iterator at(std::size_t index) {
    return runs.begin() + static_cast<std::ptrdiff_t>(index);
  }
  std::size_t any_index() { return random.below(runs.size()); }
  Run& any() { return runs[any_index()]; }

  /// A relative change at any scale: coarse ones explore, and fine ones polish.
  double change() {
    const std::size_t halvings = random.chance(0.75) ? random.below(8) : random.below(24);
    return random.uniform(-0.5, 0.5) / static_cast<double>(1U << halvings);
  }

  std::size_t some_of(std::size_t count) {
    if (random.chance(0.5)) return 1;
    return 1 + random.below(random.chance(0.5) ? std::min<std::size_t>(count, 4) : count);
  }

  /// Mostly one circle, and otherwise up to the area of the largest.
  std::size_t count_for(double radius) {
    if (random.chance(0.7)) return 1;
    const double most = std::min(space.max * space.max / (radius * radius), kLongestRun);
    return static_cast<std::size_t>(random.log_uniform(1, most + 2));
  }

  /// A place between two circles, made by cutting a run if need be.
  std::size_t cut() {
    const std::size_t index = random.below(runs.size() + 1);
    if (index == runs.size() || runs[index].count < 2 || random.chance(0.3)) return index;
    const Run head{runs[index].radius, 1 + random.below(runs[index].count - 1)};
    runs[index].count -= head.count;
    runs.insert(at(index), head);
    return index + 1;
  }

  void insert_anywhere(const Run& run) { runs.insert(at(cut()), run); }

  void nudge() {
    Run& run = any();
    run.radius *= 1 + change();
  }

  /// Moves two radii at once, to follow a constraint that ties them.
  void trade() {
    const double step = change();
    Run& first = any();
    const double length = first.radius * step;
    first.radius += length;
    Run& second = any();
    second.radius -= length * (random.chance(0.3) ? 1 : random.uniform(-1, 2));
  }

  void nudge_all() {
    const double step = change() / 4;
    for (Run& run : runs) {
      const bool on_edge = std::any_of(space.edges.begin(), space.edges.end(), [&](double edge) {
        return step_ulps(edge, 1) == run.radius;
      });
      if (!on_edge) run.radius *= 1 + step * random.uniform(-1, 1);
    }
  }

  void snap_to_edge() {
    Run& run = any();
    const auto below = std::find_if(space.edges.begin(), space.edges.end(),
                                    [&](double edge) { return edge < run.radius; });
    if (random.chance(0.7)) {
      run.radius = below == space.edges.end() ? space.min : step_ulps(*below, 1);
    } else {
      run.radius = below == space.edges.begin() ? space.max
                                                : step_ulps(below[-1], random.chance(0.5) ? 1 : 0);
    }
  }

  void redraw() {
    Run& run = any();
    const double radius = random.chance(0.7) ? space.draw(random) : space.clamp(any().radius);
    if (random.chance(0.4)) {
      const double ratio = run.radius / radius;
      const double same_area = static_cast<double>(run.count) * ratio * ratio;
      run.count = static_cast<std::size_t>(std::clamp(same_area, 1.0, kLongestRun));
    }
    run.radius = radius;
  }

  void lengthen() {
    Run& run = any();
    run.count += some_of(std::max<std::size_t>(run.count, 1));
  }

  Run take_some() {
    Run& run = any();
    const Run taken{run.radius, std::min(some_of(run.count), run.count)};
    run.count -= taken.count;
    return taken;
  }

  void shorten() { take_some(); }
  void move_circles() { insert_anywhere(take_some()); }

  /// Moves circles to the next run of their radius, which shifts all that lies between.
  void shift() {
    const Run taken = take_some();
    const std::size_t start = any_index();
    for (std::size_t i = 0; i < runs.size(); ++i) {
      Run& run = runs[(start + i) % runs.size()];
      if (run.radius != taken.radius) continue;
      run.count += taken.count;
      return;
    }
  }

  void insert() {
    const double radius = random.chance(0.75) ? space.draw(random) : space.clamp(any().radius);
    insert_anywhere({radius, count_for(radius)});
  }

  void erase() { any().count = 0; }

  void split_off() {
    // Read first: a cut changes the size, and compilers order a call's arguments differently.
    const std::size_t last = runs.size() - 1;
    const std::size_t index = std::min(cut(), last);
    const std::size_t count = std::min(some_of(runs[index].count), runs[index].count);
    runs[index].count -= count;
    const Run changed{runs[index].radius * (1 + change()), count};
    runs.insert(at(index), changed);
  }

  void merge() {
    const std::size_t index = any_index();
    if (index == 0) return;
    const bool keep_first = random.chance(0.5);
    runs[keep_first ? index : index - 1].radius = runs[keep_first ? index - 1 : index].radius;
  }

  void swap() {
    const std::size_t index = any_index();
    std::swap(runs[index], runs[index > 0 && random.chance(0.6) ? index - 1 : any_index()]);
  }

  /// The least circle of each of several classes: each opens a lane for almost no area.
  void insert_ladder() { insert_ladder_at(cut()); }

  void insert_ladder_at(std::size_t place) {
    if (space.edges.empty()) return;
    const std::size_t first = random.below(std::min<std::size_t>(space.edges.size(), 6));
    const std::size_t end = std::min(first + 2 + random.below(7), space.edges.size());
    const std::size_t stride = random.below(2);
    for (std::size_t i = first; i < end; ++i, place += stride) {
      runs.insert(at(place), {step_ulps(space.edges[i], 1), 1});
    }
  }

  void insert_stretch_of(const Sequence& donor) {
    const std::size_t first = random.below(donor.size());
    const std::size_t length = 1 + random.below(std::min<std::size_t>(donor.size() - first, 10));
    const auto begin = donor.begin() + static_cast<std::ptrdiff_t>(first);
    const Sequence stretch(begin, begin + static_cast<std::ptrdiff_t>(length));
    const std::size_t place = cut();
    if (random.chance(0.5)) runs.erase(at(place), at(std::min(place + length, runs.size())));
    runs.insert(at(place), stretch.begin(), stretch.end());
  }

  void repeat_stretch() { insert_stretch_of(runs); }

  /// Takes a few circles out of a long run and puts something else in their place.
  void replace_some() {
    std::size_t index = any_index();
    for (int tries = 0; tries < 3; ++tries) {
      const std::size_t other = any_index();
      if (runs[other].count > runs[index].count) index = other;
    }
    const Run whole = runs[index];
    const std::size_t left = whole.count - std::min(1 + random.below(6), whole.count);
    const std::size_t head = random.below(left + 1);
    runs[index].count = left - head;
    const Run tail = runs[index];
    runs[index] = {whole.radius, head};
    runs.insert(at(index + 1), tail);
    if (random.chance(0.5)) return insert_ladder_at(index + 1);
    runs.insert(at(index + 1), {space.draw(random), 1});
  }
};

struct Edit {
  void (Editor::*apply)();
  std::size_t weight;
};

constexpr std::array kEdits{Edit{&Editor::nudge, 16},        Edit{&Editor::replace_some, 6},
                            Edit{&Editor::trade, 8},         Edit{&Editor::nudge_all, 3},
                            Edit{&Editor::snap_to_edge, 5},  Edit{&Editor::redraw, 6},
                            Edit{&Editor::lengthen, 5},      Edit{&Editor::shorten, 8},
                            Edit{&Editor::move_circles, 8},  Edit{&Editor::shift, 5},
                            Edit{&Editor::insert, 11},       Edit{&Editor::erase, 5},
                            Edit{&Editor::split_off, 4},     Edit{&Editor::merge, 2},
                            Edit{&Editor::swap, 4},          Edit{&Editor::insert_ladder, 2},
                            Edit{&Editor::repeat_stretch, 2}};

/// Each edit as many times as its weight, so that drawing one is a single look-up.
constexpr auto kEditByPercent = [] {
  std::array<void (Editor::*)(), 100> table{};
  std::size_t filled = 0;
  for (const Edit& edit : kEdits) {
    for (std::size_t i = 0; i < edit.weight; ++i) table.at(filled++) = edit.apply;
  }
  return table;
}();
static_assert(kEditByPercent.back() != nullptr, "the weights must sum to 100");

}  // namespace

void mutate(Sequence& sequence, const RadiusSpace& space, Random& random) {
  if (sequence.empty()) tidy(sequence, space, random);
  Editor editor{sequence, space, random};
  do {
    (editor.*kEditByPercent[random.below(kEditByPercent.size())])();
    tidy(sequence, space, random);
  } while (random.chance(kFurtherEditChance));
}

void splice(Sequence& sequence, const Sequence& donor, const RadiusSpace& space, Random& random) {
  if (!donor.empty()) Editor{sequence, space, random}.insert_stretch_of(donor);
  tidy(sequence, space, random);
}

Sequence draw_runs(const RadiusSpace& space, Random& random) {
  Sequence sequence{{random.uniform(space.clamp(space.max / 8), space.max), 1}};
  Editor editor{sequence, space, random};
  for (std::size_t more = random.below(8); more > 0; --more) editor.insert();
  tidy(sequence, space, random);
  return sequence;
}

}  // namespace packhunt
