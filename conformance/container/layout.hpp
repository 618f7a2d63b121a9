#pragma once

#include <array>
#include <cstdint>

#include "conformance/registry/registry.hpp"

// The fields of docs/formats/container.md. Numbers are little-endian.
namespace lzcheck::conformance::container {

inline constexpr std::array<std::uint8_t, 4> magic = {0x89, 'L', 'Z', 'C'};
inline constexpr std::uint8_t format_version = 1;

inline constexpr std::size_t version_offset = 4;
inline constexpr std::size_t codec_offset = 5;
inline constexpr std::size_t parameters_offset = 6;
inline constexpr std::size_t header_bytes = 9;

inline constexpr std::size_t payload_size_bytes = 4;
inline constexpr std::size_t data_size_bytes = 3;
inline constexpr std::size_t crc_bytes = 4;

/// Takes the place of a payload size. It differs from every valid size in more than five bits, so
/// that a few flipped bits cannot turn one into the other.
inline constexpr std::uint32_t end_mark = 0xFFFFFFFF;
inline constexpr std::size_t max_frame_payload = 64 * mebibyte;

struct Header {
  const Codec* codec = nullptr;
  Parameters parameters = {};  ///< Every parameter of the codec, defaults included.
};

struct Frame {
  std::uint32_t data_size = 0;
  std::uint32_t data_crc = 0;
  Bytes payload = {};
};

}  // namespace lzcheck::conformance::container
