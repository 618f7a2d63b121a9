#pragma once

#include "lzcheck/codec.hpp"

// docs/formats/lz4.md, "Our encoder". They throw UsageError for data that is too long.
namespace lzcheck::reference::lz4 {

void encode_block(Source& input, Sink& output, const Settings& settings);

/// `settings` has a value for each parameter.
void encode_frame(Source& input, Sink& output, const Settings& settings);

}  // namespace lzcheck::reference::lz4
