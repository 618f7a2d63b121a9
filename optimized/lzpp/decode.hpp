#pragma once

#include "lzcheck/codec.hpp"

namespace lzcheck::optimized::lzpp {

Decoded decode(ByteView payload, const Settings& settings = {});

}  // namespace lzcheck::optimized::lzpp
