#pragma once

#include "optimized/bytewise/forms.hpp"

namespace lzcheck::optimized::lz4 {

/// Decodes frames for as long as the next bytes start like one. Throws DataError.
void decode_frames(bytewise::Input& input, bytewise::Output& output, ByteView dictionary);

bytewise::Coder frame_encoder(const Settings& settings);

/// The room that the encoder asks for, with any parameters.
std::size_t frame_bound(std::size_t size);

}  // namespace lzcheck::optimized::lz4
