#pragma once

#include <stdexcept>

namespace packhunt {

/// Input that packhunt refuses. The message names the cause and is fit to show to a user.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace packhunt
