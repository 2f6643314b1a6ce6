#pragma once

namespace packhunt {

/// How the circles from the two ends of a DSLP lane meet.
enum class Meeting {
  Touching,  ///< As in the paper: only a circle stops a circle, and Step 5 closes the lane.
  Fenced,    ///< Neither end passes the other's front, and there is no Step 5.
};

}  // namespace packhunt
