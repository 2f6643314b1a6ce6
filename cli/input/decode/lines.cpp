#include "cli/input/lines.hpp"

#include "cli/input/fields.hpp"
#include "engine/input_error.hpp"

namespace packhunt {

bool is_empty_row(std::string_view line) {
  line = trimmed(line);
  const bool is_fence =
      line.starts_with("```") && line.find_first_of(" ,;|\t0123456789") == std::string_view::npos;
  return is_fence || line.find_first_not_of(",;|\t\" ") == std::string_view::npos;
}

std::size_t r_label_length(std::string_view line) {
  const std::size_t open = line.find_first_not_of(' ');
  if (open == std::string_view::npos || line[open] != '[') return 0;
  const std::size_t close = line.find("] ");
  const std::size_t value = line.find_first_not_of("] ", close);
  const bool is_label =
      value != std::string_view::npos &&
      line.find_first_not_of(',', line.find_first_not_of("0123456789", open + 1)) == close &&
      line.find_first_of("[/#", value) != value;
  return is_label ? value : 0;
}

bool is_r_vector(std::string_view line) {
  return r_label_length(line) > 0 && line.find(",]") == std::string_view::npos;
}

bool Lines::next(Line& line) {
  std::string_view text;
  if (!next_view(text, line.number)) return false;
  line.text = text;
  return true;
}

bool Lines::next_view(std::string_view& text, std::size_t& number) {
  if (!ahead_.empty()) {
    taken_ = std::move(ahead_.front());
    ahead_.pop_front();
    text = taken_.text;
    number = taken_.number;
    return true;
  }
  if (error_) std::rethrow_exception(error_);
  const auto line = source_.next_line();
  if (!line) return false;
  text = {line->data(), line->size()};
  number = source_.line_number();
  return true;
}

const Line* Lines::peek(std::size_t skipped) {
  // Long lines must not pile up.
  constexpr std::size_t kLongLine = 1 << 16;
  try {
    while (ahead_.size() <= skipped) {
      if (error_ || (!ahead_.empty() && ahead_.back().text.size() > kLongLine)) return nullptr;
      if (!(has_stalled_ ? source_.has_more_now() : source_.has_more_soon())) {
        has_stalled_ = true;
        return nullptr;
      }
      const auto text = source_.next_line();
      if (!text) return nullptr;
      ahead_.push_back({std::string(*text), source_.line_number()});
    }
  } catch (const InputError&) {
    error_ = std::current_exception();
    return nullptr;
  }
  return &ahead_[skipped];
}

}  // namespace packhunt
