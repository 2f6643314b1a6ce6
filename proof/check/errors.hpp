#pragma once

#include <stdexcept>
#include <string>

namespace packhunt::check {

/// The text is not a certificate.
struct Unreadable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The certificate does not show its bound. The bound may still be true.
struct NotShown : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const std::string& otherwise) {
  if (!holds) throw NotShown(otherwise);
}

}  // namespace packhunt::check
