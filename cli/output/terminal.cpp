#include "cli/output/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "fuzz/system/files.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Clock::time_point kNever = Clock::time_point::min();
/// `timeout` and launchers signal a process and then its group, which is one request. A person
/// who presses Ctrl-C again has waited longer than this.
constexpr std::chrono::seconds kSameRequest(1);

/// A message may quote a file or a program.
constexpr std::size_t kLongestNote = 2000;

std::atomic<Clock::time_point> interrupted_at = kNever;
std::atomic<bool> progress_is_showing = false;

void on_interrupt(int signal) {
  const Clock::time_point now = Clock::now();
  Clock::time_point first = kNever;
  if (interrupted_at.compare_exchange_strong(first, now) || now - first < kSameRequest) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void clear_progress() {
  if (progress_is_showing.exchange(false)) std::fputs("\r\033[K", stderr);
}

std::size_t columns_of(int terminal) {
  // A narrower one is more likely a wrong answer.
  constexpr unsigned kFewestColumns = 20;
  winsize size{};
  return ioctl(terminal, TIOCGWINSZ, &size) == 0 && size.ws_col > kFewestColumns ? size.ws_col
                                                                                 : kColumns;
}

/// Elsewhere than on a terminal a message stays on one line, for grep.
std::string laid_out(std::string_view text, int stream) {
  constexpr std::size_t kHangingIndent = 2;
  if (isatty(stream) == 0) return std::string(text);
  std::istringstream lines{std::string(text)};
  std::string out;
  for (std::string line; std::getline(lines, line);) {
    const std::size_t indent = std::min(line.find_first_not_of(' '), line.size()) + kHangingIndent;
    out += wrapped(line, columns_of(stream), 0, indent) + "\n";
  }
  return out;
}

}  // namespace

std::string wrapped(std::string line, std::size_t columns, std::size_t start, std::size_t indent) {
  std::string lines;
  for (; start + line.size() > columns && start < columns; start = indent) {
    std::size_t space = line.rfind(' ', columns - start);
    // A word that is too long, such as a path, stays whole.
    if (space == std::string::npos || start + space <= indent)
      space = line.find(' ', columns - start);
    if (space == std::string::npos) break;
    lines += line.substr(0, space) + "\n" + std::string(indent, ' ');
    line.erase(0, space + 1);
  }
  return lines + line;
}

void print_prose(std::string_view text) { print(laid_out(text, STDOUT_FILENO)); }

void print(std::string_view text) {
  clear_progress();
  // fwrite() would cut a long text into three writes. What a user's packer printed comes first.
  if (std::fflush(stdout) != 0 || !write_fully(STDOUT_FILENO, text))
    throw_file_error("standard output", "write");
}

void note(std::string_view message) {
  clear_progress();
  std::fputs(laid_out(printable(message, kLongestNote) + "\n", STDERR_FILENO).c_str(), stderr);
}

ProgressLine::ProgressLine(bool always)
    : on_terminal_(isatty(STDERR_FILENO) != 0), always_(always) {}

ProgressLine::~ProgressLine() { clear_progress(); }

void ProgressLine::show(std::string_view message) const {
  if (!on_terminal_) {
    if (always_) note(message);
    return;
  }
  // Room for the dots of a cut, and for the cursor.
  const std::size_t room = columns_of(STDERR_FILENO) - 4;
  std::fputs(("\r" + printable(message, room) + "\033[K").c_str(), stderr);
  progress_is_showing = true;
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

bool was_interrupted() { return interrupted_at.load() != kNever; }

std::string coloured(const std::string& cell) {
  if (isatty(STDOUT_FILENO) == 0 || std::getenv("NO_COLOR") != nullptr) return cell;
  if (cell == "survived" || cell == "proved") return "\033[32m" + cell + "\033[0m";
  return cell == "refuted" || cell == "invalid" ? "\033[1;31m" + cell + "\033[0m" : cell;
}

std::string area_text(std::optional<double> area) {
  return area ? fmt::format("{:#.6g}", *area) : "-";
}

std::string count_text(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count_text(count), noun, count == 1 ? "" : "s");
}

std::string count_text(std::size_t count) {
  return count < 1000 ? std::to_string(count)
                      : fmt::format("{},{:03}", count_text(count / 1000), count % 1000);
}

}  // namespace packhunt
