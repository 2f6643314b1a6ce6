#pragma once

#include "proof/check/certificate.hpp"
#include "proof/check/errors.hpp"

namespace packhunt::check {

/// In the time of a square root. It keeps any file's check under a minute.
inline constexpr double kMostWork = 2e7;

/// Returns only if the packer takes every sequence of radii from `min_radius` whose area is at most
/// `bound`, and likewise for the line. Otherwise it throws NotShown or Unreadable.
void verify(const Certificate& certificate, double most_work = kMostWork);

}  // namespace packhunt::check
