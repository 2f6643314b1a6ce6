#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "cli/input/json_packings.hpp"
#include "cli/input/reader.hpp"
#include "cli/input/stated_container.hpp"
#include "cli/input/unnamed_columns.hpp"
#include "engine/input_error.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kMaxMembers = 1000;

std::string cell_of(const JsonValue& value) { return value.is_scalar() ? value.text : "[...]"; }

void add_point(const JsonValue& point, Fields& values) {
  const bool by_keys = point.kind == JsonValue::kObject;
  values.push_back((by_keys ? *point.find("x") : point.items[0]).text);
  values.push_back((by_keys ? *point.find("y") : point.items[1]).text);
}

Fields values_of(const JsonValue& array) {
  Fields values;
  for (const JsonValue& item : array.items) {
    if (values.empty() && is_json_point(item)) {
      add_point(item, values);
    } else {
      values.push_back(cell_of(item));
    }
  }
  return values;
}

/// Turns the packings of a JSON file into rows. It waits for the end of a document, so that its
/// keys may come in any order. Only if the input stalls, or is very long, does it start on a list
/// that is still open.
class JsonReader {
 public:
  JsonReader(const ReadOptions& options, Row& row, const RowHandler& handle)
      : options_(options), row_(row), handle_(handle) {
    numbers_.require_unit(options.unit, "--units " + options.unit);
  }

  bool take(JsonValue& documents) {
    std::vector<JsonValue>& all = documents.items;
    std::size_t done = 0;
    for (; done < all.size() && !all[done].is_open && going_on_; ++done) {
      const bool has_others = documents.is_started || all.size() > 1;
      if (is_a_line(all[done], has_others)) {
        if (!std::exchange(in_lines_, true)) begin({.container = container_}, 1);
        take_entry(all, done, {});
      } else {
        take_document(all[done], has_others || documents.is_open);
      }
    }
    documents.is_started = documents.is_started || done > 0;
    all.erase(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(done));
    if (!all.empty() && going_on_ && !in_lines_) start_on(all.back());
    if (!documents.is_open && parts_ == 0 && has_keys_) refuse_for_no_packing();
    return going_on_;
  }

 private:
  Reading& reading() { return row_.reading; }

  [[noreturn]] void refuse_for_no_packing() const {
    throw InputError(
        options_.needs_centres
            ? "no key holds a packing: a list of [x, y, r] or of objects, `centers` with `radii`, "
              "or x, y and r. For centres alone, give --radius R"
            : "no key holds a list of sizes; give --column r=KEY for radii or --column d=KEY for "
              "diameters");
  }

  /// Whether a document is one circle of JSON Lines. A lone array of numbers is a list of sizes.
  bool is_a_line(const JsonValue& document, bool has_others) const {
    if (in_lines_) return true;
    if (document.is_started || !is_json_circle(document, options_)) return false;
    return document.kind == JsonValue::kObject ||
           (parts_ == 0 && (has_others || options_.needs_centres) && document.items.size() <= 4);
  }

  void take_document(const JsonValue& document, bool may_have_others) {
    std::vector<JsonPacking> packings = find_packings(document, options_, row_);
    has_keys_ = has_keys_ || document.kind == JsonValue::kObject;
    if (packings.empty()) {
      // The first line of JSON Lines may describe the rest.
      row_.line = document.line;
      if (parts_ > 0)
        throw InputError("this document holds no circles, though an earlier one does");
      if (may_have_others && document.kind == JsonValue::kObject)
        container_ = container_in(document);
    }
    std::stable_partition(packings.begin(), packings.end(), [](const JsonPacking& p) {
      return p.entries != nullptr && p.entries->is_started;
    });
    for (std::size_t i = 0; i < packings.size() && going_on_; ++i) {
      JsonPacking& packing = packings[i];
      if (!packing.container) packing.container = container_;
      if (packing.entries != nullptr && packing.entries->is_started) {
        reading().part.container = packing.container;
        refuse_late_counts(document);
      } else {
        begin(packing, packings.size() - i);
      }
      if (packing.entries == nullptr) take_parallel_lists(packing);
      for (std::size_t at = 0;
           packing.entries != nullptr && at < packing.entries->items.size() && going_on_; ++at)
        take_entry(packing.entries->items, at, packing);
    }
  }

