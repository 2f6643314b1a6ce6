#pragma once

#include <string>
#include <vector>

namespace packhunt {

/// A numeric option, and the values that it may take.
struct Parameter {
  std::string name;
  double low;
  double high;
};

/// One value for each parameter.
using OptionValues = std::vector<double>;

/// A packer with some options left open. All methods throw InputError.
class TunablePacker {
 public:
  /// `packer` is NAME, NAME:key=value,... or an exec: command with {key} for each option. Each
  /// range is key=LOW:HIGH. With none, every numeric option of a built-in packer may move by a
  /// quarter of its value.
  TunablePacker(std::string packer, const std::vector<std::string>& ranges);

  const std::vector<Parameter>& parameters() const { return parameters_; }
  /// The given or default values where they are in range, and otherwise the middle.
  const OptionValues& start() const { return start_; }
  /// What to give as --packer.
  std::string spec(const OptionValues& values) const;

 private:
  std::string packer_;
  std::vector<Parameter> parameters_;
  OptionValues start_;
};

}  // namespace packhunt
