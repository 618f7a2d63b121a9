#pragma once

#include <optional>

#include "conformance/properties/testing/buffer_agreement.hpp"
#include "conformance/registry/registry.hpp"
#include "support/testing/property.hpp"

// What has to hold for the codecs of the byte-aligned formats, beyond codec_agreement.hpp. Each
// function returns the mismatch, or "".
namespace lzcheck::conformance::bytewise {

/// Another project's decoder, given a buffer of exactly `room` bytes. None if it refuses.
using Oracle = std::optional<Bytes> (*)(const Codec&, ByteView stream, ByteView dictionary,
                                        std::size_t room);

/// The oracle decodes what a decoder must or should accept, and refuses what it must reject.
std::string oracle_disagreement(Oracle oracle, const Codec& codec, ByteView stream,
                                const Settings& settings);

/// Data of any kind with any parameters, perhaps after a dictionary: all of our encoders write the
/// same stream, it draws no remark from the grader, and all decoders read it.
PropertyCase encoding_case(Oracle oracle, const Codec& codec, std::size_t size, Random& random);

/// The first kind and size of mixed data on which our output is over 1% larger than the peer's.
std::string excess_over_peer(const Codec& codec, std::size_t (*peer_size)(ByteView data));

}  // namespace lzcheck::conformance::bytewise