  static const JsonValue* counts_in(const JsonValue& object) {
    const auto is_counts = [](const JsonValue& member) {
      return !member.is_scalar() && meaning_of(member.key).kind == Meaning::kCount;
    };
    const auto found = std::find_if(object.items.begin(), object.items.end(), is_counts);
    return found == object.items.end() ? nullptr : &*found;
  }

  void refuse_late_counts(const JsonValue& document) {
    const JsonValue* counts = counts_in(document);
    if (counts == nullptr || document.find("radii") == nullptr) return;
    row_.line = counts->line;
    throw InputError(in_quotes(counts->key) +
                     " comes after the sizes were handed on; put it before them");
  }

  /// Takes the whole entries of an open list, if no later key could change what they are.
  void start_on(JsonValue& document) {
    JsonValue* list = &document;
    if (document.kind == JsonValue::kObject) {
      if (document.items.empty()) return;
      list = &document.items.back();
      const bool is_radii =
          list->key == "radii" && !options_.needs_centres && counts_in(document) == nullptr;
      if (list->kind != JsonValue::kArray || (list->key != "circles" && !is_radii)) return;
    }
    std::vector<JsonValue>& entries = list->items;
    const std::size_t whole = entries.size() - (!entries.empty() && entries.back().is_open ? 1 : 0);
    if (whole == 0) return;
    const JsonPacking packing{list,
                              {},
                              nullptr,
                              nullptr,
                              true,
                              "",
                              list == &document ? container_ : container_in(document)};
    if (!list->is_started) {
      if (!is_json_circle(entries[0], options_) ||
          (is_json_point(entries[0]) && list->key != "radii"))
        return;
      begin(packing, 1);
    }
    list->is_started = true;
    for (std::size_t at = 0; at < whole && going_on_; ++at) take_entry(entries, at, packing);
    entries.erase(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(whole));
  }

  /// `left` counts this packing and those that are known to follow.
  void begin(const JsonPacking& packing, std::size_t left) {
    reading().part = {parts_ + 1, parts_ + left, packing.label, packing.container};
    reading().rows = 0;
    ++parts_;
    by_width_.clear();
    last_keys_.clear();
  }

  const Columns& named(const Fields& keys, const ReadOptions& options) {
    if (keys != last_keys_ || !by_name_) {
      by_name_ = Columns::by_name(last_keys_ = keys, options);
      if (!by_name_ && options.needs_centres && keys == Fields{"x", "y"})
        throw InputError("the entry has no radius; give --radius R if all circles have one");
      if (!by_name_)
        throw InputError(
            "the object has no key r, radius, d or diameter; choose one with --column r=KEY or "
            "--column d=KEY");
      by_name_->describe(reading());
    }
    return *by_name_;
  }

  const Columns& placed(const std::vector<JsonValue>& entries, std::size_t at) {
    const auto known = by_width_.find(values_.size());
    if (known != by_width_.end()) return known->second;
    std::vector<Fields> rows;
    for (; at < entries.size() && rows.size() < kSampleRows; ++at) {
      if (entries[at].kind == JsonValue::kArray && !entries[at].is_open)
        rows.push_back(values_of(entries[at]));
    }
    const Columns& columns =
        by_width_.emplace(values_.size(), guess_columns(rows, 0, false, options_)).first->second;
    columns.describe(reading());
    return columns;
  }

  void take_entry(const std::vector<JsonValue>& entries, std::size_t at,
                  const JsonPacking& packing) {
    const JsonValue& entry = entries[at];
    row_.line = entry.line;
    if (entry.items.size() > kMaxMembers)
      throw InputError("an entry is past the limit of 1,000 members");
    const ReadOptions unchosen{.needs_centres = options_.needs_centres,
                               .diameters = options_.diameters};
    if (entry.is_scalar()) {
      values_ = {entry.text};
      if (reading().layout.empty())
        reading().layout = options_.diameters ? "a list of diameters" : "a list of radii";
      if (options_.needs_centres)
        throw InputError("a packing needs x, y and r for each circle, and this is one number");
      if (!sizes_)
        sizes_ = Columns::by_position(values_, {.diameters = options_.diameters, .columns = {"1"}});
      return emit(*sizes_);
    }
    if (entry.kind == JsonValue::kObject) return take_object(entry);
    values_ = values_of(entry);
    if (packing.columns != nullptr) return emit(named(values_of(*packing.columns), options_));
    const bool is_run =
        packing.entries != nullptr && packing.entries->key == "radii" && values_.size() == 2;
    emit(is_run ? named({"r", "count"}, unchosen) : placed(entries, at));
  }

