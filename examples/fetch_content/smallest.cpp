#include "smallest.hpp"

#include <lzcheck/lzcheck.hpp>
#include <map>

std::string smallest_codec(const std::string& text) {
  std::map<std::size_t, std::string> by_size;
  for (const std::string& codec : lzcheck::codec_names()) {
    const lzcheck::Bytes stream = lzcheck::compress(codec, lzcheck::as_bytes(text), {.raw = true});
    const lzcheck::Decoded back = lzcheck::decompress(codec, stream, {.raw = true});
    if (lzcheck::as_text(back.data) != text) throw std::logic_error(codec + " lost data");
    by_size.emplace(stream.size(), codec);
  }
  return by_size.begin()->second + " " + std::to_string(by_size.begin()->first);
}
