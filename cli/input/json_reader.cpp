#include <iterator>

#include "cli/input/columns.hpp"
#include "cli/input/reader.hpp"
#include "engine/input_error.hpp"
#include "fuzz/cases/json.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr int kMaxNesting = 16;
constexpr std::size_t kMaxToken = 1 << 20;
constexpr std::size_t kMaxMembers = 1000;

/// The source's bytes for the parser, as UTF-8 and with a limit on each token.
class JsonBytes {
 public:
  explicit JsonBytes(TextSource& source) : source_(source) {}

  bool at_end() {
    if (!ready_.empty()) return false;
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
  std::string ready_;  ///< Last byte first.
  std::size_t token_bytes_ = 0;
  std::size_t line_ = 1;
};

/// Takes the entries of the top array, or of a top object's `circles` or `radii`, as they stream
/// by. Numbers keep their text.
class JsonEntries : public nlohmann::json_sax<Json> {
 public:
  JsonEntries(JsonBytes& bytes, const ReadOptions& options, Row& row, const RowHandler& handle)
      : bytes_(bytes), options_(options), row_(row), handle_(handle) {}

  bool null() override { return scalar(""); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    return scalar(text);
  }
  bool string(string_t& text) override { return scalar(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(true); }
  bool start_array(std::size_t /*size*/) override { return open(false); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    bytes_.end_token();
    if (list_depth_ == 0 && depth_ == 1) top_key_ = name;
    if (is_in_entry()) keys_.push_back(name);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const Json::exception& error) override {
    constexpr int kNumberOverflow = 406;
    row_.line = bytes_.line();
    if (error.id == kNumberOverflow) parse_decimal(token, row_.size);
    const std::string_view message = error.what();
    throw InputError("not valid JSON: " + printable(message.substr(message.find(": ") + 2), 160));
  }

  bool found_list() const { return found_list_; }

 private:
  bool is_in_entry() const { return list_depth_ > 0 && depth_ == list_depth_ + 1; }

  bool open(bool object) {
    row_.line = bytes_.line();
    if (is_in_entry()) scalar("[...]");
    bytes_.end_token();
    if (++depth_ > kMaxNesting) throw InputError("nesting is past the limit of 16 levels");
    if (list_depth_ == 0 && !object &&
        (depth_ == 1 || (depth_ == 2 && (top_key_ == "circles" || top_key_ == "radii")))) {
      if (std::exchange(found_list_, true))
        throw InputError("the object has more than one list of circles");
      list_depth_ = depth_;
    } else if (is_in_entry()) {
      in_object_ = object;
      entry_line_ = row_.line;
      keys_.clear();
      values_.clear();
    }
    return true;
  }

  bool close() {
    bytes_.end_token();
    const bool ends_entry = is_in_entry();
    if (depth_-- == list_depth_) list_depth_ = 0;
    if (!ends_entry) return true;
    row_.line = entry_line_;
    if (in_object_) {
      if (keys_ != last_keys_ || !by_name_)
        by_name_ = Columns::by_name(last_keys_ = keys_, options_);
      if (!by_name_)
        throw InputError(
            "the object has no key r, radius, d or diameter; choose one with --column");
      return emit(*by_name_);
    }
    const bool is_run = top_key_ == "radii" && values_.size() == 2;
    return emit(is_run ? *Columns::by_name({"r", "count"}, options_without_columns())
                       : Columns::by_position(values_, options_));
  }

  bool scalar(const std::string& text) {
    bytes_.end_token();
    row_.line = bytes_.line();
    if (is_in_entry()) values_.push_back(text);
    if (values_.size() > kMaxMembers)
      throw InputError("an entry is past the limit of 1,000 members");
    if (list_depth_ == 0 || depth_ != list_depth_) return true;
    values_ = {text};
    return emit(*Columns::by_name({options_.diameters ? "d" : "r"}, options_without_columns()));
  }

  ReadOptions options_without_columns() const {
    return {options_.needs_centres, options_.diameters};
  }

  bool emit(const Columns& columns) {
    columns.read(values_, numbers_, false, counted_, row_);
    return handle_(row_);
  }

  JsonBytes& bytes_;
  const ReadOptions& options_;
  Row& row_;
  const RowHandler& handle_;
  NumberReader numbers_{DecimalMark::Point};
  int depth_ = 0;
  int list_depth_ = 0;  ///< Zero outside the list.
  bool found_list_ = false;
  bool in_object_ = false;
  std::size_t entry_line_ = 0;
  std::string top_key_;
  Fields keys_;
  Fields values_;
  Fields last_keys_;
  std::optional<Columns> by_name_;
  std::size_t counted_ = 0;
};

}  // namespace

void read_json(TextSource& source, const ReadOptions& options, Row& row, const RowHandler& handle) {
  JsonBytes bytes(source);
  JsonEntries entries(bytes, options, row, handle);
  const JsonBytes::Iterator all{&bytes};
  Json::sax_parse(all, all, &entries, Json::input_format_t::json, true, true);
  if (!entries.found_list())
    throw InputError("the object has no array named \"circles\" or \"radii\"");
}

}  // namespace packhunt
