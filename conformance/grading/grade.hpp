#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

/// Something in a stream that an encoder must not, or had better not, write.
struct Remark {
  std::string cause;   ///< The same for every stream that has it.
  std::string detail;  ///< With numbers and places.
};

/// The first `stream_size` bytes of a stream hold whole blocks that yield `data_size` bytes.
struct BlockEnd {
  std::uint64_t stream_size;
  std::uint64_t data_size;
  bool is_flush;  ///< The block is the format's mark for a flush.
};

/// What the first header says about the file.
struct HeaderFields {
  std::uint64_t mtime = 0;
  std::optional<Bytes> extra = {};
  std::optional<Bytes> name = {};  ///< Without its terminator, like the comment.
  std::optional<Bytes> comment = {};
};

/// What an encoder was told to keep to, beyond the format's own rules.
struct MatchLimits {
  std::optional<int> window_bits = {};

  /// Rising offsets in the data, one for each full flush. No match reaches back across one.
  std::vector<std::uint64_t> restarts = {};

  bool operator==(const MatchLimits&) const = default;
};

/// All that lzcheck has to say about one stream.
struct Grade {
  // For a decoder that is given the stream.
  std::optional<DataError> error = {};  ///< The first fault, if the stream is invalid.
  std::uint64_t consumed = 0;           ///< The size of a valid stream, without what follows it.
  Level level = Level::must;
  std::string clause = {};
  std::string description = {};
  std::vector<Flag> flags = {};
  std::uint64_t declared_size = 0;  ///< The most data that any field of the stream announces.

  // For an encoder that wrote it.
  std::optional<Remark> encoder_fault = {};  ///< Decoders may let it pass, but it is not allowed.
  std::optional<Remark> unportable = {};     ///< The legal thing that the most decoders refuse.

  // For the checks of a sequence of calls.
  std::vector<BlockEnd> block_ends = {};
  HeaderFields header = {};
};

/// Decodes with the reference into `data`, and grades the stream. A fault in it is not thrown.
using Grader =
    std::function<Grade(ByteView stream, Sink& data, const Settings&, const MatchLimits&)>;

}  // namespace lzcheck::conformance
