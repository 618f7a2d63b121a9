#include "reference/deflate/decode.hpp"

#include "reference/deflate/gzip_file.hpp"
#include "reference/deflate/inflate.hpp"
#include "reference/deflate/zlib_stream.hpp"

namespace lzcheck::reference {

std::uint64_t decode(Framing framing, Source& input, Sink& output, const Settings& settings,
                     Observer& observer) {
  BitReader bits(input);
  if (framing == Framing::gzip) {
    read_gzip_file(bits, output, settings.max_output, observer);
  } else if (framing == Framing::zlib) {
    read_zlib_stream(bits, output, settings.dictionary, settings.max_output, observer);
  } else if (framing == Framing::deflate64) {
    OutputStream stream(output, {}, settings.max_output, deflate64_dialect.window);
    inflate(bits, stream, observer, deflate64_dialect);
  } else {
    OutputStream stream(output, settings.dictionary, settings.max_output);
    inflate(bits, stream, observer);
  }
  return bits.offset() / 8;
}

std::uint64_t decode(Framing framing, Source& input, Sink& output, const Settings& settings) {
  Observer no_observer;
  return decode(framing, input, output, settings, no_observer);
}

Decoded decode(Framing framing, ByteView stream, const Settings& settings) {
  Decoded decoded;
  MemorySource input(stream);
  MemorySink output(decoded.data);
  decoded.consumed = decode(framing, input, output, settings);
  return decoded;
}

}  // namespace lzcheck::reference
