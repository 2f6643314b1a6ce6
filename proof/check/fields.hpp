#pragma once

#include <map>
#include <string>
#include <string_view>

#include "proof/check/interval.hpp"

namespace packhunt::check {

/// The exact value of a decimal without a sign. Throws Unreadable, which names `place`.
Rational decimal(const std::string& text, const std::string& place);

/// A JSON text as its plain values, each under a path such as /grades/0/density. Numbers keep their
/// digits. Every method throws Unreadable.
class Fields {
 public:
  explicit Fields(std::string_view json);

  /// Whether a value that is not yet taken lies at or under the path.
  bool has(const std::string& path) const;
  std::string take_text(const std::string& path);
  Rational take_number(const std::string& path) { return decimal(take_text(path), path); }
  /// A field that nothing checks must not seem to be certified.
  void refuse_the_rest() const;

 private:
  std::map<std::string, std::string> values_;
};

/// Text from a file, cut short and safe for a terminal.
std::string in_quotes(std::string_view text);

}  // namespace packhunt::check
