#pragma once

#include <vector>

namespace packhunt {

/// A vector that is kept only for its storage, so a copy starts empty and costs nothing.
template <class T>
class Scratch : public std::vector<T> {
 public:
  Scratch() = default;
  Scratch(const Scratch& /*other*/) : std::vector<T>() {}
  Scratch(Scratch&&) noexcept = default;
  Scratch& operator=(const Scratch& /*other*/) {
    this->clear();
    return *this;
  }
  Scratch& operator=(Scratch&&) noexcept = default;
  ~Scratch() = default;
};

}  // namespace packhunt
