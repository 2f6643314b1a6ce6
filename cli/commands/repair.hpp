#pragma once

#include "cli/commands/decimal_packing.hpp"
#include "fuzz/cases/json.hpp"

namespace packhunt {

/// What `verify --repair` has to show of one packing.
struct RepairReport {
  static RepairReport of(const DecimalPacking& packing, const VerifyOptions& options);

  bool has_succeeded = false;
  std::string summary{};  ///< One line.
  std::string csv{};      ///< The repaired packing.
  Json json{};
};

}  // namespace packhunt
