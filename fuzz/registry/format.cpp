#include "fuzz/registry/format.hpp"

#include <map>
#include <stdexcept>
#include <string>

namespace lzcheck::fuzz {

#define LZCHECK_ENTRY(name) Format name##_format();
#include "generated/fuzz_formats.inc"
#undef LZCHECK_ENTRY

const Format& format_of(const conformance::Codec& codec) {
  static const std::map<std::string, Format> formats = {
#define LZCHECK_ENTRY(name) {#name, name##_format()},
#include "generated/fuzz_formats.inc"
#undef LZCHECK_ENTRY
  };
  const auto found = formats.find(codec.format);
  if (found != formats.end()) return found->second;
  throw std::logic_error("there is no fuzz/formats/" + codec.format + "/entry.cpp");
}

}  // namespace lzcheck::fuzz
