#pragma once

#include <array>

#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

/// The families that repeat a vector with other calls.
inline constexpr std::array<std::string_view, 12> decoder_variants = {
    "chunked-input",  "empty-calls",  "reuse",          "abandoned",
    "roomy-output",   "exact-output", "chunked-output", "chunked-both",
    "bytes-consumed", "unfinished",   "pause",          "header-fields"};

/// Makes a vector's case, and its variants for the capabilities of a subject.
class DecoderCases {
 public:
  explicit DecoderCases(const CaseScope& scope);

  CaseGroup of(const Vector& vector) const;

 private:
  CaseScope scope_;
  std::shared_ptr<const std::vector<Vector>> earlier_streams_;
};

/// Chunks for `size` bytes. With `everywhere`, each boundary of short data is also the only cut.
std::vector<Chunks> ways_to_cut(std::uint64_t size, bool everywhere);

/// The variant in which other bytes follow the stream.
Case bytes_consumed(const Vector& vector);

/// "zlib/basic/fixed" in the family "chunked-input" is "zlib/chunked-input/basic/fixed".
std::string variant_id(std::string_view id, std::string_view family);

}  // namespace lzcheck::conformance
