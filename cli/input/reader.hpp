#pragma once

#include "cli/input/row.hpp"
#include "cli/input/text_source.hpp"

namespace packhunt {

/// Reads sizes or a packing in any of the forms of docs/input.md, and hands on each row before it
/// reads the next. Any InputError, the handler's too, leaves with `FILE:LINE:` before its cause.
void read_rows(TextSource& source, const ReadOptions& options, const RowHandler& handle);

// The two forms. Each keeps `row.line` at the line that an error is to name.
void read_table(TextSource& source, const ReadOptions& options, Row& row, const RowHandler& handle);
void read_json(TextSource& source, const ReadOptions& options, Row& row, const RowHandler& handle);

}  // namespace packhunt
