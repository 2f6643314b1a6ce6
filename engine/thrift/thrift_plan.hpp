#pragma once

#include <array>

#include "engine/paper/square_plan.hpp"

namespace packhunt {

/// The settings of `thrift`. The defaults give the best bound that has been certified for it.
struct ThriftOptions {
  double w = 0.268;  ///< The lanes' width, as a share of the side.
  /// q(2) to q(5). The last is that of every further class too.
  std::array<double, 4> q{0.1675, 0.37, 0.19, 0.175};
};

/// Our change to the paper's square, made for a proof (docs/proofs.md). Its five DSLP lanes are
/// fenced, so the waste of open vertical lanes is paid once and not in each. L4 and L5 are rows, so
/// the first large circle leaves L4 free. Throws InputError for an option past its limit.
SquarePlan plan_thrift(const Container& container, const ThriftOptions& options = {});

}  // namespace packhunt
