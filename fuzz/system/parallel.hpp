#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <type_traits>
#include <vector>

namespace packhunt {

/// task(0) to task(count − 1), on at most `jobs` threads. An exception reaches the caller.
template <class Task>
auto in_parallel(std::size_t count, std::size_t jobs, Task task) {
  using Result = std::invoke_result_t<Task, std::size_t>;
  static_assert(!std::is_same_v<Result, bool>, "threads cannot share a vector of bits");
  std::vector<Result> results(count);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) results[i] = task(i);
  };
  std::vector<std::future<void>> helpers;
  for (std::size_t i = 1; i < std::min(count, jobs); ++i)
    helpers.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& helper : helpers) helper.get();
  return results;
}

}  // namespace packhunt
