#pragma once

#include <functional>

#include "lzcheck/token.hpp"
#include "reference/lzpp/message.hpp"

namespace lzcheck::reference::lzpp {

/// Throws UsageError for more than max_payload_data bytes.
Bytes encode(ByteView data);

/// Answers as HashTable::longest does.
using LongestSubstring = std::function<Match(std::size_t w)>;

/// The encoder for studies. Only with all modifications is the result an `lzpp` payload.
Bytes encode(ByteView data, const LongestSubstring& longest, const Modifications& modifications,
             const Observer& observer = {});

}  // namespace lzcheck::reference::lzpp
