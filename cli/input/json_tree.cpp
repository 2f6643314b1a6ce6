#include "cli/input/json_tree.hpp"

#include <iterator>

#include "cli/input/column_choice.hpp"
#include "engine/input_error.hpp"
#include "fuzz/cases/json.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kMaxNesting = 16;
constexpr std::size_t kMaxToken = 1 << 20;
/// The reader is offered the tree after so many values. Up to there, the order of keys is free.
constexpr std::size_t kValuesBetweenPauses = 500000;
/// About 2 GB.
constexpr std::size_t kMaxHeldValues = 20000000;

/// The source's bytes for the parser, as UTF-8 and with a limit on each token.
class JsonBytes {
 public:
  JsonBytes(TextSource& source, std::function<void()> on_stall)
      : source_(source), on_stall_(std::move(on_stall)) {}

  bool at_end() {
    if (!ready_.empty()) return false;
    if (!(has_stalled_ ? source_.has_more_now() : source_.has_more_soon())) {
      has_stalled_ = true;
      on_stall_();
    }
    // A run of bytes outside ASCII holds whole characters.
    for (auto c = source_.peek(); c && (ready_.empty() || (*c & ready_.back() & 0x80) != 0);
         c = source_.peek()) {
      if (*c != ' ' && *c != '\n' && *c != '\r' && *c != '\t') line_ = source_.line_number();
      if (++token_bytes_ > kMaxToken) throw InputError("a JSON value is past the limit of 1 MiB");
      ready_ += *c;
      source_.skip_byte();
      if ((*c & 0x80) == 0) return false;
    }
    ready_ = source_.as_utf8(ready_);
    std::reverse(ready_.begin(), ready_.end());
    return ready_.empty();
  }

  char front() const { return ready_.back(); }
  void pop() { ready_.pop_back(); }
  void end_token() { token_bytes_ = 0; }
  /// Of the last byte that was not blank.
  std::size_t line() const { return line_; }

  struct Iterator {
    // NOLINTBEGIN(readability-identifier-naming): the standard's names.
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;
    // NOLINTEND(readability-identifier-naming)

    char operator*() const { return bytes->front(); }
    Iterator& operator++() {
      bytes->pop();
      return *this;
    }
    bool operator==(const Iterator& /*end*/) const { return bytes->at_end(); }

    JsonBytes* bytes;
  };

 private:
  TextSource& source_;
  std::function<void()> on_stall_;
  bool has_stalled_ = false;
  std::string ready_;  ///< Last byte first.
  std::size_t token_bytes_ = 0;
  std::size_t line_ = 1;
};

std::size_t count_values(const JsonValue& value) {
  std::size_t count = 1;
  for (const JsonValue& item : value.items) count += count_values(item);
  return count;
}

class TreeBuilder : public nlohmann::json_sax<Json> {
 public:
  TreeBuilder(TextSource& source, std::size_t& line, const JsonHandler& handle)
      : bytes_(source, [this] { pause(); }), line_(line), handle_(handle) {}

  void run() {
    const JsonBytes::Iterator all{&bytes_};
    try {
      while (Json::sax_parse(all, all, this, Json::input_format_t::json, false, true)) {
      }
    } catch (const InputError&) {
      // What came before the fault is not lost.
      if (is_handling_) throw;
      if (!handle_(documents_)) return;
      line_ = bytes_.line();
      throw;
    } catch (const Stopped&) {
      return;
    }
    documents_.is_open = false;
    handle_(documents_);
  }

  bool null() override { return add(JsonValue::kScalar); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    return scalar(text);
  }
  bool string(string_t& text) override { return scalar(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return add(JsonValue::kObject); }
  bool start_array(std::size_t /*size*/) override { return add(JsonValue::kArray); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    bytes_.end_token();
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const Json::exception& error) override {
    constexpr int kNumberOverflow = 406;
    const std::string_view message = error.what();
    // No further document follows.
    if (depth_ == 0 && message.find("unexpected end of input") != std::string_view::npos)
      return false;
    Decimal refused;
    if (error.id == kNumberOverflow) parse_decimal(token, refused);
    throw InputError("not valid JSON: " + printable(message.substr(message.find(": ") + 2), 160));
  }

 private:
  /// Leaves the parser while it waits for a byte.
  struct Stopped {};

  /// Looked up anew each time, because the handler may have dropped what lay before it.
  JsonValue& innermost() {
    JsonValue* value = &documents_;
    for (std::size_t level = 0; level < depth_; ++level) value = &value->items.back();
    return *value;
  }

  bool scalar(std::string text) { return add(JsonValue::kScalar, std::move(text)); }

  bool add(JsonValue::Kind kind, std::string text = "") {
    bytes_.end_token();
    const bool opens = kind != JsonValue::kScalar;
    innermost().items.push_back(
        {kind, opens, false, bytes_.line(), std::exchange(key_, {}), std::move(text)});
    if (opens && ++depth_ > kMaxNesting) throw InputError("nesting is past the limit of 16 levels");
    if (++values_ % kValuesBetweenPauses != 0) return true;
    pause();
    if (count_values(documents_) > kMaxHeldValues)
      throw InputError(
          "the JSON is past the limit of 20,000,000 values outside a list named circles");
    return true;
  }

  bool close() {
    bytes_.end_token();
    innermost().is_open = false;
    innermost().items.shrink_to_fit();
    --depth_;
    return true;
  }

  void pause() {
    is_handling_ = true;
    if (!handle_(documents_)) throw Stopped();
    is_handling_ = false;
  }

  JsonBytes bytes_;
  std::size_t& line_;
  const JsonHandler& handle_;
  JsonValue documents_{JsonValue::kArray, true};
  std::string key_;
  std::size_t depth_ = 0;
  std::size_t values_ = 0;
  bool is_handling_ = false;
};

}  // namespace

const JsonValue* JsonValue::find(std::string_view name) const {
  for (const JsonValue& member : items) {
    if (kind == kObject && member.key.size() == name.size() && lower_case(member.key) == name)
      return &member;
  }
  return nullptr;
}

void read_json_tree(TextSource& source, std::size_t& line, const JsonHandler& handle) {
  TreeBuilder(source, line, handle).run();
}

}  // namespace packhunt
