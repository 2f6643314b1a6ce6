#pragma once

#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace packhunt {

/// `NAME` or `NAME:key=value,key=value`. Every method throws InputError on bad input.
class PackerSpec {
 public:
  explicit PackerSpec(std::string_view text);

  const std::string& name() const { return name_; }
  const std::map<std::string, std::string>& options() const { return options_; }

  /// The option's value, which must be one of `choices`. The first is the default.
  std::string_view choice(const std::string& key,
                          std::initializer_list<std::string_view> choices) const;
  std::optional<std::string> text(const std::string& key) const;
  std::optional<double> number(const std::string& key) const;

 private:
  std::string name_;
  std::map<std::string, std::string> options_;
};

}  // namespace packhunt
