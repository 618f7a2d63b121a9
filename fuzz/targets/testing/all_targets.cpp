#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {

const std::vector<Target>& all_targets() {
  static const std::vector<Target> all = [] {
    std::vector<Target> targets;
    for (const conformance::Codec& codec : conformance::all_codecs()) {
      targets.push_back(decode_target(codec));
      targets.push_back(encode_target(codec));
      if (codec.traits.has_own_statements) targets.push_back(explain_target(codec));
    }
    for (const auto make : {assemble_target, container_target, known_list_target,
                            adapter_reply_target, match_finders_target, printed_compressors_target,
                            channel_write_target, channel_read_target}) {
      targets.push_back(make());
    }
    return targets;
  }();
  return all;
}

}  // namespace lzcheck::fuzz
