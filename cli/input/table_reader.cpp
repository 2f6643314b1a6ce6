#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "cli/input/bare_line.hpp"
#include "cli/input/measure.hpp"
#include "cli/input/preamble.hpp"
#include "cli/input/reader.hpp"
#include "cli/input/remarks.hpp"
#include "cli/input/unnamed_columns.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

/// A quote that is still open after so many bytes was never meant as one.
constexpr std::size_t kLongestQuotedRow = 1 << 16;

/// Lists and tables. It looks ahead only where the lines so far allow two readings.
class TableReader {
 public:
  TableReader(TextSource& source, const ReadOptions& options, Row& row, const RowHandler& handle)
      : lines_(source), options_(options), row_(row), handle_(handle), numbers_(options.decimal) {
    numbers_.require_unit(options.unit, "--units " + options.unit);
    numbers_.look_ahead_with([this] { return lengths_ahead(); });
  }

  void run() {
    const Preamble preamble = Preamble::read(lines_, options_);
    if (preamble.header) {
      take_header(preamble);
    } else if (!preamble.above.empty()) {
      return take_labelled_lists(preamble);
    } else {
      choose_bare_layout();
    }
    while (going_on_ && columns_ && next_line()) {
      if (may_be_comment(line_.text) && !is_row_after_all()) {
        take_comment(line_);
      } else if (header_) {
        take_headed_row();
      } else {
        take_bare_row();
      }
    }
  }

 private:
  Reading& reading() { return row_.reading; }

  bool next_line() {
    row_.line = 0;
    while (lines_.next(line_)) {
      if (is_empty_row(line_.text)) continue;
      row_.line = line_.number;
      return true;
    }
    return false;
  }

  /// False if a quote is still open.
  bool split(std::string_view line, Fields& fields) const {
    if (header_) return header_->split(line, fields);
    BareLine bare;
    bare.split(line, numbers_.mark(), options_);
    fields = std::move(bare.fields);
    return true;
  }

  /// The next rows, as far as they come without a wait. It sets `row_.line` to the first.
  std::vector<Fields> rows_ahead(std::size_t count) {
    std::vector<Fields> rows;
    for (std::size_t i = 0; rows.size() < count && lines_.peek(i) != nullptr; ++i) {
      const Line& line = *lines_.peek(i);
      BareLine bare;
      if (is_empty_row(line.text) || is_rule(line.text) || !split(line.text, bare.fields)) continue;
      const bool is_numbered_with_hash =
          options_.hash != ReadOptions::Hash::Comments && bare.is_numbers();
      if (may_be_comment(line.text) && !is_numbered_with_hash) continue;
      if (rows.empty() && !columns_) row_.line = line.number;
      rows.push_back(std::move(bare.fields));
    }
    return rows;
  }

  Fields lengths_ahead() {
    Fields lengths;
    std::vector<Fields> rows = rows_ahead(kSampleRows);
    rows.push_back(bare_.fields);
    for (const Fields& fields : rows) {
      const Fields more = is_list_ ? fields : columns_->lengths_in(fields);
      lengths.insert(lengths.end(), more.begin(), more.end());
    }
    return lengths;
  }

  void take_header(const Preamble& preamble) {
    header_ = preamble.header;
    has_names_ = !header_->numbered;
    const Fields& names = header_->names;
    if (header_->delimiter == ',') numbers_.trust_points();
    if (header_->numbered) {
      const std::vector<Fields> rows = rows_ahead(kSampleRows);
      const auto labels = static_cast<std::size_t>(std::count(names.begin(), names.end(), ""));
      if (rows.empty()) return;
      if (labels == 0 && whole_number(names[0]) && header_->delimiter == ',') {
        row_.line = preamble.header_line;
        throw InputError(
            "the line may number the columns or be a row. Write x,y,r in its place if it numbers "
            "them, or else above it");
      }
      columns_ = guess_columns(rows, labels, labels == 0, options_);
    } else {
      row_.line = preamble.header_line;
      columns_ = Columns::by_name(names, options_);
      if (!columns_) throw InputError("no column is left for the sizes");
    }
    Reading described;
    columns_->describe(described);
    reading().layout = described.layout;
    // The bar that opens a Markdown row makes no column.
    const bool opens_with_bar = header_->delimiter == '|' && names[0].empty();
    for (std::string& what : described.ignored) {
      if (!opens_with_bar || what != "column 1") reading().ignore(std::move(what));
    }
    for (const Line& line : preamble.above) skip_above_header(line, *header_, *columns_, reading());
    if (preamble.header_is_comment && names.size() == 1) {
      header_.reset();
      is_list_ = true;
    }
  }

