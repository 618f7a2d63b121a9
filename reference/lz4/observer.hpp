#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::reference::lz4 {

enum class Field {
  magic,
  flg,
  bd,
  content_size,
  dictionary_id,
  header_checksum,
  block_size,  ///< With the flag of a stored block. 0 is the end mark.
  stored_data,
  block_checksum,
  content_checksum,
  legacy_block_size,
  skippable_size,
  skippable_data,
};

/// Offsets count bytes from the start of the stream.
struct Element {
  Field field;
  std::uint64_t start;
  std::uint64_t end;
  std::uint64_t value = 0;
  std::uint32_t computed = 0;  ///< Of a checksum: the value that it should have.
};

struct Sequence {
  std::uint64_t start = 0;
  std::uint64_t literals_end = 0;
  std::uint64_t end = 0;
  Bytes literals = {};
  std::uint64_t match_nibble = 0;
  std::uint64_t offset = 0;
  std::uint64_t length = 0;  ///< 0 in the last sequence of a block, which has no match.
};

/// Follows a decoder through a stream. It sees each part that could be read whole, before the
/// decoder checks it.
class Observer {
 public:
  virtual ~Observer() = default;
  virtual void element(const Element& /*element*/) {}
  virtual void sequence(const Sequence& /*sequence*/) {}
};

}  // namespace lzcheck::reference::lz4
