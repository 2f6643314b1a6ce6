#include "proof/check/certificate.hpp"

#include "proof/check/errors.hpp"
#include "proof/check/fields.hpp"

namespace packhunt::check {
namespace {

/// The work outside the bisections grows as its square.
constexpr std::size_t kLongestList = 100;

template <class Take>
auto take_list(Fields& fields, const std::string& path, Take take) {
  std::vector<decltype(take(path))> items;
  const auto next = [&] { return path + "/" + std::to_string(items.size()); };
  while (fields.has(next())) {
    if (items.size() == kLongestList) throw Unreadable(path + " is too long a list");
    items.push_back(take(next()));
  }
  return items;
}

std::vector<Rational> take_numbers(Fields& fields, const std::string& path) {
  return take_list(fields, path, [&](const std::string& at) { return fields.take_number(at); });
}

}  // namespace

Certificate read_certificate(std::string_view json) {
  if (json.size() > kMostBytes) throw Unreadable("a certificate has 1 MB at most");
  Fields fields(json);
  if (fields.has("/radii")) throw Unreadable("this is a case, not a certificate");
  const std::string format = fields.take_text("/format");
  const Rational version = decimal(format, "/format");
  const bool is_format_2 = version == 2;
  if (version != 1 && !is_format_2)
    throw Unreadable("/format is " + in_quotes(format) +
                     ", and this checker reads formats 1 and 2");
  const auto number = [&](const std::string& path) { return fields.take_number(path); };
  const auto grade = [&](const std::string& at) {
    return Grade{number(at + "/from"), number(at + "/to"), number(at + "/density"),
                 number(at + "/small_loss"), take_numbers(fields, at + "/refusal_losses")};
  };
  Certificate certificate;
  certificate.credits_entered_lanes = is_format_2;
  certificate.packer = fields.take_text("/packer");
  certificate.width = number("/container/0");
  certificate.height = number("/container/1");
  if (certificate.width * certificate.height == 0) throw Unreadable("/container has a side of 0");
  certificate.bound = number("/bound");
  if (fields.has("/min_radius")) certificate.min_radius = number("/min_radius");
  if (fields.has("/line")) certificate.line = {number("/line/slope"), number("/line/offset")};
  if (is_format_2 && fields.has("/doubles"))
    certificate.doubles = {number("/doubles/max_aspect"), number("/doubles/min_radius")};
  certificate.grades = take_list(fields, "/grades", grade);
  certificate.columns = take_list(fields, "/columns", [&](const std::string& at) {
    return Column{number(at + "/density"), number(at + "/full_density")};
  });
  certificate.cases = take_numbers(fields, "/cases");
  fields.refuse_the_rest();
  return certificate;
}

}  // namespace packhunt::check
