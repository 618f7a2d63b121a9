#pragma once

#include "lzcheck/codec.hpp"
#include "reference/snappy/observer.hpp"

// Snappy's two formats: docs/formats/snappy.md. A stream of either is all of the input, whose size
// is returned. They throw DataError for the first fault.
namespace lzcheck::reference::snappy {

std::uint64_t decode_raw(Source& input, Sink& output, const Settings& settings, Observer& observer);

/// `output` gets whole chunks, each after its checksum is checked.
std::uint64_t decode_framed(Source& input, Sink& output, const Settings& settings,
                            Observer& observer);

}  // namespace lzcheck::reference::snappy
