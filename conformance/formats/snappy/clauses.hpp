#pragma once

#include <string_view>

// The sections of the two format descriptions that verdicts rest on.
namespace lzcheck::conformance::snappy::clause {

inline constexpr std::string_view preamble = "Snappy format, 1";
inline constexpr std::string_view elements = "Snappy format, 2";
inline constexpr std::string_view literals = "Snappy format, 2.1";
inline constexpr std::string_view copies = "Snappy format, 2.2";
inline constexpr std::string_view structure = "Snappy framing format, 1";
inline constexpr std::string_view checksum = "Snappy framing format, 3";
inline constexpr std::string_view identifier = "Snappy framing format, 4.1";
inline constexpr std::string_view compressed = "Snappy framing format, 4.2";
inline constexpr std::string_view uncompressed = "Snappy framing format, 4.3";
inline constexpr std::string_view padding = "Snappy framing format, 4.4";
inline constexpr std::string_view unskippable = "Snappy framing format, 4.5";
inline constexpr std::string_view skippable = "Snappy framing format, 4.6";

}  // namespace lzcheck::conformance::snappy::clause
