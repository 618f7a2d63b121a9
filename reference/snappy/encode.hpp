#pragma once

#include "lzcheck/codec.hpp"

// docs/formats/snappy.md, "Our encoder".
namespace lzcheck::reference::snappy {

/// Throws UsageError for data that is too long.
void encode_raw(Source& input, Sink& output, const Settings& settings);
void encode_framed(Source& input, Sink& output, const Settings& settings);

}  // namespace lzcheck::reference::snappy