  void take_object(const JsonValue& entry) {
    keys_.clear();
    values_.clear();
    for (const JsonValue& member : entry.items) {
      if (is_json_point(member) && meaning_of(member.key).kind == Meaning::kCentre &&
          entry.find("x") == nullptr) {
        keys_.insert(keys_.end(), {"x", "y"});
        add_point(member, values_);
      } else {
        keys_.push_back(member.key);
        values_.push_back(cell_of(member));
      }
    }
    if (!entry.key.empty() && entry.find("id") == nullptr) {
      keys_.emplace_back("id");
      values_.push_back(entry.key);
    }
    emit(named(keys_, options_));
  }

  void take_parallel_lists(const JsonPacking& packing) {
    Fields keys;
    for (const JsonValue* list : packing.lists)
      keys.push_back(list->key.empty() ? "radii" : list->key);
    if (packing.centres != nullptr) keys.insert(keys.end(), {"x", "y"});
    const auto is_list = [](const JsonValue* list) { return !list->is_scalar(); };
    const auto first = std::find_if(packing.lists.begin(), packing.lists.end(), is_list);
    const JsonValue* leader = packing.centres != nullptr ? packing.centres : *first;
    row_.line = leader->line;
    const Columns& columns = named(keys, options_);
    std::vector<const JsonValue*> used;
    if (packing.centres != nullptr) used.push_back(packing.centres);
    for (std::size_t i = 0; i < packing.lists.size(); ++i) {
      if (columns.holds_numbers(i) && is_list(packing.lists[i])) used.push_back(packing.lists[i]);
    }
    if (!used.empty()) leader = used[0];
    for (const JsonValue* list : used) {
      const auto same_key = [](const JsonValue& a, const JsonValue& b) { return a.key == b.key; };
      row_.line = list->line;
      if (!std::equal(list->items.begin(), list->items.end(), leader->items.begin(),
                      leader->items.end(), same_key)) {
        throw InputError(fmt::format("the lists do not match: {} has {}, and {} has {}",
                                     in_quotes(leader->key), counted(leader->items.size(), "value"),
                                     in_quotes(list->key), list->items.size()));
      }
    }
    for (std::size_t at = 0; at < leader->items.size() && going_on_; ++at) {
      values_.clear();
      for (const JsonValue* list : packing.lists)
        values_.push_back(at < list->items.size() ? list->items[at].text : list->text);
      if (packing.centres != nullptr) add_point(packing.centres->items[at], values_);
      row_.line = leader->items[at].line;
      emit(columns);
    }
  }

  void emit(const Columns& columns) {
    columns.read(values_, numbers_, false, counted_, row_);
    going_on_ = handle_(row_);
  }

  const ReadOptions& options_;
  Row& row_;
  const RowHandler& handle_;
  NumberReader numbers_{DecimalMark::Point, false};
  Fields keys_;
  Fields values_;
  Fields last_keys_;
  std::optional<Columns> by_name_;
  std::optional<Columns> sizes_;
  std::map<std::size_t, Columns> by_width_;
  std::optional<StatedContainer> container_;  ///< From a document that describes those after it.
  std::size_t counted_ = 0;
  std::size_t parts_ = 0;
  bool in_lines_ = false;
  bool has_keys_ = false;
  bool going_on_ = true;
};

}  // namespace

void read_json(TextSource& source, const ReadOptions& options, Row& row, const RowHandler& handle) {
  JsonReader reader(options, row, handle);
  read_json_tree(source, row.line, [&](JsonValue& documents) { return reader.take(documents); });
}

}  // namespace packhunt
