#include "conformance/listing/listing.hpp"

#include <ostream>

#include "conformance/listing/line_stream.hpp"
#include "conformance/listing/listing_writer.hpp"
#include "conformance/registry/coding.hpp"

namespace lzcheck::conformance {

void write_listing(const Codec& codec, bool raw, ByteView stream, const Settings& settings,
                   std::ostream& output) {
  if (codec.assembler != nullptr) return codec.explain(stream, settings, output);
  LineStream comments([&output](std::string_view line) { output << "# " << line << '\n'; });
  ListingWriter writer(stream, output);
  try {
    explain(codec, stream, {.raw = raw, .settings = settings}, comments);
  } catch (const DataError& error) {
    writer.error(error);
    writer.rest();
    throw;
  }
  writer.rest();
}

}  // namespace lzcheck::conformance
