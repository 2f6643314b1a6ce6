#include "cli/commands/decimal_packing.hpp"

#include <fmt/core.h>

#include "engine/input_error.hpp"
#include "fuzz/system/large_pages.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {

void DecimalPacking::add(const Row& row) {
  if (row.count > kMaxVerified - entries_.size())
    throw InputError("the packing is past the limit of 20,000,000 circles");
  const Entry entry{digits_.size(), row.line, row.is_diameter};
  for (const Decimal* number : {&row.x, &row.y, &row.size}) digits_.append(number->text) += ' ';
  if (row.name) picture_.names.resize(entries_.size());
  for (std::size_t i = 0; i < row.count; ++i) {
    entries_.push_back(entry);
    picture_.circles.push_back({row.x.value, row.y.value, row.radius()});
  }
  if (row.name || !picture_.names.empty())
    picture_.names.resize(entries_.size(), row.name.value_or(""));
}

void DecimalPacking::make_room(std::size_t circles) {
  circles = std::min(circles, kMaxVerified);
  // A little more than the digits so far suggest, since to grow after all would double them.
  const double digits_each =
      1.1 * static_cast<double>(digits_.size()) / static_cast<double>(entries_.size() + 1);
  reserve_in_large_pages(digits_,
                         static_cast<std::size_t>(digits_each * static_cast<double>(circles)));
  reserve_in_large_pages(entries_, circles);
  reserve_in_large_pages(picture_.circles, circles);
}

Verification DecimalPacking::verify_in(const Sheet& sheet, const VerifyOptions& options) {
  picture_.container = sheet.container();
  width_ = parse_rational(sheet.width.text);
  height_ = parse_rational(sheet.height.text);
  origin_x_ = parse_rational(sheet.origin.first.text);
  origin_y_ = parse_rational(sheet.origin.second.text);
  const bool is_moved = origin_x_ != 0 || origin_y_ != 0;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    Circle& circle = picture_.circles[i];
    try {
      if (circle.r != 0) picture_.container.check_radius(circle.r);
    } catch (const InputError& error) {
      throw LineError(entries_[i].line, error.what());
    }
    if (!is_moved) continue;
    const ExactCircle moved = exact(i);
    circle = {moved.x.get_d(), moved.y.get_d(), circle.r};
  }
  Verification result = verify(exact_packing(), options);
  picture_.defects = result.worst;
  return result;
}

ExactPacking DecimalPacking::exact_packing() const {
  return {width_, height_, picture_.circles, [this](std::size_t i) { return exact(i); }};
}

bool DecimalPacking::fits_centred(const VerifyOptions& options) const {
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const ExactCircle circle = exact(i);
    const Rational reach = circle.r + options.margin - options.tolerance;
    if (abs(circle.x + origin_x_) + reach > width_ / 2 ||
        abs(circle.y + origin_y_) + reach > height_ / 2)
      return false;
  }
  return true;
}

double DecimalPacking::sum_of_radii() const {
  // Kahan's sum, so that the error does not grow with the count.
  double sum = 0;
  double lost = 0;
  for (const Circle& circle : picture_.circles) {
    const double term = circle.r - lost;
    const double next = sum + term;
    lost = (next - sum) - term;
    sum = next;
  }
  return sum;
}

std::array<std::string_view, 3> DecimalPacking::texts_of(std::size_t index) const {
  std::string_view rest = std::string_view(digits_).substr(entries_[index].offset);
  std::array<std::string_view, 3> texts;
  for (std::string_view& text : texts) {
    text = rest.substr(0, rest.find(' '));
    rest.remove_prefix(text.size() + 1);
  }
  return texts;
}

ExactCircle DecimalPacking::exact(std::size_t index) const {
  const auto [x, y, size] = texts_of(index);
  ExactCircle circle{exact_value(x) - origin_x_, exact_value(y) - origin_y_, exact_value(size)};
  if (entries_[index].is_diameter) circle.r /= 2;
  return circle;
}

std::string DecimalPacking::name_of(std::size_t index) const {
  const std::string name =
      picture_.names.empty() ? std::to_string(index) : in_quotes(picture_.names[index]);
  return fmt::format("{} (line {})", name, std::size_t{entries_[index].line});
}

}  // namespace packhunt