  void choose_bare_layout() {
    std::vector<Fields> rows = rows_ahead(1);
    if (rows.empty() && !options_.columns.empty() && lines_.peek(0) != nullptr) {
      // Every row may start with `#`.
      split(lines_.peek(0)->text, rows.emplace_back());
    }
    if (rows.empty()) return;
    width_ = rows[0].size();
    const bool may_be_list = !options_.needs_centres && options_.columns.empty();
    // A line of a few numbers is a list, unless another such follows.
    is_list_ = may_be_list && (options_.list || width_ == 1 || width_ > 4);
    if (!is_list_ && may_be_list) {
      rows = rows_ahead(2);
      is_list_ = rows.size() < 2 || rows[1].size() != width_;
    }
    if (is_list_) return start_list(options_);
    if (options_.columns.empty()) rows = rows_ahead(kSampleRows);
    columns_ = guess_columns(rows, 0, true, options_);
    columns_->describe(reading());
  }

  void start_list(const ReadOptions& options) {
    is_list_ = true;
    columns_ = Columns::by_position({""}, {.diameters = options.diameters, .columns = {"1"}});
    reading().layout = options.diameters ? "a list of diameters" : "a list of radii";
  }

  void take_labelled_lists(const Preamble& preamble) {
    std::vector<std::pair<std::size_t, LabelledList>> lists;
    for (const Line& line : preamble.above) {
      if (may_be_comment(line.text)) continue;
      auto list = LabelledList::in(line.text, options_);
      if (!list || lines_.peek(0) != nullptr) preamble.refuse(lines_, options_, row_);
      lists.emplace_back(line.number, std::move(*list));
    }
    for (const Line& line : preamble.above) {
      if (may_be_comment(line.text)) skip_comment(line, reading());
    }
    for (std::size_t i = 0; i < lists.size() && going_on_; ++i) {
      const LabelledList& list = lists[i].second;
      row_.line = lists[i].first;
      start_list({.diameters = options_.diameters || speaks_of_diameters(list.label) ||
                               meaning_of(list.label).diameters == true});
      reading().ignore("the label " + in_quotes(list.label));
      reading().part = {i + 1, lists.size(), list.label, reading().part.container};
      reading().rows = 0;
      bare_.fields = list.sizes;
      emit_list();
    }
  }

  bool is_row_after_all() const {
    Fields fields;
    if (is_list_ || !split(line_.text, fields)) return false;
    const bool by_blanks =
        header_ ? header_->by_blanks() : line_.text.find_first_of(",;|\t") == std::string::npos;
    return is_hash_row(line_.text, fields,
                       {*columns_, header_ ? header_->names.size() : width_, by_blanks}, options_);
  }

  void take_comment(const Line& line) {
    skip_comment(line, reading());
    const bool takes_radii_unasked =
        !has_names_ && options_.columns.empty() && !options_.radius && !options_.diameters;
    if (reading().rows == 0 && takes_radii_unasked && speaks_of_diameters(line.text))
      comment_on_diameters_ = line.number;
  }

  /// A second line of the header, with units or with R's types.
  bool take_row_of_units(const Fields& fields) {
    const Fields lengths = columns_->lengths_in(fields);
    const auto is_type = [](const std::string& cell) {
      return cell.starts_with('<') && cell.ends_with('>');
    };
    const auto is_unit = [](const std::string& cell) { return !length_unit(cell).empty(); };
    if (reading().rows > 0 || lengths.empty() ||
        std::any_of(fields.begin(), fields.end(), looks_like_measure))
      return false;
    if (std::all_of(fields.begin(), fields.end(), is_type)) return true;
    if (!std::all_of(lengths.begin(), lengths.end(), is_unit)) return false;
    for (const std::string& cell : lengths) numbers_.require_unit(length_unit(cell), cell);
    return true;
  }

