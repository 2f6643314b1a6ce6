#pragma once

#include <optional>
#include <vector>

#include "engine/lanes/classes.hpp"
#include "engine/lanes/large_lane.hpp"
#include "engine/rounding.hpp"
#include "fuzz/reference/rules.hpp"

namespace packhunt {

/// What every part of a reference packer shares.
struct Setting {
  const Rules* rules;
  Rounding rounding;

  double pad() const { return rules->pad(rounding.pad()); }
};

/// TLP, SLP or tracks in one lane, by a scan of all its circles.
struct PlainLane {
  struct Offer {
    Circle circle;
    double pad;
  };

  double length;
  double width;
  Gap gap;
  std::vector<Offer> placed{};
  std::vector<Track> tracks{};

  /// How far along the lane its own circles let the next one slide.
  double slide(const Setting& setting, double r, double pad) const {
    double x = r;
    if (gap != Gap::None && !placed.empty()) {
      const Circle& last = placed.back().circle;
      x = std::max(last.x + setting.rules->step(gap, width, r, last.r, pad), x);
    }
    for (std::size_t i = 0; i < placed.size() && setting.rules->looks_behind_last(gap); ++i) {
      const Circle& other = placed[i].circle;
      const double across = opposite_reach_squared(width, r, other.r, pad);
      if (i % 2 == placed.size() % 2) {
        x = std::max(x, other.x + same_side_reach(r, other.r, pad));
      } else if (across > 0) {
        x = std::max(x, other.x + std::sqrt(across));
      }
    }
    return x;
  }

  Offer on_the_best_track(const Setting& setting, double r) const {
    Offer best{{HUGE_VAL, r, r}, setting.pad()};
    double least = HUGE_VAL;
    for (const Track& track : tracks) {
      Offer offer{{r, r + track.share * (width - 2 * r), r}, setting.pad()};
      for (const Offer& other : placed) {
        const double reach = r + other.circle.r + LargeLane::kPadsApart * offer.pad;
        const double apart = offer.circle.y - other.circle.y;
        if (std::abs(apart) < reach)
          offer.circle.x = std::max(offer.circle.x,
                                    other.circle.x + std::sqrt((reach - apart) * (reach + apart)));
      }
      if (!holds(setting, offer, kLarge) || offer.circle.x + track.handicap >= least) continue;
      least = offer.circle.x + track.handicap;
      best = offer;
    }
    return best;
  }

  Offer next(const Setting& setting, double r, double least_x) const {
    if (!tracks.empty()) return on_the_best_track(setting, r);
    const auto with_pad = [&](double pad) {
      const double y = placed.size() % 2 == 0 ? r : std::max(r, width - r - pad);
      return Offer{{std::max(slide(setting, r, pad), least_x), y, r}, pad};
    };
    const bool exact_so_far = placed.empty() || placed.back().pad == 0;
    if (exact_so_far && setting.rounding.on_grid(with_pad(0).circle)) return with_pad(0);
    return with_pad(setting.pad());
  }

  bool holds(const Setting& setting, const Offer& offer, std::size_t circle_class) const {
    const Circle& c = offer.circle;
    const double end = c.x + setting.rules->extent(c.r, circle_class) + 2 * offer.pad;
    return 2 * c.r <= width && (c.x == c.r || end <= length);
  }
};

}  // namespace packhunt
