#pragma once

#include <string_view>

// The sections of the two specifications that verdicts rest on.
namespace lzcheck::conformance::lz4::clause {

inline constexpr std::string_view sequences = "LZ4 block format, Compressed block format";
inline constexpr std::string_view end_of_block = "LZ4 block format, End of block conditions";
inline constexpr std::string_view large_lengths = "LZ4 block format, Large lengths";
inline constexpr std::string_view structure = "LZ4 frame format, General Structure";
inline constexpr std::string_view descriptor = "LZ4 frame format, Frame Descriptor";
inline constexpr std::string_view blocks = "LZ4 frame format, Data Blocks";
inline constexpr std::string_view skippable = "LZ4 frame format, Skippable Frames";
inline constexpr std::string_view legacy = "LZ4 frame format, Legacy frame";

}  // namespace lzcheck::conformance::lz4::clause
