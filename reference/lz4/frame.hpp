#pragma once

#include "lzcheck/codec.hpp"
#include "reference/lz4/observer.hpp"

namespace lzcheck::reference::lz4 {

/// Decodes frames of all three kinds for as long as the next bytes start like one, and returns the
/// count of bytes consumed. `output` gets whole blocks. Throws DataError for the first fault.
std::uint64_t decode_frames(Source& input, Sink& output, const Settings& settings,
                            Observer& observer);

/// Whether the first four of these bytes, or all if there are fewer, are those of a magic number.
bool starts_like_a_frame(ByteView bytes);

}  // namespace lzcheck::reference::lz4
