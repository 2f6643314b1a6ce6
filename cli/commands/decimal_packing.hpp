#pragma once

#include <array>

#include "cli/commands/sheet.hpp"
#include "fuzz/pictures/picture.hpp"

namespace packhunt {

/// A packing as its file gives it. The digits are kept, and become rationals only when needed.
class DecimalPacking {
 public:
  /// Throws InputError past the limit of circles.
  void add(const Row& row);
  /// For so many circles in all, like those so far. It spares a long packing its copies.
  void make_room(std::size_t circles);
  /// Call it once, after the last row. Throws InputError for a side or a radius past a limit.
  Verification verify_in(const Sheet& sheet, const VerifyOptions& options);

  /// After verify_in(). It refers to this object.
  ExactPacking exact_packing() const;
  /// After verify_in(). Whether the walls would be clear if the container lay around 0,0.
  bool fits_centred(const VerifyOptions& options) const;
  double sum_of_radii() const;
  /// A circle's x, y and size, with the file's digits.
  std::array<std::string_view, 3> texts_of(std::size_t index) const;

  std::string name_of(std::size_t index) const;
  Picture& picture() { return picture_; }
  const Picture& picture() const { return picture_; }

 private:
  static constexpr std::size_t kMaxVerified = 20000000;

  struct Entry {
    std::size_t offset;
    std::size_t line : 63;  ///< It shares a word with the flag.
    bool is_diameter : 1;
  };

  ExactCircle exact(std::size_t index) const;

  Picture picture_{};
  Rational width_;
  Rational height_;
  Rational origin_x_;
  Rational origin_y_;
  std::string digits_;
  std::vector<Entry> entries_;
};

}  // namespace packhunt
