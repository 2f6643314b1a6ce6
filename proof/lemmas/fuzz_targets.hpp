#pragma once

#include "fuzz/targets/target.hpp"

namespace packhunt {

/// Every statement of the proof about a lane, with the shipped constants, on the real engine.
FuzzTarget lemmas_target();
/// The same on `quilt`, for which the inputs of that target have no header left.
FuzzTarget tracks_target();
/// The checker on any bytes. What it accepts must then hold on the engine.
FuzzTarget certificate_target();

}  // namespace packhunt
