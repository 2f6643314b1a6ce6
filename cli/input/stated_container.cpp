#include "cli/input/stated_container.hpp"

#include <algorithm>

#include "cli/input/measure.hpp"
#include "cli/input/vocabulary.hpp"
#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

StatedContainer unusable(std::string problem, std::size_t line) {
  return {.problem = std::move(problem), .line = line};
}

StatedContainer with_sides(std::string_view width, std::string_view height, std::size_t line,
                           DecimalMark mark = DecimalMark::Point) try {
  StatedContainer container{.line = line};
  NumberReader numbers(mark, false);
  const bool is_round = numbers.read_length(trimmed(width), false, container.width).has_value();
  if (is_round) return unusable("it is not a rectangle", line);
  numbers.read_length(trimmed(height), false, container.height);
  container.unit = numbers.unit();
  return container;
} catch (const InputError& error) {
  return unusable(error.what(), line);
}

/// A text as numbers and what stands between them.
struct Pieces {
  Pieces(std::string_view text, std::string_view number_characters) {
    while (true) {
      const std::size_t start = std::min(text.find_first_of(kDigits), text.size());
      between.push_back(text.substr(0, start));
      if (start == text.size()) return;
      std::size_t end = std::min(text.find_first_not_of(number_characters, start), text.size());
      end = text.find_last_of(kDigits, end - 1) + 1;
      numbers.emplace_back(text.substr(start, end - start));
      text.remove_prefix(end);
    }
  }

  std::vector<std::string> numbers;
  std::vector<std::string_view> between;  ///< One more than the numbers.
};

std::string unit_at_start(std::string_view text) {
  const std::vector<std::string> words = words_of(text);
  return std::string(words.empty() ? length_unit(text) : length_unit(words.front()));
}

/// The key's words without the one for a container, joined. `had_word` says whether there was one.
std::string rest_of_key(const std::string& key, bool& had_word) {
  std::string rest;
  had_word = false;
  for (const std::string& word : words_of(key)) {
    had_word = had_word || is_word_for_container(word);
    if (!is_word_for_container(word) && length_unit(word).empty()) rest += word;
  }
  return rest;
}

bool is_another_shape(std::string_view text) {
  const std::vector<std::string> words = words_of(text);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    return word.starts_with("circ") || word.starts_with("dis") || word == "round" ||
           word.starts_with("triang") || word.ends_with("gon");
  });
}

enum class Side { None, Whole, Width, Height, Both, Round };

/// What a member says of the container. Inside a container's own object, fewer words will do.
Side side_in(const JsonValue& member, bool inside) {
  bool had_word = false;
  const std::string rest = rest_of_key(member.key, had_word);
  if (member.is_scalar() && member.text.find_first_of(kDigits) == std::string::npos) {
    const bool gives_shape = (inside || had_word) &&
                             (rest.empty() || rest == "shape" || rest == "type" || rest == "kind");
    return gives_shape && is_another_shape(member.text) ? Side::Round : Side::None;
  }
  if (rest == "width" || rest == "w") return member.is_scalar() ? Side::Width : Side::None;
  if (rest == "height" || rest == "h") return member.is_scalar() ? Side::Height : Side::None;
  if (rest == "side" || rest == "sidelength") return member.is_scalar() ? Side::Both : Side::None;
  if (!had_word && !inside) return Side::None;
  if (rest == "radius" || rest == "r" || rest == "diameter") return Side::Round;
  if (rest != "size" && rest != "dimensions" && rest != "dims" && !rest.empty()) return Side::None;
  // `"sheet": 2` may be its number, and `"square": [[...]]` a packing.
  const bool is_sure =
      !rest.empty() || words_of(member.key) == std::vector<std::string>{"container"};
  if (member.is_scalar())
    return is_sure || member.text.find_first_of("xX") != std::string::npos ? Side::Whole
                                                                           : Side::None;
  const auto is_side = [](const JsonValue& item) { return side_in(item, true) != Side::None; };
  const bool is_shaped =
      member.kind == JsonValue::kArray
          ? !member.items.empty() && member.items.size() <= 4 && member.items[0].items.size() <= 2
          : std::any_of(member.items.begin(), member.items.end(), is_side);
  return is_sure || is_shaped ? Side::Whole : Side::None;
}

std::optional<StatedContainer> container_among(const JsonValue& object, bool inside);

