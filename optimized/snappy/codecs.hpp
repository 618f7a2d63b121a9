#pragma once

#include "lzcheck/codec.hpp"

// The two Snappy codecs: docs/formats/snappy.md.
namespace lzcheck::optimized::snappy {

Implementation raw_codec();
Implementation framed_codec();

}  // namespace lzcheck::optimized::snappy
