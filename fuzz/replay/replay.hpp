#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/targets/target.hpp"

namespace packhunt {

struct ReplayOptions {
  std::vector<FuzzTarget> targets;
  std::string packer{};  ///< Takes the place of each case's own.
  std::string target{};  ///< For fuzzer inputs whose path does not name one.
  std::optional<double> tolerance{};
  std::optional<double> timeout{};
  /// A random packer is played anew, where its case's stored centres would be judged.
  bool plays_random = false;

  /// The subject that a stored one is played as. Throws InputError for an untrusted program.
  Subject subject_for(const Subject& stored) const;
  /// The same, but a case that has its centres starts no program, and stays with its own.
  Subject subject_for(const Case& saved) const;
};

struct Replayed {
  Path path;
  std::optional<Case> now{};  ///< With today's outcome. Not every fuzzer input is a sequence.
  /// How the outcome differs from the record. A fuzzer input's record is "no finding".
  std::optional<std::string> change{};
  bool is_fuzzer_input = false;
};

/// Runs a case or a fuzzer input again. A fuzzer input belongs to the target that its folder is
/// named for, or that its own name starts with. Throws InputError, naming the file.
Replayed replay(const Path& path, const ReplayOptions& options);

/// The same for a case whose subject is trusted.
Replayed replay_case(Case saved);

std::optional<std::string> find_change(const Outcome& recorded, const Outcome& now);

}  // namespace packhunt
