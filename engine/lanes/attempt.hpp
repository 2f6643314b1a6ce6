#pragma once

#include <string>

#include "engine/lanes/frame.hpp"

namespace packhunt {

enum class Fit { Fits, TooWide, PastEnd, MeetsCircle, NoRoomForLane, Closed, PastFence };

/// The result of trying one circle in one lane, in that lane's coordinates.
struct Attempt {
  Fit fit = Fit::Fits;
  Circle circle{};
  Circle blocker{};

  bool fits() const { return fit == Fit::Fits; }
};

/// A failed attempt in words and in the container's coordinates.
Refusal to_refusal(const Attempt& attempt, std::string lane, const Frame& frame);

}  // namespace packhunt
