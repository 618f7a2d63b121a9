#pragma once

#include <functional>

#include "lzcheck/token.hpp"
#include "reference/lzpp/message.hpp"

namespace lzcheck::reference::lzpp {

/// Throws UsageError for more than max_payload_data bytes.
Bytes encode(ByteView data);

/// A match finder with the same contract as HashTable::longest.
using LongestSubstring = std::function<Match(std::size_t w)>;

/// The encoder with each of the paper's modifications optional, for measuring their effect. The
/// result is a valid `lzpp` payload only if all are on.
Bytes encode(ByteView data, const LongestSubstring& longest, const Modifications& modifications,
             const Observer& observer = {});

}  // namespace lzcheck::reference::lzpp
