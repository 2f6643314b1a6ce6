#include <algorithm>
#include <set>

#include "cli/input/check/refusal.hpp"
#include "cli/input/choose/geometry_words.hpp"
#include "cli/input/measure.hpp"
#include "cli/input/reader.hpp"
#include "cli/input/remarks.hpp"
#include "cli/input/split/table/table.hpp"
#include "cli/input/unnamed_columns.hpp"

namespace packhunt {
namespace {

/// Reads the rows of a table or a list whose layout is known.
class RowReader : TableText {
 public:
  RowReader(TextSource& source, RowMaker& row_maker)
      : TableText{Lines(source), row_maker, row_maker.options()} {}

  void run() {
    find_layout();
    if (!columns) return;
    maker.numbers().look_ahead_with([this] { return lengths_ahead(); });
    // Only the general way notices a header that repeats.
    const bool may_be_plain =
        !header || !std::all_of(header->names.begin(), header->names.end(), looks_like_number);
    std::string_view text;
    for (maker.at_line(0); maker.goes_on() && lines.next_view(text, line_.number);
         maker.at_line(0)) {
      maker.at_line(line_.number);
      if ((may_be_plain && take_plain_row(text)) || is_empty_row(text)) continue;
      line_.text = text;
      if (may_be_comment(line_.text) && !is_row_after_all()) {
        maker.take_remark(line_, false);
      } else if (header ? split_under_header() : split_bare()) {
        const char delimiter = header ? header->delimiter : row_.delimiter;
        if (delimiter == ',') maker.numbers().trust_points();
        const bool semicolons =
            delimiter == ';' || (header && delimiter != ',' && columns->expects_decimal_commas());
        is_list ? take_sizes(semicolons) : take_row(semicolons);
      }
    }
  }

 private:
  bool take_plain_row(std::string_view text) {
    const char delimiter = header ? header->delimiter : row_.delimiter;
    return (!is_list || width == 1) &&
           maker.make_plain(*columns, text,
                            delimiter == kAnyBlanks || delimiter == kTwoBlanks ? ' ' : delimiter,
                            width);
  }

  Fields lengths_ahead() {
    Fields lengths;
    std::vector<Fields> rows = rows_ahead(kSampleRows);
    rows.push_back(row_.fields);
    for (const Fields& fields : rows) {
      const Fields more = is_list ? fields : columns->lengths_in(fields);
      lengths.insert(lengths.end(), more.begin(), more.end());
    }
    return lengths;
  }

  bool is_row_after_all() {
    const bool by_blanks =
        header ? header->by_blanks() : line_.text.find_first_of(",;|\t") == std::string::npos;
    return !is_list && split(line_.text, row_) &&
           is_hash_row(line_.text, row_.fields, {*columns, width, by_blanks}, options);
  }

  bool split_bare() {
    if (is_rule(line_.text)) refuse("{} is not a number", in_quotes(line_.text));
    split(line_.text, row_);
    if (row_.has_comment)
      maker.take_remark({line_.text.substr(line_.text.rfind('#')), line_.number}, false);
    if (width <= 1 || is_list) refuse_doubtful_sizes(line_.text, row_, maker.numbers().mark());
    return true;
  }

  /// Takes as many more lines as a quoted cell needs. False for a line that is part of the header.
  bool split_under_header() {
    // A quote that is still open after so many bytes was never meant as one.
    constexpr std::size_t kLongestQuotedRow = 1 << 16;
    const bool is_first = maker.reading().rows == 0;
    if (is_rule(line_.text) && (is_first || header->delimiter == '|')) return false;
    while (!split(line_.text, row_)) {
      for (Line more; more.text.find('"') == std::string::npos; line_.text += "\n" + more.text) {
        if (!lines.next(more) || line_.text.size() > kLongestQuotedRow)
          refuse("a quote is not closed");
      }
    }
    const bool repeats = row_.fields == header->names && !header->numbered;
    if (repeats) maker.reading().ignore("the header where it repeats");
    return !repeats && !(is_first && take_units());
  }

