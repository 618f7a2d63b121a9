// The listing of any bytes, valid or not, assembles to the same bytes.

#include <sstream>

#include "conformance/listing/assembler.hpp"
#include "conformance/listing/listing.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

std::string listing_disagreement(const Codec& codec, ByteView stream, Settings settings) {
  settings.max_output = std::min<std::uint64_t>(settings.max_output, 40 * kibibyte);
  std::ostringstream listing;
  try {
    write_listing(codec, false, stream, settings, listing);
  } catch (const DataError&) {
    // The listing of an invalid stream also holds all of its bytes.
  }
  try {
    if (std::ranges::equal(assemble(as_bytes(listing.str())), stream)) return "";
    return "this listing assembles to other bytes:\n" + listing.str();
  } catch (const ListingError& error) {
    return std::string(error.what()) + ", in this listing:\n" + listing.str();
  }
}

Target explain_target(const Codec& codec) {
  const auto check = [&codec](const Input& input) {
    return listing_disagreement(codec, input.body, Chosen(codec, input).for_decoding());
  };
  return {"explain-" + codec.name, check, stream_mutator(codec)};
}

}  // namespace lzcheck::fuzz
