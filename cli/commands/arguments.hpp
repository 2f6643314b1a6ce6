#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/input/row.hpp"
#include "fuzz/judge/subject.hpp"
#include "fuzz/replay/replay.hpp"

namespace packhunt {

/// Everything that a command line can say. Each command reads the members that it has options for.
struct Arguments {
  std::vector<std::string> paths;
  std::string file = "-";
  std::string out;
  bool json = false;

  // The subject.
  std::string packer;
  std::vector<std::string> packers;
  std::string container;
  std::string claim;
  std::optional<double> bound;
  std::string tolerance;
  std::optional<double> timeout;

  // Reading and drawing.
  ReadOptions read;
  std::string encoding;
  std::string origin = "0,0";
  std::string svg;
  std::string dxf;
  bool lanes = false;

  // pack
  double spacing = 0;
  double margin = 0;
  bool keep_going = false;

  // gen
  std::string family;
  std::size_t count = 100;
  std::optional<double> area;

  // Hunts.
  std::optional<double> seconds;
  std::optional<std::uint64_t> evaluations;
  std::optional<std::uint64_t> seed;
  std::optional<std::size_t> jobs;
  std::optional<double> min_radius;
  std::optional<double> max_radius;
  std::optional<double> stop_at;
  std::uint64_t verify_every = 0;
  std::vector<std::string> corpus;
  std::string resume;
  bool no_hints = false;
  bool progress = false;

  // shrink, replay and corpus
  bool keep_area = false;
  std::string target;

  // verify takes these with all their digits.
  std::string typed_spacing;
  std::string typed_margin;

  bool random = false;           ///< The packer need not be deterministic.
  bool plain = false;            ///< serve offers no extension.
  bool fail_on_finding = false;  ///< replay

  // tune
  std::vector<std::string> ranges;
  std::size_t rounds = 8;

  bool repair = false;  ///< verify

  // All of these throw InputError.

  /// The container's sides as typed.
  std::pair<Decimal, Decimal> sides() const;
  Container parsed_container() const;
  std::optional<Decimal> parsed_tolerance() const;
  /// `named` in the container, held to --claim or --bound or else to its own claim. If it is
  /// empty, the claim's packer.
  Subject subject(const std::string& named) const;
  ReplayOptions replay_options() const;
  /// --jobs, or else every core that this process may use.
  std::size_t job_count() const;
};

/// Two numbers with `separator` between them. `what` names the option and its form.
std::pair<Decimal, Decimal> parse_pair(std::string_view text, std::string_view separator,
                                       const std::string& what);

}  // namespace packhunt
