#include "reference/deflate/zlib_stream.hpp"

#include <string>

#include "lzcheck/error.hpp"
#include "reference/deflate/checksums.hpp"
#include "reference/deflate/inflate.hpp"
#include "reference/deflate/summing_sink.hpp"

namespace lzcheck::reference {
namespace {

/// 2.1: "All multi-byte numbers ... are stored with the MOST-significant byte first".
Element read_checksum(BitReader& bits, Field field, Observer& observer) {
  Element element = {field, bits.offset(), bits.offset() + 32};
  for (int byte = 0; byte < 4; ++byte) element.value = element.value * 256 + bits.number(8);
  observer.element(element);
  return element;
}

/// 2.2: CMF and FLG. Returns FDICT.
bool read_header(BitReader& bits, Observer& observer) {
  const Element cmf = read_field(bits, Field::cmf, 8, observer);
  const Element flg = read_field(bits, Field::zlib_flg, 8, observer);
  const std::uint32_t cm = cmf.value % 16;
  const std::uint32_t cinfo = cmf.value / 16;
  if ((cmf.value * 256 + flg.value) % 31 != 0) {
    throw DataError(ErrorKind::header_checksum, flg.start,
                    "not a zlib header: CMF * 256 + FLG is not a multiple of 31");
  }
  if (cm != 8) {
    throw DataError(ErrorKind::unsupported_method, cmf.start,
                    "the compression method is " + std::to_string(cm) + ", not 8 (Deflate)");
  }
  if (cinfo > 7) {
    throw DataError(ErrorKind::bad_parameter, cmf.start + 4,
                    "CINFO is " + std::to_string(cinfo) + ", a window of more than 32 KiB");
  }
  return (flg.value & 0x20) != 0;
}

void read_dictid(BitReader& bits, ByteView dictionary, Observer& observer) {
  const Element dictid = read_checksum(bits, Field::dictid, observer);
  if (dictionary.empty() || dictid.value != adler32(dictionary)) {
    throw DataError(ErrorKind::unknown_dictionary, dictid.start,
                    dictionary.empty() ? "the stream needs a preset dictionary"
                                       : "the stream needs another preset dictionary");
  }
}

}  // namespace

void read_zlib_stream(BitReader& bits, Sink& output, ByteView dictionary, std::uint64_t limit,
                      Observer& observer) {
  const bool fdict = read_header(bits, observer);
  if (fdict) read_dictid(bits, dictionary, observer);

  SummingSink<adler32, 1> data(output);
  OutputStream stream(data, fdict ? dictionary : ByteView{}, limit);
  inflate(bits, stream, observer);

  const Element stored = read_checksum(bits, Field::adler32, observer);
  if (stored.value != data.checksum()) {
    throw DataError(ErrorKind::checksum_mismatch, stored.start,
                    "the data's Adler-32 differs from the one in the trailer");
  }
}

}  // namespace lzcheck::reference
