#include "optimized/channel/extract.hpp"

#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"
#include "optimized/channel/bit_queue.hpp"
#include "optimized/channel/chooser.hpp"
#include "optimized/channel/token_reader.hpp"

namespace lzcheck::optimized::channel {
namespace {

using Step = TokenReader::Step;

/// Reads the distance channel until `bits` holds `wanted` bits or the stream ends.
void read_distances(TokenReader& reader, BitQueue& bits, std::uint64_t wanted) {
  recycling::CandidateFinder finder;
  std::uint64_t combinations = 1;
  std::uint64_t number = 0;
  while (bits.size() < wanted) {
    const Step step = reader.next();
    if (step == Step::stream_end) return;
    if (const auto [length, distance] = reader.match();
        step == Step::match && distance <= recycling::window) {
      std::uint32_t copies = 0;
      std::uint32_t rank = 0;
      for (const recycling::Interval& interval :
           finder.find(reader.end() - length, reader.size() - length, length)) {
        // The match's own distance is in the last interval that does not start beyond it.
        if (interval.first <= distance) rank = copies + (distance - interval.first) / interval.step;
        copies += interval.count;
      }
      number += combinations * rank;
      combinations *= copies;
    }
    if (step != Step::block_end && !is_full(combinations)) continue;
    bits.push(number, bits_carried(combinations));
    combinations = 1;
    number = 0;
  }
}

void read_lengths(TokenReader& reader, BitQueue& bits, std::uint64_t wanted) {
  for (Step step = reader.next(); step != Step::stream_end && bits.size() < wanted;) {
    const bool is_match = step == Step::match;
    const Match match = reader.match();
    step = reader.next();
    if (!is_match) continue;
    const bool shortened = step == Step::literal && match.length < encoder::max_length &&
                           reader.end()[-1] == *(reader.end() - 1 - match.distance);
    if (shortened || match.length > encoder::min_length) bits.push(shortened ? 1 : 0, 1);
  }
}

/// Delivers a protected body one segment at a time, each corrected with the next parity record.
class SegmentSource final : public Source {
 public:
  SegmentSource(ByteBuffer body, SegmentCode& code, BitQueue& records)
      : start_(body.data()), rest_(body), code_(code), records_(records) {}

  ByteView next() override {
    if (rest_.empty()) return {};
    const std::size_t remainder = rest_.size() % code_.segment_size();
    const ByteBuffer segment = rest_.first(remainder > 0 ? remainder : code_.segment_size());
    code_.mend(segment, record(code_.parity_size()));
    rest_ = rest_.subspan(segment.size());
    return segment;
  }

  Bytes record(std::size_t size) {
    while (records_.size() > 8 * size) {
      if (records_.take(1) != 0) return records_.take_bytes(size);
    }
    throw DataError(ErrorKind::truncated, 8 * static_cast<std::uint64_t>(rest_.data() - start_),
                    "the side channel lacks a parity or digest record");
  }

 private:
  const std::uint8_t* start_;
  ByteBuffer rest_;
  SegmentCode& code_;
  BitQueue& records_;
};

}  // namespace

Bytes extract(ByteView stream, ChannelMethod method, std::size_t size) {
  MemorySource source(stream);
  TokenReader reader(source, no_output_limit);
  BitQueue bits;
  (method == ChannelMethod::distance ? read_distances : read_lengths)(reader, bits, 8 * size);
  return bits.take_bytes(size);
}

Bytes mend(ByteBuffer body, ByteView first_bits, std::size_t digest_size, SegmentCode& code,
           std::uint64_t max_output) {
  BitQueue records(first_bits);
  SegmentSource segments(body, code, records);
  TokenReader reader(segments, max_output);
  read_distances(reader, records, UINT64_MAX);
  while (!segments.next().empty()) {
    // What is left holds only the trailer.
  }
  return segments.record(digest_size);
}

}  // namespace lzcheck::optimized::channel
