#include "conformance/properties/testing/format_page.hpp"

#include <sstream>

#include "support/io/input_file.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {

std::string format_page(std::string_view name) {
  return std::string(as_text(read_file("docs/formats/" + std::string(name) + ".md")));
}

std::string missing_from_example(const Codec& codec, std::string_view page, std::string_view text) {
  const std::string content = format_page(page);
  const Bytes stream = codec.reference.encode(as_bytes(text), {});
  if (codec.optimized.encode(as_bytes(text), {}) != stream) return "the encoders differ";
  if (content.find('`' + hex(stream) + '`') == std::string::npos) return hex(stream);
  if (codec.assembler != nullptr) return "";
  std::ostringstream listing;
  codec.explain(stream, {}, listing);
  return content.find(listing.str()) == std::string::npos ? listing.str() : "";
}

}  // namespace lzcheck::conformance
