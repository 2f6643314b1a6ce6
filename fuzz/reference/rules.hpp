#pragma once

#include <cstddef>

#include "engine/lanes/spacing.hpp"

namespace packhunt {

/// A circle as the reference packer's rules see it.
struct Party {
  std::size_t circle_class;
  std::size_t lane;    ///< 0 to 4 in the square, and 1 for a lone DSLP lane.
  std::size_t serial;  ///< So many circles were placed before it.
};

/// The decisions of the reference packer. These are the right ones; a planted fault changes one.
class Rules {
 public:
  Rules() = default;
  Rules(const Rules&) = delete;
  Rules& operator=(const Rules&) = delete;
  virtual ~Rules() = default;

  /// The radius by which a circle is classed.
  virtual double classed_as(double r) const { return r; }
  /// The clearance left at a contact.
  virtual double pad(double proper) const { return proper; }
  virtual double step(Gap gap, double width, double r, double last, double pad) const {
    return slp_step(gap, width, r, last, pad);
  }
  /// Whether circles before a lane's last can stop a new one.
  virtual bool looks_behind_last(Gap gap) const { return gap != Gap::Max; }
  /// Whether a new circle is tested against one of another lane.
  virtual bool sees(const Party& /*arriving*/, const Party& /*placed*/) const { return true; }
  /// How far past its centre a circle reaches towards the end of its lane.
  virtual double extent(double r, std::size_t /*circle_class*/) const { return r; }
  virtual bool takes_step_3() const { return true; }
};

}  // namespace packhunt
