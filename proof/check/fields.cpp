#include "proof/check/fields.hpp"

#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "proof/check/errors.hpp"

namespace packhunt::check {
namespace {

// With these, no file makes a number or a path costly.
constexpr std::size_t kLongestNumeral = 24;
constexpr std::size_t kLongestExponent = 2;
constexpr std::size_t kLongestPath = 64;

/// Receives the JSON parser's events.
class Flattener : public nlohmann::json::json_sax_t {
 public:
  std::map<std::string, std::string> values;

  bool null() override { return add("null"); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) override { return add(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) override { return add(std::to_string(value)); }
  bool number_float(double /*rounded*/, const std::string& text) override { return add(text); }
  bool string(std::string& text) override { return add(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(std::nullopt); }
  bool start_array(std::size_t /*size*/) override { return open(0); }
  bool end_object() override { return end_array(); }
  bool end_array() override { return levels_.pop_back(), true; }
  bool key(std::string& name) override { return key_ = name, true; }
  bool parse_error(std::size_t byte, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    throw Unreadable("byte " + std::to_string(byte) + ": this is not JSON");
  }

 private:
  struct Level {
    std::string path;
    std::optional<std::size_t> next_index;  ///< An object has none.
  };

  std::string next_path() {
    if (levels_.empty()) return "";
    auto& [parent, index] = levels_.back();
    std::string path = parent + "/" + (index ? std::to_string((*index)++) : key_);
    if (path.size() > kLongestPath) throw Unreadable(in_quotes(path) + " is too long a path");
    return path;
  }
  bool open(std::optional<std::size_t> index) {
    return levels_.push_back({next_path(), index}), true;
  }
  bool add(const std::string& text) {
    const auto [entry, is_new] = values.emplace(next_path(), text);
    if (!is_new) throw Unreadable(in_quotes(entry->first) + " is given twice");
    return true;
  }

  std::vector<Level> levels_;
  std::string key_;
};

bool is_digits(const std::string& text, std::size_t most) {
  return !text.empty() && text.size() <= most && text.find_first_not_of("0123456789") == text.npos;
}

}  // namespace

std::string in_quotes(std::string_view text) {
  std::string safe(text.substr(0, kLongestPath));
  for (char& letter : safe) letter = letter >= ' ' && letter <= '~' ? letter : '?';
  return "'" + safe + "'";
}

Rational decimal(const std::string& text, const std::string& place) {
  const std::size_t mark = text.find_first_of("eE");
  std::string digits = text.substr(0, mark);
  std::string exponent = mark == text.npos ? "0" : text.substr(mark + 1);
  const bool is_negative = exponent.starts_with('-');
  if (is_negative || exponent.starts_with('+')) exponent.erase(0, 1);
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  if (!is_digits(digits, kLongestNumeral) || !is_digits(exponent, kLongestExponent)) {
    throw Unreadable(place + ": " + in_quotes(text) + " is not a short decimal without a sign");
  }
  const auto ten_to = [](std::size_t zeros) { return Rational("1" + std::string(zeros, '0'), 10); };
  const Rational value = Rational(digits, 10) / ten_to(digits.size() - point);
  const Rational scale = ten_to(std::stoul(exponent));
  return is_negative ? Rational(value / scale) : Rational(value * scale);
}

Fields::Fields(std::string_view json) {
  // The parser would take a zero byte for the end, and leave the rest unread.
  if (json.find('\0') != json.npos)
    throw Unreadable("this is not JSON in UTF-8: it has a zero byte");
  Flattener flattener;
  nlohmann::json::sax_parse(json, &flattener);
  values_ = std::move(flattener.values);
}

bool Fields::has(const std::string& path) const {
  const auto under = values_.lower_bound(path + "/");
  return values_.contains(path) || (under != values_.end() && under->first.starts_with(path + "/"));
}

std::string Fields::take_text(const std::string& path) {
  const auto node = values_.extract(path);
  if (!node) throw Unreadable(path + " is missing");
  return node.mapped();
}

void Fields::refuse_the_rest() const {
  if (!values_.empty())
    throw Unreadable(in_quotes(values_.begin()->first) + " is not a known field");
}

}  // namespace packhunt::check
