#include "conformance/formats/deflate/faults/testing/faulty_decoder.hpp"

#include "conformance/formats/deflate/faults/testing/faulty_inflate.hpp"

namespace lzcheck::conformance::faults {

std::optional<Bytes> faulty_decode(Fault fault, Framing framing, ByteView stream,
                                   ByteView dictionary) {
  Input input(fault, stream);
  try {
    if (framing == Framing::deflate) return faulty_inflate(fault, input, dictionary);
    return framing == Framing::zlib ? faulty_zlib(fault, input, dictionary)
                                    : faulty_gzip(fault, input);
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace lzcheck::conformance::faults
