#include "cli/output/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "fuzz/system/files.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Clock::time_point kNever = Clock::time_point::min();
/// `timeout` and launchers signal a process and then its group, which is one request. A person
/// who presses Ctrl-C again has waited longer than this.
constexpr std::chrono::seconds kSameRequest(1);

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

}  // namespace

void print(std::string_view text) {
  clear_progress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw_file_error("standard output", "write");
  }
}

void note(std::string_view message) {
  clear_progress();
  std::fputs((printable(message, 2000) + "\n").c_str(), stderr);
}

ProgressLine::ProgressLine(bool always)
    : on_terminal_(isatty(STDERR_FILENO) != 0), always_(always) {}

ProgressLine::~ProgressLine() { clear_progress(); }

void ProgressLine::show(std::string_view message) const {
  if (!on_terminal_) {
    if (always_) note(message);
    return;
  }
  winsize size{};
  const std::size_t columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 20 ? size.ws_col : kColumns;
  std::fputs(("\r" + printable(message, columns - 4) + "\033[K").c_str(), stderr);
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
  if (cell == "survived") return "\033[32m" + cell + "\033[0m";
  return cell == "refuted" || cell == "invalid" ? "\033[1;31m" + cell + "\033[0m" : cell;
}

std::string area_text(std::optional<double> area) {
  return area ? fmt::format("{:#.6g}", *area) : "-";
}

std::string count_text(std::size_t count) {
  return count < 1000 ? std::to_string(count)
                      : fmt::format("{},{:03}", count_text(count / 1000), count % 1000);
}

}  // namespace packhunt
