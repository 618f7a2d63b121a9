#pragma once

#include "fuzz/targets/target.hpp"

// One source each.
namespace lzcheck::fuzz {

Target decode_target(const conformance::Codec& codec);
Target encode_target(const conformance::Codec& codec);
Target explain_target(const conformance::Codec& codec);
Target assemble_target();
Target container_target();
Target known_list_target();
Target adapter_reply_target();
Target match_finders_target();
Target printed_compressors_target();
Target channel_write_target();
Target channel_read_target();

/// How the listing of a stream fails to assemble to that stream, or "".
std::string listing_disagreement(const conformance::Codec& codec, ByteView stream,
                                 Settings settings);

}  // namespace lzcheck::fuzz
