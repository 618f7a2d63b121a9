#pragma once

#include <cstdint>
#include <stdexcept>

#include "lzcheck/bytes.hpp"
#include "lzcheck/limits.hpp"

namespace lzcheck::conformance {

inline constexpr std::size_t max_listing_size = 1024 * mebibyte;

struct AssemblyLimits {
  std::uint64_t stream = max_payload_data;
  std::uint64_t data = 16 * 1024 * mebibyte;  ///< What the stream decodes to.
};

/// A mistake in a listing, or a limit passed. `what()` starts with "line N: ".
class ListingError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The stream, valid or not, that a listing describes: docs/listings.md. Throws ListingError.
Bytes assemble(ByteView listing, const AssemblyLimits& limits = {});

}  // namespace lzcheck::conformance
