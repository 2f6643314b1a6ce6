// No mutator and no counters. libFuzzer changes its own defaults as soon as a custom mutator is
// linked, so only this build shows what it does alone.

#include "fuzz/targets/entry/guidance.hpp"

void packhunt::feed_back(ByteSpan /*input*/, const FuzzResult& /*result*/) {}
