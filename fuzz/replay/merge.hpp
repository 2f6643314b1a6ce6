#pragma once

#include <vector>

#include "fuzz/replay/replay.hpp"

namespace packhunt {

struct MergeSummary {
  std::size_t read = 0;
  std::size_t duplicates = 0;
  std::size_t outdone = 0;  ///< A better case of the same niche or fault was kept.
  std::vector<Path> added;
  std::vector<Path> removed;
  std::vector<Replayed> changed;
  std::vector<std::string> errors;  ///< One for each file that could not be judged.
};

/// Judges the cases, checkpoints and fuzzer inputs in `sources` and `destination` again, and leaves
/// the best of each niche and every distinct fault in `destination`. It removes only files that an
/// earlier merge named, and never one that lies in a source.
MergeSummary merge_corpus(const Path& destination, const std::vector<Path>& sources,
                          const ReplayOptions& options);

}  // namespace packhunt
