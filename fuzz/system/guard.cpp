#include "fuzz/system/guard.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <map>
#include <string_view>

#include "fuzz/system/files.hpp"

namespace packhunt {
namespace {

// The guard is a fork of a program with threads. So all of this namespace keeps to system calls
// and the stack: another thread may have held the allocator's lock.

/// The guard keeps the command's three streams, and then this.
constexpr int kLifeline = 3;
/// The shell's status for a command that it cannot run.
constexpr int kCannotRun = 126;

int number_at_start(std::string_view text) {
  int number = -1;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// Calls `visit(folder, name, number)` for each entry of a /proc folder that is a number.
template <class Visit>
void for_each_numbered(const char* path, Visit visit) {
  const Descriptor folder(::open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  alignas(dirent64) std::array<char, 4096> entries{};
  for (ssize_t got = 0;
       (got = ::syscall(SYS_getdents64, folder.number(), entries.data(), entries.size())) > 0;) {
    for (ssize_t at = 0; at < got;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + at);
      const int number = number_at_start(entry->d_name);
      if (number >= 0) visit(folder.number(), entry->d_name, number);
      at += entry->d_reclen;
    }
  }
}

pid_t parent_of(int proc, const char* name) {
  const Descriptor process(::openat(proc, name, O_RDONLY | O_DIRECTORY));
  const Descriptor stat(::openat(process.number(), "stat", O_RDONLY));
  std::array<char, 256> text{};
  const ssize_t got = ::read(stat.number(), text.data(), text.size());
  // It reads `pid (name) S parent ...`, and the name may hold anything.
  constexpr std::size_t kPastState = std::string_view(") S ").size();
  const std::string_view line(text.data(), static_cast<std::size_t>(std::max<ssize_t>(got, 0)));
  const std::size_t name_end = line.rfind(')');
  if (name_end == std::string_view::npos || name_end + kPastState > line.size()) return -1;
  return number_at_start(line.substr(name_end + kPastState));
}

/// The children of each process that dies become the guard's, so it goes on until it has none, or
/// only some that it may not kill.
void kill_descendants() {
  const pid_t guard = ::getpid();
  for (bool killed = true; killed && ::waitpid(-1, nullptr, WNOHANG) >= 0;) {
    killed = false;
    for_each_numbered("/proc", [&](int proc, const char* name, pid_t pid) {
      if (parent_of(proc, name) != guard || ::kill(pid, SIGKILL) != 0) return;
      ::waitpid(pid, nullptr, 0);
      killed = true;
    });
  }
}

/// Moves these to 0, 1, 2 and 3. Any other would keep a pipe open or a folder locked.
void keep_only(std::array<int, kLifeline + 1> kept) {
  for (int& descriptor : kept) descriptor = ::fcntl(descriptor, F_DUPFD, kLifeline + 1);
  for (int i = 0; i <= kLifeline; ++i) ::dup2(kept[i], i);
  for_each_numbered("/proc/self/fd", [](int folder, const char* /*name*/, int descriptor) {
    if (descriptor > kLifeline && descriptor != folder) ::close(descriptor);
  });
}

[[noreturn]] void become_command(const char* script) {
  // Its own group keeps the terminal's Ctrl-C from it, and its `kill 0` from the guard.
  ::setpgid(0, 0);
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  ::close(kLifeline);
  // An ignored signal would stay ignored, as Python's SIGPIPE is, and a blocked one blocked.
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  ::execl("/bin/sh", "/bin/sh", "-c", script, nullptr);
  ::_exit(kCannotRun);
}

/// Reaps what ends, and passes on the command's status, until the lifeline closes. Says whether the
/// command is still there.
bool watch(pid_t command) {
  sigset_t child_ended;
  sigemptyset(&child_ended);
  sigaddset(&child_ended, SIGCHLD);
  const int signals = ::signalfd(-1, &child_ended, SFD_NONBLOCK);
  std::array<pollfd, 2> events{{{kLifeline, POLLIN, 0}, {signals, POLLIN, 0}}};
  bool running = true;
  while (events[0].revents == 0) {
    ::poll(events.data(), events.size(), -1);
    for (signalfd_siginfo taken; ::read(signals, &taken, sizeof taken) > 0;) {
    }
    int status = 0;
    for (pid_t ended = 0; (ended = ::waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended != command) continue;
      ::send(kLifeline, &status, sizeof status, MSG_NOSIGNAL);
      running = false;
    }
  }
  return running;
}

[[noreturn]] void become_guard(const char* script, const std::array<int, 3>& streams,
                               int lifeline) {
  // A signal to packhunt's group, or to all of its name, must leave the guard to do its work.
  ::setpgid(0, 0);
  ::prctl(PR_SET_NAME, "packer-guard");
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGCHLD, SIG_DFL);
  keep_only({streams[0], streams[1], streams[2], lifeline});
  const pid_t command = ::fork();
  if (command == 0) become_command(script);
  if (command < 0) ::_exit(kCannotRun);
  for (int stream = 0; stream < kLifeline; ++stream) ::close(stream);
  if (watch(command)) ::kill(-command, SIGKILL);
  kill_descendants();
  ::_exit(0);
}

}  // namespace

Guard::Guard(const std::string& script, const std::array<int, 3>& streams) {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw_file_error("exec", "make a socket");
  lifeline_ = Descriptor(ends[0]);
  const Descriptor guards_end(ends[1]);
  // The guard is born with every signal blocked, and keeps them so.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  ::pthread_sigmask(SIG_SETMASK, &all, &before);
  pid_ = ::fork();
  if (pid_ == 0) become_guard(script.c_str(), streams, guards_end.number());
  ::pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (pid_ < 0) throw_file_error("/bin/sh", "start");
}

Guard::~Guard() {
  ::shutdown(lifeline_.number(), SHUT_RDWR);
  while (::waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::optional<int> Guard::status() {
  int sent = 0;
  if (::recv(lifeline_.number(), &sent, sizeof sent, MSG_DONTWAIT) == sizeof sent) status_ = sent;
  return status_;
}

std::vector<pid_t> Guard::processes() {
  if (descendants_.empty()) {
    std::multimap<pid_t, pid_t> children;
    for_each_numbered("/proc", [&](int proc, const char* name, pid_t pid) {
      children.emplace(parent_of(proc, name), pid);
    });
    for (std::vector<pid_t> parents{pid_}; !parents.empty();) {
      const pid_t parent = parents.back();
      parents.pop_back();
      while (const auto child = children.extract(parent))
        descendants_.emplace_back(parents.emplace_back(child.mapped()), parent);
    }
  }
  // The number of one that has ended may have gone to another's child.
  std::vector<pid_t> found;
  for (const auto& [pid, parent] : descendants_) {
    if (parent_of(AT_FDCWD, ("/proc/" + std::to_string(pid)).c_str()) == parent)
      found.push_back(pid);
  }
  return found;
}

}  // namespace packhunt
