#pragma once

#include <string>

#include "reference/bytewise/byte_input.hpp"

// The data that an encoder takes in.
namespace lzcheck::reference {

/// The next `count` bytes, or all that are left.
inline Bytes take_up_to(ByteInput& input, std::size_t count) {
  return input.take(input.peek(count).size());
}

/// All of the input. Throws UsageError if it has more than `limit` bytes.
inline Bytes take_all(Source& source, std::size_t limit, const std::string& what) {
  ByteInput input(source);
  Bytes data = take_up_to(input, limit);
  if (input.at_end()) return data;
  throw UsageError(what + " holds at most " + std::to_string(limit) + " bytes");
}

}  // namespace lzcheck::reference
