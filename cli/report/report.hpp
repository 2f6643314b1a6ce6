#pragma once

#include <string>
#include <vector>

#include "cli/output/terminal.hpp"
#include "fuzz/hunt/hunt_state.hpp"

namespace packhunt {

/// All that was learnt about one subject.
struct Assessment {
  HuntState state;
  std::optional<double> nanoseconds{};  ///< For each circle placed.
};

struct Report {
  std::string title;
  Table verdicts;
  std::vector<Assessment> assessments;
  std::vector<std::pair<std::string, Table>> tables{};
};

/// One page that needs nothing else: the verdicts, each worst packing, then the charts and speeds.
std::string html_of(const Report& report);

/// The verdict table of some assessments.
Table verdict_table(const std::vector<Assessment>& assessments);

std::string container_text(const Container& container);

}  // namespace packhunt
