#pragma once

#include "fuzz/targets/target.hpp"

namespace packhunt {

/// linked_target(), made once.
const FuzzTarget& fuzzed_target();

/// Hears of each input that was no finding. guided.cpp and plain.cpp each define it, and a fuzzer
/// links one of them.
void feed_back(ByteSpan input, const FuzzResult& result);

}  // namespace packhunt
