#pragma once

#include "fuzz/targets/target.hpp"

namespace lzcheck::fuzz {

/// A few of `inputs` that run every edge that any of them runs, chosen for being short and quick.
/// More are added, while the whole takes less than `seconds` of processor time and fewer than
/// `bytes`, that run an edge a different number of times. Throws UsageError without counters.
std::vector<Bytes> distill(const Target& target, std::vector<Bytes> inputs, double seconds,
                           std::size_t bytes);

}  // namespace lzcheck::fuzz
