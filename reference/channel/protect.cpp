#include "reference/channel/protect.hpp"

#include <deque>

#include "reference/channel/groups.hpp"
#include "reference/deflate/block_plan.hpp"
#include "reference/recycling/bit_string.hpp"

namespace lzcheck::reference::channel {
namespace {

/// A bit string that is built from its end towards its start.
using BackwardBits = std::deque<bool>;

/// Puts what `write` writes in front of `tail`.
void prepend(BackwardBits& tail, const std::function<void(BitSink&)>& write) {
  recycling::Bits bits;
  recycling::BitAppender appender(bits);
  write(appender);
  tail.insert(tail.begin(), bits.begin(), bits.end());
}

void write_bytes(BitSink& bits, ByteView bytes) {
  for (const std::uint8_t byte : bytes) bits.number(byte, 8);
}

/// A choice changes the bytes of its segment, and with them that segment's parity. So the body is
/// built backwards, as a recycled stream is: each choice depends only on what follows it.
class BodyBuilder {
 public:
  BodyBuilder(ByteView data, SegmentCode& code) : data_(data), code_(code) {}

  ProtectedBody build(ByteView trailer, ByteView digest) {
    queue_record(digest);
    prepend(body_, [&](BitSink& bits) { write_bytes(bits, trailer); });
    std::vector<ParsedBlock> blocks = gzip_parse(data_, exhaustive_rules());
    for (std::size_t position = data_.size(); !blocks.empty(); blocks.pop_back()) {
      position -= blocks.back().data.size();
      prepend_block(blocks.back(), position);
    }
    align_front();
    queue_parity_of_whole_segments();
    if (body_.size() > covered_) queue_parity(body_.size() - covered_);
    return {recycling::packed({body_.begin(), body_.end()}),
            {pending_.begin(), pending_.end()},
            channel_bits_};
  }

 private:
  void prepend_block(ParsedBlock& block, std::size_t position) {
    // The codes are fixed before any distance is chosen, so every distance needs a codeword.
    BlockCounts counts = count_symbols(block.tokens);
    for (std::uint32_t& count : counts.distances) ++count;
    const CodeLengths literal_lengths = huffman_lengths(counts.literals);
    const CodeLengths distance_lengths = huffman_lengths(counts.distances);
    const SymbolWriter literals(literal_lengths);
    const SymbolWriter distances(distance_lengths);

    std::vector<Token>& tokens = block.tokens;
    std::vector<Group> groups = groups_of(data_, position, tokens);
    for (std::size_t i = tokens.size() + 1; i-- > 0;) {
      if (!groups.empty() && groups.back().closing_token == i) {
        queue_parity_of_whole_segments();
        choose(data_, groups.back(), take_pending(bits_carried(groups.back().combinations)),
               tokens);
        groups.pop_back();
      }
      prepend(body_, [&](BitSink& bits) {
        if (i == tokens.size()) return literals.write(bits, end_of_block);
        if (tokens[i].is_literal()) return literals.write(bits, tokens[i].byte);
        write_length(bits, literals, tokens[i].length);
        write_distance(bits, distances, tokens[i].distance);
      });
    }
    prepend(body_, [&](BitSink& bits) {
      write_block_header(bits, block.last, BlockType::dynamic);
      write_dynamic_codes(bits, literal_lengths, distance_lengths);
    });
  }

  /// The stream already ends on a byte boundary. Prepending empty blocks, a dynamic one of 99 bits
  /// and fixed ones of 10 bits, makes it start on one too.
  void align_front() {
    if (body_.size() % 2 == 1) {
      prepend(body_, [](BitSink& bits) {
        CodeLengths literals(end_of_block + 1, 0);
        literals[0] = literals[end_of_block] = 1;
        const CodeLengths distances = {1, 0, 0, 0, 1};
        write_block_header(bits, false, BlockType::dynamic);
        write_dynamic_codes(bits, literals, distances);
        write_tokens(bits, {}, literals, distances);
      });
    }
    while (body_.size() % 8 != 0) {
      prepend(body_, [](BitSink& bits) {
        write_block_header(bits, false, BlockType::fixed);
        write_tokens(bits, {}, fixed_literal_lengths(), fixed_distance_lengths());
      });
    }
  }

  void queue_parity_of_whole_segments() {
    const std::size_t bits = 8 * code_.segment_size();
    while (body_.size() - covered_ >= bits) queue_parity(bits);
  }

  /// Queues the parity of the last `bits` bits of the body that no parity covers yet.
  void queue_parity(std::size_t bits) {
    const auto end = body_.end() - static_cast<std::ptrdiff_t>(covered_);
    queue_record(code_.parity(recycling::packed({end - static_cast<std::ptrdiff_t>(bits), end})));
    covered_ += bits;
  }

  /// A record starts with a one, which distinguishes it from the zeros used as filler.
  void queue_record(ByteView record) {
    prepend(pending_, [&](BitSink& bits) {
      bits.bit(1);
      write_bytes(bits, record);
    });
  }

  /// Removes the last `bits` pending bits and returns them as a number. If there are too few, the
  /// front is padded with zeros.
  std::uint64_t take_pending(unsigned bits) {
    channel_bits_ += bits;
    std::uint64_t number = 0;
    for (unsigned place = bits; place-- > 0 && !pending_.empty(); pending_.pop_back()) {
      number |= std::uint64_t{pending_.back()} << place;
    }
    return number;
  }

  ByteView data_;
  SegmentCode& code_;
  BackwardBits body_;
  BackwardBits pending_;     ///< Record bits that are not yet embedded in a match choice.
  std::size_t covered_ = 0;  ///< The number of bits at the body's end that parity covers.
  std::uint64_t channel_bits_ = 0;
};

}  // namespace

ProtectedBody protect(ByteView data, ByteView trailer, ByteView digest, SegmentCode& code) {
  return BodyBuilder(data, code).build(trailer, digest);
}

}  // namespace lzcheck::reference::channel
