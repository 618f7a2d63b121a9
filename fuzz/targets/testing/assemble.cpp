// Any text is refused with its line, or assembles to a stream within the limit, whose own listing
// assembles to the same bytes.

#include "conformance/listing/assembler.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

constexpr AssemblyLimits limits = {.stream = 8 * kibibyte, .data = 64 * kibibyte};

std::string check(const Input& input) {
  Bytes stream;
  try {
    stream = assemble(input.body, limits);
  } catch (const ListingError& error) {
    const std::string message = error.what();
    return message.starts_with("line ") ? "" : "this message names no line: " + message;
  }
  if (stream.size() > limits.stream) return "the stream passes its limit";
  for (const Codec& codec : all_codecs()) {
    if (codec.assembler == nullptr) continue;
    if (std::string mismatch = listing_disagreement(codec, stream, {}); !mismatch.empty())
      return mismatch;
  }
  return "";
}

}  // namespace

Target assemble_target(std::vector<std::string> listings) {
  return {"assemble", check, text_mutator(std::move(listings))};
}

}  // namespace lzcheck::fuzz
