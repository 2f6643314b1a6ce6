#include "engine/lanes/attempt.hpp"

namespace packhunt {

Refusal to_refusal(const Attempt& attempt, std::string lane, const Frame& frame) {
  Refusal refusal{std::move(lane), "", std::nullopt, std::nullopt};
  switch (attempt.fit) {
    case Fit::Fits:
      break;
    case Fit::TooWide:
      refusal.reason = "it is wider than the lane";
      break;
    case Fit::PastEnd:
      refusal.reason = "it would pass the end of the lane";
      refusal.attempt = frame.to_container(attempt.circle);
      break;
    case Fit::MeetsCircle:
      refusal.reason = "it would meet a circle of another lane";
      refusal.attempt = frame.to_container(attempt.circle);
      refusal.blocker = frame.to_container(attempt.blocker);
      break;
    case Fit::NoRoomForLane:
      refusal.reason = "no block has room for a vertical lane of its class (Step 5)";
      break;
    case Fit::PastFence:
      refusal.reason = "there is no room for it between the fronts of the lane's two ends";
      if (attempt.circle.r > 0) refusal.attempt = frame.to_container(attempt.circle);
      break;
    case Fit::Closed:
      refusal.reason = "the lane was closed when an earlier tiny circle reached Step 5";
      break;
  }
  return refusal;
}

}  // namespace packhunt
