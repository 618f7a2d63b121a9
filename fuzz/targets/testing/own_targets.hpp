#pragma once

#include "fuzz/targets/target.hpp"

namespace lzcheck::fuzz {

/// What a format adds to the project's own targets. It may use the test libraries and outside
/// oracles, which a user's program does not link, and so is kept apart from `Format`. A format that
/// has any defines NAME_checks() in `formats/NAME/testing/entry.cpp`.
struct FormatChecks {
  /// How the decoders, an outside oracle among them, differ on the input's body, or "". It replaces
  /// the plain comparison of the two sides.
  std::string (*decoders_disagreement)(const conformance::Codec&, const Input&) = nullptr;

  /// How an outside oracle differs from our decoder on a stream that we wrote, or "".
  std::string (*oracle_disagreement)(const conformance::Codec&, ByteView,
                                     const Settings&) = nullptr;

  /// Seeds for `assemble`. Between them they have every statement of the format.
  std::vector<std::string> listings = {};

  std::vector<Target> targets = {};
};

// One source each.
Target decode_target(const conformance::Codec& codec, const FormatChecks& checks);
Target encode_target(const conformance::Codec& codec, const FormatChecks& checks);
Target explain_target(const conformance::Codec& codec);
Target assemble_target(std::vector<std::string> listings);
Target container_target();
Target known_list_target();
Target adapter_reply_target();

/// How the listing of a stream fails to assemble to that stream, or "".
std::string listing_disagreement(const conformance::Codec& codec, ByteView stream,
                                 Settings settings);

}  // namespace lzcheck::fuzz
