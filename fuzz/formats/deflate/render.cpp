#include "fuzz/formats/deflate/draft.hpp"
#include "fuzz/formats/deflate/headers.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using conformance::Content;
using conformance::flate::Framed;
using conformance::flate::Stream;

std::uint32_t spoiled(std::uint32_t right, const Flaw& flaw) {
  const std::array readings = {0U, conformance::flate::byte_swapped(right), right + 1, right - 1};
  return flaw.reading < readings.size() ? readings.at(flaw.reading) : right ^ flaw.amount;
}

class MemberWriter {
 public:
  /// `earlier` is the output of the members before this one.
  MemberWriter(const Member& member, const Dialect& dialect, const Content& earlier)
      : member_(member), earlier_(earlier), stream_(member.dictionary, dialect) {}

  Framed write(Framing framing) {
    const Flaw& flaw = member_.flaw;
    for (const Block& block : member_.blocks) {
      for (std::uint32_t left = block.times; left-- > 0;) {
        const bool is_last = left == 0 && &block == &member_.blocks.back();
        stream_.last(is_last && flaw.defect != Defect::no_last_block);
        write_block(block, is_last && flaw.defect == Defect::open_block);
      }
    }
    stream_.pad(member_.padding);
    Framed framed = in_framing(framing);
    if (flaw.defect != Defect::no_last_block || flaw.reading != 0) return framed;
    return framed.cut(framed.bytes.size() - trailer_size(framing));
  }

 private:
  Framed in_framing(Framing framing) const {
    const Flaw& flaw = member_.flaw;
    conformance::flate::ZlibFields zlib = member_.zlib;
    conformance::flate::GzipFields gzip = member_.gzip;
    if (flaw.defect == Defect::wrong_checksum) {
      const conformance::flate::Sums sums = stream_.sums();
      zlib.adler32 = spoiled(sums.adler32, flaw);
      gzip.crc32 = spoiled(sums.crc32, flaw);
    } else if (flaw.defect == Defect::wrong_size) {
      gzip.isize = spoiled(static_cast<std::uint32_t>(stream_.output_size()), flaw);
    }
    if (is_bare(framing)) return framed(framing, stream_);
    return framing == Framing::zlib ? zlib_stream(stream_, zlib) : gzip_member(stream_, gzip);
  }

  void write_block(const Block& block, bool is_open) {
    const Flaw& flaw = block.flaw;
    if (flaw.defect == Defect::reserved_type) {
      if (flaw.reading == 0) {
        stream_.block_header(3);
        return;
      }
      stream_.mistyped(3);
    }
    if (block.type == BlockType::stored) return write_stored(block, is_open);
    if (block.type == BlockType::fixed) {
      stream_.fixed();
    } else if (is_header_defect(flaw.defect)) {
      open_flawed_block(stream_, *block.header, flaw);
    } else {
      stream_.dynamic(*block.header);
    }
    for (const Phrase& phrase : block.phrases) {
      for (std::uint32_t i = 0; i < phrase.times; ++i) write_phrase(phrase);
    }
    if (!is_open) stream_.symbol(flaw.defect == Defect::ends_in_286 ? 286 : 256);
  }

  void write_stored(const Block& block, bool is_open) {
    Bytes data;
    for (const Phrase& phrase : block.phrases)
      data.insert(data.end(), phrase.times, phrase.token.byte);
    const std::uint32_t missing = is_open ? member_.flaw.amount : 0;
    const auto len = std::min(static_cast<std::uint32_t>(data.size()) + missing, max_stored);
    std::uint32_t nlen = len ^ 0xFFFF;
    if (const Flaw& flaw = block.flaw; flaw.defect == Defect::wrong_nlen)
      nlen = flaw.reading == 0 ? len : flaw.reading == 1 ? 0 : nlen ^ flaw.amount;
    stream_.stored_as(len, nlen, data, block.padding);
  }

  void write_phrase(const Phrase& phrase) {
    const auto [length, distance, byte] = phrase.token;
    const Flaw& flaw = phrase.flaw;
    if (phrase.is_plain_literal()) {
      stream_.literal(byte);
      return;
    }
    if (flaw.defect == Defect::length_symbol) {
      stream_.symbol(flaw.amount);
      if (flaw.reading == 0) return;
    } else {
      stream_.length_as(phrase.length_symbol(), length);
    }
    if (flaw.defect == Defect::distance_symbol) {
      stream_.distance_symbol(flaw.amount).bits(0, flaw.reading);
    } else {
      stream_.distance(distance);
    }
    if (flaw.defect == Defect::too_far) return yield_from_before(length, distance, flaw.reading);
    stream_.yields_copy(length, distance);
  }

  /// What a decoder without the check copies for a match that starts before the data. By `reading`:
  /// from the first byte instead; from the earlier members; from what those left in a ring buffer;
  /// or zeros.
  void yield_from_before(unsigned length, unsigned distance, unsigned reading) {
    const std::size_t ring = stream_.dialect().window;
    if (reading == 0 && stream_.reach() > 0) {
      stream_.yields_copy(length, stream_.reach());
      return;
    }
    const Bytes earlier = reading == 1 || reading == 2 ? earlier_.bytes() : Bytes();
    for (; length > 0 && distance > stream_.reach(); --length) {
      const std::size_t back = distance - stream_.reach();
      std::size_t place = reading == 1 ? earlier.size() - back : ring - back;
      while (reading == 2 && place + ring < earlier.size()) place += ring;
      stream_.yields(Bytes{place < earlier.size() ? earlier[place] : std::uint8_t{0}});
    }
    if (length > 0) stream_.yields_copy(length, distance);
  }

  const Member& member_;
  const Content& earlier_;
  Stream stream_;
};

}  // namespace

Framed render(Draft draft) {
  fit(draft, plain_header);
  Framed whole;
  for (const Member& member : draft.members) {
    const Framed one = MemberWriter(member, draft.dialect(), whole.output).write(draft.framing);
    whole.bytes.append(one.bytes.bytes(), member.times);
    whole.output.append(one.output.bytes(), member.times);
    whole.dictionary = one.dictionary;
  }
  const std::size_t size = whole.bytes.size();
  const Flaw& flaw = draft.flaw;
  const std::size_t amount = std::min<std::size_t>(flaw.amount, size);
  if (flaw.defect == Defect::cut_from_end) return whole.cut(size - amount);
  if (flaw.defect == Defect::cut_from_start) return whole.cut(amount);
  if (flaw.defect != Defect::trailing) return whole;
  return whole.trailed_by(Bytes(flaw.amount, static_cast<std::uint8_t>(flaw.reading)));
}

}  // namespace lzcheck::fuzz::draft
