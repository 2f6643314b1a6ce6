#include "engine/packer_spec.hpp"

#include "engine/input_error.hpp"
#include "engine/number_text.hpp"

namespace packhunt {

PackerSpec::PackerSpec(std::string_view text) : name_(text.substr(0, text.find(':'))) {
  for (text.remove_prefix(name_.size()); !text.empty();) {
    text.remove_prefix(1);
    const std::string item(text.substr(0, text.find(',')));
    text.remove_prefix(item.size());
    const std::size_t equals = item.find('=');
    if (equals == std::string::npos) {
      throw InputError("packer " + name_ + ": option '" + item + "' is not key=value");
    }
    if (!options_.emplace(item.substr(0, equals), item.substr(equals + 1)).second) {
      throw InputError("packer " + name_ + ": option '" + item.substr(0, equals) +
                       "' is given twice");
    }
  }
}

std::string_view PackerSpec::choice(const std::string& key,
                                    std::initializer_list<std::string_view> choices) const {
  const auto option = options_.find(key);
  if (option == options_.end()) return *choices.begin();
  std::string listed;
  for (const std::string_view choice : choices) {
    if (choice == option->second) return choice;
    listed.append(listed.empty() ? "" : " or ").append(choice);
  }
  throw InputError("packer " + name_ + ": option " + key + " is " + listed + ", not '" +
                   option->second + "'");
}

std::optional<std::string> PackerSpec::text(const std::string& key) const {
  const auto option = options_.find(key);
  return option == options_.end() ? std::nullopt : std::optional(option->second);
}

std::optional<double> PackerSpec::number(const std::string& key) const {
  const auto option = options_.find(key);
  if (option == options_.end()) return std::nullopt;
  if (const auto value = parse_double(option->second)) return value;
  throw InputError("packer " + name_ + ": option " + key + " is a number, not '" + option->second +
                   "'");
}

}  // namespace packhunt
