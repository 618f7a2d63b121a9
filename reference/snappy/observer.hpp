#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::reference::snappy {

enum class Field {
  chunk_type,
  chunk_length,
  checksum,
  chunk_data,  ///< Of any chunk but a compressed one, after its checksum if it has one.
  chunk_end,   ///< Of no bytes. For a chunk with a checksum, `value` is what that should be.
  preamble,
  literal_length,  ///< The tag and any bytes of length.
  literal,         ///< The whole element.
  copy,
};

/// Offsets count bytes from the start of the stream.
struct Element {
  Field field;
  std::uint64_t start;
  std::uint64_t end;
  std::uint64_t value = 0;   ///< Of a literal or a copy: its length.
  std::uint64_t offset = 0;  ///< Of a copy.
};

/// Follows a decoder through a stream. It sees each part that could be read whole, before the
/// decoder checks it.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void element(const Element& /*element*/) {}
};

}  // namespace lzcheck::reference::snappy