  void take_headed_row() {
    const Header& header = *header_;
    Fields& fields = bare_.fields;
    if (is_rule(line_.text) && (reading().rows == 0 || header.delimiter == '|')) return;
    while (!header.split(line_.text, fields)) {
      Line more;
      do {
        if (!lines_.next(more) || line_.text.size() > kLongestQuotedRow)
          throw InputError("a quote is not closed");
        line_.text.append("\n").append(more.text);
      } while (more.text.find('"') == std::string::npos);
    }
    if (fields == header.names && !header.numbered)
      return reading().ignore("the header where it repeats");
    if (take_row_of_units(fields)) return;
    const std::size_t width = header.names.size();
    if (header.by_blanks() ? fields.size() != width : fields.size() > width) {
      throw InputError(
          fmt::format("the row has {}, but the header has {}. A field that holds the "
                      "delimiter needs quotes",
                      counted(fields.size(), "field"), width));
    }
    emit(fields, header.delimiter == ';' ||
                     (header.delimiter != ',' && columns_->expects_decimal_commas()));
  }

  void take_bare_row() {
    if (is_rule(line_.text)) throw InputError(in_quotes(line_.text) + " is not a number");
    bare_.split(line_.text, numbers_.mark(), options_);
    const Fields& fields = bare_.fields;
    if (bare_.has_comment) ++reading().comments;
    if (bare_.delimiter == ',') numbers_.trust_points();
    if (is_list_) {
      check_list_line();
      return emit_list();
    }
    if (fields.size() != width_) {
      throw InputError(fmt::format("the row has {}, but the first has {}{}",
                                   counted(fields.size(), "field"), width_,
                                   options_.needs_centres || !options_.columns.empty()
                                       ? ""
                                       : ". If every number is a size, give --list"));
    }
    if (width_ == 1) check_list_line();
    emit(fields, bare_.delimiter == ';');
  }

  void check_list_line() {
    const Fields& fields = bare_.fields;
    refuse_doubtful_sizes(line_.text, bare_, numbers_.mark());
    if (reading().rows == 0) width_ = fields.size();
    if (reading().rows > 0 && !options_.list && std::max(width_, fields.size()) > 1 &&
        bare_.is_numbers()) {
      throw InputError(
          "several lines with several numbers are ambiguous. Give --list if every number is a "
          "size; "
          "or else --column r=N or --column d=N, and --column count=N for any quantities");
    }
  }

  void emit_list() {
    for (std::size_t i = 0; i < bare_.fields.size() && going_on_; ++i) {
      if (bare_.fields[i].empty()) throw InputError("a size in the list is missing");
      one_size_[0] = bare_.fields[i];
      emit(one_size_, bare_.delimiter == ';');
    }
  }

  void emit(const Fields& fields, bool semicolons) {
    if (const auto column = columns_->at(Columns::kPacking))
      enter_part(*column < fields.size() ? fields[*column] : "");
    columns_->read(fields, numbers_, semicolons, counted_, row_);
    if (comment_on_diameters_ != 0 && !row_.has_sign) {
      row_.line = comment_on_diameters_;
      throw InputError(
          "the comment speaks of diameters. Give --diameters if the sizes are, or else "
          "make it `# radii`");
    }
    if (is_list_ && row_.has_sign) reading().layout = "a list of sizes by their signs";
    if (!is_list_ && fields[0].starts_with('#')) ++reading().hash_rows;
    going_on_ = handle_(row_);
  }

  void enter_part(const std::string& label) {
    Part& part = reading().part;
    if (!labels_.empty() && label == part.label) return;
    if (!labels_.insert(label).second)
      throw InputError("the rows of packing " + in_quotes(label) +
                       " do not stand together; sort the table by that column");
    part.number = part.of = labels_.size();
    part.label = label;
    reading().rows = 0;
  }

  Lines lines_;
  const ReadOptions& options_;
  Row& row_;
  const RowHandler& handle_;
  NumberReader numbers_;
  Line line_;
  BareLine bare_;  ///< The fields of `line_`, under a header too.
  Fields one_size_{""};
  std::optional<Header> header_;
  std::optional<Columns> columns_;
  std::set<std::string> labels_;
  std::size_t width_ = 0;  ///< Of the first row without a header.
  std::size_t counted_ = 0;
  std::size_t comment_on_diameters_ = 0;  ///< Its line.
  bool has_names_ = false;
  bool is_list_ = false;
  bool going_on_ = true;
};

}  // namespace

void read_table(TextSource& source, const ReadOptions& options, Row& row,
                const RowHandler& handle) {
  TableReader(source, options, row, handle).run();
}

}  // namespace packhunt
