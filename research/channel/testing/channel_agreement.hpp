#pragma once

#include <functional>

#include "research/channel/channel.hpp"
#include "support/samples/samples.hpp"

// The properties of the side channel, for tests and fuzz targets. Each returns the mismatch, or
// "".
namespace lzcheck::research::channel {

struct Outcome {
  Bytes output = {};
  std::string error = {};  ///< The name of a Reason or of an ErrorKind.

  bool operator==(const Outcome&) const = default;
};

Outcome outcome_of(const std::function<Bytes()>& work);

/// `command` is "reveal", "check" or "repair".
Outcome read_with(std::string_view command, ByteView file, ByteView key,
                  const ReadOptions& options);

/// Both sides report one capacity. A message of any bits up to it gives one gzip file, and comes
/// back; a longer one is refused.
std::string hiding_fault(ByteView data, ChannelMethod method, Random& random);

/// Both sides write one gzip file, which is good under its key and with no change, and only so.
std::string signing_fault(ByteView data, Random& random);

/// Both sides write one gzip file. Damage up to its strength is mended, and more is refused.
std::string protection_fault(ByteView data, Random& random);

/// The same for bare bodies with segments of a few bytes, whose borders then fall everywhere.
std::string small_segments_fault(ByteView data, Random& random);

/// On any bytes, both sides of each reader give the same output or the same error.
std::string reading_fault(ByteView file, ByteView key, std::uint64_t max_output);

}  // namespace lzcheck::research::channel
