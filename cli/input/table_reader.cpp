#include <fmt/core.h>

#include <algorithm>

#include "cli/input/columns.hpp"
#include "cli/input/reader.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kMaxTitleLines = 100;

bool has(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

bool is_empty_row(std::string_view line) {
  return trimmed(line).find_first_not_of(",;|\t\" ") == std::string_view::npos;
}

bool is_comment(std::string_view line) {
  line = trimmed(line);
  return line.starts_with('#') || line.starts_with("//") || line.starts_with("\"#");
}

/// Lists and tables. It never looks ahead, except to tell a list of three or four sizes on one
/// line from the first row of a packing.
class TableReader {
 public:
  TableReader(TextSource& source, const ReadOptions& options, Row& row, const RowHandler& handle)
      : source_(source), options_(options), row_(row), handle_(handle), numbers_(options.decimal) {}

  void run() {
    while (going_on_ && next_line()) {
      if (in_data_ || !take_preamble()) take_data();
    }
    if (!in_data_ && !header_ && title_line_ > 0) refuse_title();
  }

 private:
  struct Header {
    Columns columns;
    Fields names;
    char delimiter;
    bool in_comment;
  };

  bool next_line() {
    row_.line = 0;
    for (auto line = source_.next_line(); line; line = source_.next_line()) {
      if (is_empty_row(*line)) continue;
      line_ = *line;
      row_.line = source_.line_number();
      return true;
    }
    return false;
  }

  /// Splits a row, which goes on over further lines while a quote is open.
  void split_row(char delimiter) {
    while (!split_fields(line_, delimiter, fields_)) {
      for (bool may_close = false; !may_close;) {
        const auto more = source_.next_line();
        if (!more || line_.size() > 1 << 16) throw InputError("a quote is not closed");
        may_close = has(*more, '"');
        line_.append("\n").append(*more);
      }
    }
  }

  /// Comments, titles and the header. False at the first row of data.
  bool take_preamble() {
    if (is_comment(line_) && !is_row_named_with_hash()) {
      const std::string_view text = trimmed(line_);
      if (!header_)
        try_header(text.substr(std::min(text.find_first_not_of("#/"), text.size())), true);
      return true;
    }
    if (header_ && has_numbers_under_header()) return false;
    if (!is_all_numbers() && try_header(line_, false)) return true;
    if (header_ || is_all_numbers() || (!options_.columns.empty() && is_numbered_row()))
      return false;
    if (title_line_ == 0) {
      title_line_ = row_.line;
      title_ = line_;
    }
    if (row_.line > title_line_ + kMaxTitleLines) refuse_title();
    return true;
  }

  bool has_numbers_under_header() {
    split_fields(line_, header_->delimiter == kTwoBlanks ? kAnyBlanks : header_->delimiter,
                 fields_);
    return std::any_of(fields_.begin(), fields_.end(), looks_like_number) && !header_->in_comment &&
           header_->delimiter != kAnyBlanks;
  }

  bool is_numbered_row() {
    return columns_are_numbered(options_) && split_fields(line_, bare_delimiter(), fields_) &&
           std::any_of(fields_.begin(), fields_.end(), looks_like_number);
  }

  bool try_header(std::string_view text, bool in_comment) {
    for (const char delimiter : {'\t', ';', ',', '|', kTwoBlanks, kAnyBlanks}) {
      const bool by_blanks = delimiter == kTwoBlanks || delimiter == kAnyBlanks;
      if ((!by_blanks && !has(text, delimiter)) || !split_fields(text, delimiter, fields_))
        continue;
      const auto known = static_cast<std::size_t>(
          std::count_if(fields_.begin(), fields_.end(), Columns::is_known_name));
      // A sentence that mentions a radius is not a header, and nor is a row whose name is `d`.
      const bool is_prose =
          delimiter == kAnyBlanks && options_.columns.empty() && 2 * known < fields_.size();
      if (is_prose || (in_comment && (known < fields_.size() || !options_.columns.empty())))
        continue;
      if (std::any_of(fields_.begin(), fields_.end(), looks_like_number) && header_) continue;
      if (in_comment && options_.needs_centres && fields_.size() < 3) continue;
      if (const auto columns = Columns::by_name(fields_, options_)) {
        header_ = Header{*columns, fields_, delimiter, in_comment};
        return true;
      }
    }
    return false;
  }

  [[noreturn]] void refuse_title() {
    row_.line = title_line_;
    if (!options_.columns.empty() && !columns_are_numbered(options_)) {
      throw InputError("there is no header with a column '" + printable(options_.columns.front()) +
                       "'");
    }
    throw InputError("'" + printable(trimmed(title_)) +
                     "' is not a number, and no header names a column r, radius, d "
                     "or diameter. Choose one with --column, or start a comment with #");
  }

  /// The delimiter of a line that has no header to show it.
  char bare_delimiter() {
    for (const char delimiter : {';', '|'}) {
      if (has(line_, delimiter)) return delimiter;
    }
    if (!has(line_, ',')) return has(line_, '\t') && !has(trimmed(line_), ' ') ? '\t' : kAnyBlanks;
    if (numbers_.mark() == DecimalMark::Point || has(line_, '.')) return ',';
    split_fields(line_, kAnyBlanks, fields_);
    const bool commas_are_inside_numbers =
        std::all_of(fields_.begin(), fields_.end(), [](const std::string& f) {
          return f.find(',') == f.rfind(',') && !f.starts_with(',') && !f.ends_with(',');
        });
    return commas_are_inside_numbers ? kAnyBlanks : ',';
  }

  char split_bare() {
    if (const std::size_t hash = line_.find('#');
        hash != std::string::npos && options_.columns.empty())
      line_.resize(hash);
    const char delimiter = bare_delimiter();
    if (!split_fields(line_, delimiter, fields_)) fields_ = {line_};
    if (options_.columns.empty()) {
      fields_.erase(fields_.begin(), std::find_if(fields_.begin(), fields_.end(),
                                                  [](const auto& f) { return !f.empty(); }));
    }
    return delimiter;
  }

  bool is_all_numbers() {
    const std::string whole = line_;
    split_bare();
    line_ = whole;
    return !fields_.empty() && std::all_of(fields_.begin(), fields_.end(), looks_like_number);
  }

  /// A part such as `#4 washer` in a table's first column is no comment.
  bool is_row_named_with_hash() {
    return header_ && !header_->in_comment && header_->names.size() > 1 &&
           !trimmed(line_).starts_with("# ") && has(line_.substr(0, 2), '#') &&
           split_fields(line_, header_->delimiter, fields_) &&
           fields_.size() == header_->names.size() && !looks_like_number(fields_[0].substr(1)) &&
           std::any_of(fields_.begin(), fields_.end(), looks_like_number);
  }

  void take_data() {
    if (is_comment(line_) && !is_row_named_with_hash()) return;
    const bool first = !std::exchange(in_data_, true);
    if (header_ && !(header_->in_comment && header_->names.size() == 1)) return take_headed_row();
    if (first && title_line_ > 0 && !header_) refuse_title();
    const bool semicolons = split_bare() == ';';
    if (fields_.size() == 1 && has(fields_[0], ',') && !semicolons &&
        numbers_.mark() == DecimalMark::Unknown && !fields_[0].starts_with("0,") &&
        !has(line_, '"')) {
      throw InputError(
          "'" + printable(fields_[0]) +
          "' is ambiguous: one number or two? Give --decimal comma or --decimal point");
    }
    if (first) return take_first_bare_row(semicolons);
    if (positions_ && fields_.size() != width_) {
      throw InputError(fmt::format(
          "the row has {} fields, but the first has {}. If every number is a size, give --list",
          fields_.size(), width_));
    }
    if (positions_) return emit(*positions_, semicolons);
    if (!options_.list && (width_ > 1 || fields_.size() > 1) &&
        std::all_of(fields_.begin(), fields_.end(), looks_like_number)) {
      throw InputError(
          "several lines with several numbers are ambiguous: give --list if every number is a "
          "size, or --column N");
    }
    emit_list(semicolons);
  }

  void take_first_bare_row(bool semicolons) {
    width_ = fields_.size();
    const bool may_be_list = !options_.needs_centres && options_.columns.empty();
    if (may_be_list && (options_.list || width_ == 1 || width_ > 4 || !source_.has_more_soon()))
      return emit_list(semicolons);
    const Fields first = fields_;
    const std::size_t first_line = row_.line;
    bool more = false;
    while (may_be_list && !more && next_line()) more = !is_comment(line_);
    const std::size_t second_line = std::exchange(row_.line, first_line);
    if (more) split_bare();
    const bool same_width = fields_.size() == width_;
    fields_ = first;
    if (may_be_list && !(more && same_width)) {
      emit_list(semicolons);
    } else {
      positions_ = Columns::by_position(fields_, options_);
      emit(*positions_, semicolons);
    }
    row_.line = second_line;
    if (more && going_on_) take_data();
  }

  void take_headed_row() {
    const Header& header = *header_;
    const std::size_t width = header.names.size();
    const bool by_blanks = header.delimiter == kTwoBlanks || header.delimiter == kAnyBlanks;
    split_row(by_blanks ? kTwoBlanks : header.delimiter);
    if (by_blanks && fields_.size() != width) split_row(kAnyBlanks);
    if (fields_ == header.names) return;
    if (by_blanks ? fields_.size() != width : fields_.size() > width) {
      throw InputError(
          fmt::format("the row has {} fields, but the header has {}. A field that holds the "
                      "delimiter needs quotes",
                      fields_.size(), width));
    }
    emit(header.columns, header.delimiter == ';');
  }

  void emit(const Columns& columns, bool semicolons) {
    columns.read(fields_, numbers_, semicolons, counted_, row_);
    going_on_ = handle_(row_);
  }

  void emit_list(bool semicolons) {
    row_.is_diameter = header_ ? header_->columns.holds_diameters() : options_.diameters;
    for (std::size_t i = 0; i < fields_.size() && going_on_; ++i) {
      numbers_.read(fields_[i], semicolons, row_.size);
      going_on_ = handle_(row_);
    }
  }

  TextSource& source_;
  const ReadOptions& options_;
  Row& row_;
  const RowHandler& handle_;
  NumberReader numbers_;
  std::string line_;
  Fields fields_;
  std::optional<Header> header_;
  std::optional<Columns> positions_;  ///< Of a table without a header.
  std::size_t width_ = 0;             ///< Of the first row without a header.
  std::string title_;                 ///< The first line that only a later header can excuse.
  std::size_t title_line_ = 0;
  std::size_t counted_ = 0;
  bool in_data_ = false;
  bool going_on_ = true;
};

}  // namespace

void read_table(TextSource& source, const ReadOptions& options, Row& row,
                const RowHandler& handle) {
  TableReader(source, options, row, handle).run();
}

}  // namespace packhunt