StatedContainer whole_container(const JsonValue& value) {
  if (value.is_scalar()) {
    if (looks_like_measure(value.text)) return with_sides(value.text, value.text, value.line);
    if (auto found = container_in("container " + value.text, value.line)) return *found;
  } else if (value.kind == JsonValue::kObject) {
    if (auto found = container_among(value, true)) return *found;
  } else if (value.items.size() == 2 && value.items[0].is_scalar()) {
    return with_sides(value.items[0].text, value.items[1].text, value.line);
  }
  // As corners, it is plain only if the first is the origin.
  Fields corners;
  for (const JsonValue& item : value.items) {
    if (item.is_scalar() && value.kind == JsonValue::kArray) corners.push_back(item.text);
    for (const JsonValue& number : item.items) corners.push_back(number.text);
  }
  for (const char* key : {"xmin", "ymin", "xmax", "ymax"}) {
    if (const JsonValue* bound = value.find(key)) corners.push_back(bound->text);
  }
  if (corners.size() == 4 && parse_double(corners[0]) == 0 && parse_double(corners[1]) == 0)
    return with_sides(corners[2], corners[3], value.line);
  return unusable(in_quotes(value.key) + " is not a width and a height", value.line);
}

/// Adds the corner that a container's own object gives it.
void find_origin(const JsonValue& object, StatedContainer& container) {
  const JsonValue* origin = object.find("origin");
  const bool is_pair = origin != nullptr && origin->items.size() == 2;
  const JsonValue* x = is_pair ? &origin->items[0] : object.find("x");
  const JsonValue* y = is_pair ? &origin->items[1] : object.find("y");
  if (x != nullptr && y != nullptr) {
    const StatedContainer corner = with_sides(x->text, y->text, object.line);
    container.origin = {corner.width, corner.height};
    if (!corner.problem.empty()) container = corner;
  } else if (origin != nullptr || object.find("center") != nullptr ||
             object.find("centre") != nullptr) {
    container = unusable("its place is not given as an origin [x, y]", object.line);
  }
}

std::optional<StatedContainer> container_among(const JsonValue& object, bool inside) {
  const JsonValue* width = nullptr;
  const JsonValue* height = nullptr;
  std::optional<StatedContainer> found;
  for (const JsonValue& member : object.items) {
    const Side side = side_in(member, inside);
    if (side == Side::Round) return unusable("it is not a rectangle", member.line);
    if (side == Side::Whole && (!found || !found->problem.empty())) found = whole_container(member);
    if (side == Side::Width || side == Side::Both) width = &member;
    if (side == Side::Height || side == Side::Both) height = &member;
  }
  if ((!found || !found->problem.empty()) && width != nullptr && height != nullptr)
    found = with_sides(width->text, height->text, width->line);
  const bool gives_place = inside || object.find("origin") != nullptr;
  if (found && found->problem.empty() && gives_place) find_origin(object, *found);
  return found;
}

}  // namespace

std::optional<StatedContainer> container_in(std::string_view text, std::size_t line) {
  constexpr std::size_t kLongestStatement = 200;
  if (text.size() > kLongestStatement) return std::nullopt;
  const auto says = [](std::string_view part, auto test) {
    const std::vector<std::string> words = words_of(part);
    return std::any_of(words.begin(), words.end(), test);
  };
  const auto word_is = [](const char* word) {
    return [word](const std::string& w) { return w == word; };
  };
  // A comma is a decimal mark around an `x`, and otherwise parts the numbers.
  for (const bool times : {true, false}) {
    const Pieces pieces(text, times ? "0123456789.," : "0123456789.");
    bool after_word = false;
    for (std::size_t i = 0; i + 1 < pieces.numbers.size(); ++i) {
      const std::string_view before = pieces.between[i];
      const std::string_view middle = trimmed(pieces.between[i + 1]);
      after_word = after_word || says(before, is_word_for_container);
      const bool is_times =
          middle.ends_with('x') || middle.ends_with('X') || middle.ends_with("×") || middle == "*";
      const bool is_named = says(before, word_is("width")) && says(middle, word_is("height"));
      const bool is_pair = says(before, word_is("container")) && words_of(middle).empty() &&
                           middle.find_first_not_of(",;") == std::string_view::npos;
      if (times ? !(after_word && is_times) : !(is_named || is_pair)) continue;
      return with_sides(pieces.numbers[i],
                        pieces.numbers[i + 1] + unit_at_start(pieces.between[i + 2]), line,
                        DecimalMark::Unknown);
    }
  }
  return std::nullopt;
}

std::optional<StatedContainer> container_in(const JsonValue& object) {
  return container_among(object, false);
}

bool states_container(const JsonValue& member, const JsonValue& object) {
  return (side_in(member, false) != Side::None || member.key == "origin") && container_in(object);
}

}  // namespace packhunt
