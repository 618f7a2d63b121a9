#pragma once

#include "lzcheck/codec.hpp"

// The two LZ4 codecs: docs/formats/lz4.md. The frame's encoder needs a value for each parameter.
namespace lzcheck::optimized::lz4 {

Implementation block_codec();
Implementation frame_codec();

}  // namespace lzcheck::optimized::lz4
