#pragma once

#include "lzcheck/codec.hpp"
#include "lzcheck/difflz_variant.hpp"

namespace lzcheck::optimized::difflz {

Decoded decode(DifflzVariant variant, ByteView payload, const Settings& settings = {});

}  // namespace lzcheck::optimized::difflz
