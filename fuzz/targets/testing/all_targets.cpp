#include <map>

#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {

#define LZCHECK_ENTRY(name) FormatChecks name##_checks();
#include "generated/fuzz_checks.inc"
#undef LZCHECK_ENTRY

namespace {

std::vector<Target> make_targets() {
  std::map<std::string, FormatChecks> checks;
#define LZCHECK_ENTRY(name) checks[#name] = name##_checks();
#include "generated/fuzz_checks.inc"
#undef LZCHECK_ENTRY

  std::vector<Target> targets;
  for (const conformance::Codec& codec : conformance::all_codecs()) {
    targets.push_back(decode_target(codec, checks[codec.format]));
    targets.push_back(encode_target(codec, checks[codec.format]));
    if (codec.assembler != nullptr) targets.push_back(explain_target(codec));
  }
  std::vector<std::string> listings;
  for (const auto& [format, added] : checks) {
    targets.insert(targets.end(), added.targets.begin(), added.targets.end());
    listings.insert(listings.end(), added.listings.begin(), added.listings.end());
  }
  targets.insert(targets.end(), {assemble_target(std::move(listings)), container_target(),
                                 known_list_target(), adapter_reply_target()});
  return targets;
}

}  // namespace

const std::vector<Target>& all_targets() {
  static const std::vector<Target> all = make_targets();
  return all;
}

}  // namespace lzcheck::fuzz
