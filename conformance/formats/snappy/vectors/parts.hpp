#pragma once

#include "conformance/bytewise/suite.hpp"
#include "conformance/formats/snappy/builder/chunks.hpp"
#include "conformance/formats/snappy/clauses.hpp"

// One function for each file in this folder.
namespace lzcheck::conformance::snappy {

using bytewise::format;
using bytewise::numbers;
using bytewise::Suite;

/// How a codec holds a raw stream.
struct Holder {
  Built (*hold)(const Raw& raw);
  ErrorKind short_stream;   ///< The error for elements that run past the stream's end.
  std::uint64_t most_data;  ///< That the stream may have.
};

void add_elements(Suite& suite, const Holder& holder);
void add_bad_lengths(Suite& suite, const Holder& holder);
void add_valid_chunks(Suite& suite);
void add_bad_chunks(Suite& suite);

/// A short stream with a copy.
inline Raw sample_raw(std::string_view word = "sample") {
  return {Script{}.literals(word).match(9, word.size()).literals(", and the end")};
}

inline Chunk uncompressed(ByteView data) { return plain_chunk(spec::uncompressed_chunk, data); }

}  // namespace lzcheck::conformance::snappy