  /// False unless the row holds units, or R's types.
  bool take_units() {
    const Fields& cells = row_.fields;
    const Fields lengths = columns->lengths_in(cells);
    const auto is_unit = [](const std::string& cell) { return !length_unit(cell).empty(); };
    // In a packing, a row of `None` is a circle that is missing.
    const auto is_unit_or_none = [&](const std::string& cell) {
      return is_unit(cell) || is_no_unit(cell) ||
             (!options.needs_centres && mentions(cell, " na none keine ohne aucune sans "));
    };
    const bool are_types = std::all_of(cells.begin(), cells.end(), [](const auto& cell) {
      return cell.starts_with('<') && cell.ends_with('>');
    });
    // With no unit at all, `lid,-` is a row that lacks its size.
    const bool are_units =
        std::all_of(cells.begin(), cells.end(), is_unit_or_none) ||
        (!lengths.empty() && std::all_of(lengths.begin(), lengths.end(), is_unit));
    if (std::any_of(cells.begin(), cells.end(), looks_like_measure) || !(are_types || are_units))
      return false;
    for (const std::string& cell : lengths) maker.numbers().require_unit(length_unit(cell), cell);
    if (std::none_of(lengths.begin(), lengths.end(), is_unit) && !are_types)
      maker.reading().ignore(fmt::format("line {} (a row of units)", line_.number));
    return true;
  }

  void take_sizes(bool semicolons) {
    if (maker.reading().rows == 0) {
      width = row_.fields.size();
    } else if (!options.list && std::max(width, row_.fields.size()) > 1 && row_.is_numbers() &&
               !is_r_vector(line_.text)) {
      refuse("several lines with several numbers are ambiguous. Give {}",
             how_to_choose_columns(options));
    }
    maker.make_sizes(*columns, row_.fields, semicolons);
  }

  void take_row(bool semicolons) {
    const Fields& cells = row_.fields;
    // Only a header's delimiter can show that a row's last cells are empty.
    if (header && !header->by_blanks() ? cells.size() > width : cells.size() != width) {
      const bool may_be_list = !options.needs_centres && options.columns.empty();
      refuse("the row has {}, but the {} has {}{}", counted(cells.size(), "field"),
             header ? "header" : "first", width,
             header        ? ". A field that holds the delimiter needs quotes"
             : may_be_list ? ". If every number is a size, give --list"
                           : "");
    }
    if (const auto column = columns->at(Columns::kPacking)) {
      const std::string label = *column < cells.size() ? cells[*column] : "";
      if (labels_.insert(label).second) maker.begin_part(label, 1);
      if (label != maker.reading().part.label)
        refuse("the rows of packing {} do not stand together; sort the table by that column",
               in_quotes(label));
    }
    if (!cells.empty() && cells[0].starts_with('#')) ++maker.reading().hash_rows;
    maker.make(*columns, cells, semicolons);
  }

  Line line_;
  BareLine row_;                  ///< The fields of `line_`, under a header too.
  std::set<std::string> labels_;  ///< Of the packings so far.
};

}  // namespace

bool is_hash_row(std::string_view line, const Fields& fields, const RowShape& shape,
                 const ReadOptions& options) {
  if (options.hash == ReadOptions::Hash::Comments || shape.columns.holds_numbers(0) ||
      fields.size() < 2 || !fields[0].starts_with('#') ||
      (shape.by_blanks && fields.size() != shape.width))
    return false;
  // With no space after the sign, a bad or missing cell makes it a bad row, not a comment.
  if (fields[0].size() > 1 && fields[0][1] != ' ')
    return std::any_of(fields.begin() + 1, fields.end(), looks_like_measure);
  const std::string_view name = trimmed(std::string_view(fields[0]).substr(1));
  if (fields.size() > shape.width || shape.columns.numbers_in(fields) == 0 || is_total(name) ||
      is_total(fields[1]))
    return false;
  if (options.hash == ReadOptions::Hash::Rows || name.find_first_of(kDigits) == 0) return true;
  refuse("{} may be a row or a comment; give --hash rows or --hash comments",
         in_quotes(trimmed(line)));
}

void read_table(TextSource& source, const ReadOptions& options, Row& row,
                const RowHandler& handle) {
  RowMaker maker(options, row, handle);
  RowReader(source, maker).run();
  maker.finish();
}

}  // namespace packhunt
