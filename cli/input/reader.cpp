#include "cli/input/reader.hpp"

#include <fmt/core.h>

#include "engine/input_error.hpp"

namespace packhunt {

void read_rows(TextSource& source, const ReadOptions& options, const RowHandler& handle) {
  Row row;
  bool found_any = false;
  const RowHandler check_and_handle = [&](const Row& next) {
    if (next.size.value <= 0) {
      throw InputError(fmt::format("{} {:.40} is not positive",
                                   next.is_diameter ? "diameter" : "radius", next.size.text));
    }
    found_any = found_any || next.count > 0;
    return handle(next);
  };
  try {
    char first = source.peek().value_or(0);
    for (; first == ' ' || first == '\n' || first == '\r'; first = source.peek().value_or(0))
      source.skip_byte();
    (first == '[' || first == '{' ? read_json : read_table)(source, options, row, check_and_handle);
    if (!found_any) throw InputError("the input is empty: it holds no circles");
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", source.name(),
                                 row.line > 0 ? row.line : source.line_number(), error.what()));
  }
}

}  // namespace packhunt
