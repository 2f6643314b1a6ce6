#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace packhunt {

/// Writes to standard output. Throws InputError if that fails, as on a full disk.
void print(std::string_view text);
/// A command that streams prints once it has gathered so many bytes, which fill a pipe.
inline constexpr std::size_t kPrintedAtOnce = 1 << 16;
/// The same for sentences. On a terminal, long lines break between words.
void print_prose(std::string_view text);
/// One such line on standard error.
void note(std::string_view message);

/// One line on standard error that rewrites itself, on a terminal. Elsewhere it is silent, unless
/// `always`: then each message gets a line.
class ProgressLine {
 public:
  explicit ProgressLine(bool always = false);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(std::string_view message) const;

 private:
  bool on_terminal_;
  bool always_;
};

/// Catches Ctrl-C and SIGTERM from now on. Another, a second or more later, ends the program.
void catch_interrupts();
bool was_interrupted();

/// Output for people is laid out for this width.
inline constexpr std::size_t kColumns = 80;

/// Breaks one line at spaces to fit `columns`. It starts at column `start`, and goes on at
/// `indent`.
std::string wrapped(std::string line, std::size_t columns, std::size_t start, std::size_t indent);

/// A verdict in its colour, on a terminal. Other text stays as it is.
std::string coloured(const std::string& cell);

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows{};
};

/// In columns, and no wider than kColumns. A last column without a name wraps. Others that do not
/// fit go into a further table, after the first column again.
void print(const Table& table);

/// Six significant digits, or a dash.
std::string area_text(std::optional<double> area);
/// With thousands separators.
std::string count_text(std::size_t count);
/// The same with a noun: `1 sequence` or `2,000 sequences`.
std::string count_text(std::size_t count, std::string_view noun);

}  // namespace packhunt
