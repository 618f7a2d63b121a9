#pragma once

#include <cstddef>
#include <cstdint>

namespace lzcheck {

inline constexpr std::size_t kibibyte = 1024;
inline constexpr std::size_t mebibyte = 1024 * kibibyte;

/// The output limit of a decoder whose caller does not set one.
inline constexpr std::uint64_t default_max_output = 1024 * mebibyte;

/// An output limit that no stream reaches, for callers that do not keep the output.
inline constexpr std::uint64_t no_output_limit = UINT64_MAX;

/// The maximum size of the uncompressed data in one frame of the container.
inline constexpr std::size_t max_frame_data = 8 * mebibyte;

/// The maximum size of the uncompressed data in a bare payload, which is the output of a codec
/// without the container around it. A payload is coded in memory.
inline constexpr std::size_t max_payload_data = 256 * mebibyte;

}  // namespace lzcheck
