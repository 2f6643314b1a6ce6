#pragma once

#include "cli/commands/sheet.hpp"
#include "cli/output/picture.hpp"

namespace packhunt {

/// A packing as its file gives it. The digits are kept, and become rationals only when needed.
class DecimalPacking {
 public:
  /// Throws InputError past the limit of circles.
  void add(const Row& row);
  /// Call it once, after the last row. Throws InputError for a side or a radius past a limit.
  Verification verify_in(const Sheet& sheet, const VerifyOptions& options);

  std::string name_of(std::size_t index) const;
  Picture& picture() { return picture_; }

 private:
  struct Entry {
    std::size_t offset;
    std::size_t line;
    bool is_diameter;
  };

  ExactCircle exact(std::size_t index) const;

  Picture picture_{};
  Rational origin_x_;
  Rational origin_y_;
  std::string digits_;
  std::vector<Entry> entries_;
};

}  // namespace packhunt
