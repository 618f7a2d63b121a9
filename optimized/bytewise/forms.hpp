#pragma once

#include "lzcheck/codec.hpp"
#include "optimized/bytewise/input.hpp"
#include "optimized/bytewise/output.hpp"

namespace lzcheck::optimized::bytewise {

/// Codes one input after another, with the settings that it was made for.
using Coder = std::function<void(Input&, Output&)>;
using MakeCoder = Coder (*)(const Settings&);

/// A codec in all its forms: in memory, streaming, and into the caller's buffer. `bound` is the
/// room that the encoder asks for in all.
Implementation in_all_forms(MakeCoder encoder, MakeCoder decoder,
                            std::size_t (*bound)(std::size_t));

}  // namespace lzcheck::optimized::bytewise
