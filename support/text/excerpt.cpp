#include "support/text/excerpt.hpp"

#include <algorithm>

#include "support/text/escape.hpp"

namespace lzcheck::inline support {

std::string excerpt(ByteView bytes, std::size_t most) {
  std::string text = "\"";
  for (const std::uint8_t byte : bytes.first(std::min(most, bytes.size()))) {
    const bool plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
    text += plain ? std::string(1, static_cast<char>(byte)) : "\\x" + hex({&byte, 1});
  }
  return text + (bytes.size() > most ? "\"..." : "\"");
}

}  // namespace lzcheck::inline support
