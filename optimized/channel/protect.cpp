#include "optimized/channel/protect.hpp"

#include <algorithm>

#include "optimized/assert.hpp"
#include "optimized/channel/bit_queue.hpp"
#include "optimized/channel/chooser.hpp"
#include "optimized/deflate/encoder/block_plan.hpp"
#include "optimized/deflate/encoder/huffman.hpp"

namespace lzcheck::optimized::channel {
namespace {

using encoder::BlockType;
using encoder::CodeLengths;

/// Writes a protected body from its last bit to its first. A match's distance changes its segment's
/// bytes and hence that segment's parity, which earlier matches have to carry; going backwards,
/// each parity is final before it is needed. Records wait in `pending_` until groups encode them.
class BackwardWriter {
 public:
  BackwardWriter(ByteView trailer, ByteView digest, SegmentCode& code)
      : code_(code), reversed_(trailer.rbegin(), trailer.rend()) {
    add_record(digest);
  }

  /// `tokens` must be loaded in `chooser`, which sets their distances along the way.
  void put_block(std::span<const PackedToken> tokens, const CodeLengths& lengths, bool last,
                 Chooser& chooser) {
    use_codes(lengths);
    std::size_t unwritten = tokens.size();
    for (std::size_t index = chooser.groups().size(); index-- > 0;) {
      const Chooser::Group& group = chooser.groups()[index];
      const bool closes_block = group.closing_token == tokens.size();
      while (unwritten > group.closing_token + 1) put_token(tokens[--unwritten]);
      chooser.choose(index, next_number(group.bits));
      if (closes_block) put_literal_symbol(encoder::end_of_block);
    }
    while (unwritten > 0) put_token(tokens[--unwritten]);
    put_header(BlockType::dynamic, last);
  }

  ProtectedBody finish() {
    if (count_ % 2 == 1) {
      CodeLengths lengths;
      lengths.literals[0] = lengths.literals[encoder::end_of_block] = 1;
      lengths.distances[0] = lengths.distances[4] = 1;
      put_empty_block(BlockType::dynamic, lengths);
    }
    while (count_ > 0) put_empty_block(BlockType::fixed, encoder::fixed_lengths());
    add_parity_records(code_.segment_size());
    if (covered_ < reversed_.size()) add_parity_records(reversed_.size() - covered_);

    std::vector<bool> left_over(pending_.size());
    for (auto bit = left_over.rbegin(); bit != left_over.rend(); ++bit)
      *bit = pending_.take(1) != 0;
    std::ranges::reverse(reversed_);
    return {std::move(reversed_), std::move(left_over), channel_bits_};
  }

 private:
  void use_codes(const CodeLengths& lengths) {
    lengths_ = lengths;
    encoder::assign_codewords(lengths.literals, literal_words_);
    encoder::assign_codewords(lengths.distances, distance_words_);
  }

  /// Prepends at most 32 bits to the stream. The highest valid bits of `front_` come latest in the
  /// stream, so they are the first to complete a byte; the bits above them are stale.
  void put(std::uint32_t bits, unsigned count) {
    LZCHECK_ASSERT(count <= 32 && std::uint64_t{bits} >> count == 0,
                   "`bits` has no stray high bits");
    front_ = front_ << count | bits;
    for (count_ += count; count_ >= 8; count_ -= 8) {
      reversed_.push_back(static_cast<std::uint8_t>(front_ >> (count_ - 8)));
    }
  }

  void put_literal_symbol(unsigned symbol) {
    put(literal_words_[symbol], lengths_.literals[symbol]);
  }

  void put_token(PackedToken token) {
    if (token.is_literal()) return put_literal_symbol(token.head());
    const unsigned tail = token.tail();
    put(token.distance() - encoder::distance_base(tail), encoder::distance_extra_bits(tail));
    put(distance_words_[tail], lengths_.distances[tail]);
    const unsigned symbol = encoder::length_symbol(token.length());
    put(encoder::length_extra(token.length()), encoder::length_extra_bits(symbol));
    put_literal_symbol(symbol);
  }

  void put_header(BlockType type, bool last) {
    if (type == BlockType::dynamic) {
      const encoder::DynamicHeader header(lengths_);
      const auto fields = header.fields();
      for (auto field = fields.rbegin(); field != fields.rend(); ++field) {
        put(field->value, field->width);
      }
    }
    put((last ? 1U : 0U) | static_cast<unsigned>(type) << 1, 3);
  }

  void put_empty_block(BlockType type, const CodeLengths& lengths) {
    use_codes(lengths);
    put_literal_symbol(encoder::end_of_block);
    put_header(type, false);
  }

  /// Adds a parity record for each complete segment of `size` bytes that has none yet.
  void add_parity_records(std::size_t size) {
    for (; reversed_.size() - covered_ >= size; covered_ += size) {
      const auto end = reversed_.rend() - static_cast<std::ptrdiff_t>(covered_);
      add_record(code_.parity(Bytes(end - static_cast<std::ptrdiff_t>(size), end)));
    }
  }

  void add_record(ByteView record) {
    for (std::size_t bit = 8 * record.size(); bit-- > 0;) {
      pending_.push(std::uint64_t{record[bit / 8]} >> bit % 8, 1);
    }
    pending_.push(1, 1);
  }

  /// The number for a group of `bits` bits to encode, just before its closing token is written.
  std::uint64_t next_number(unsigned bits) {
    add_parity_records(code_.segment_size());
    channel_bits_ += bits;
    std::uint64_t number = 0;
    while (bits > 0 && pending_.size() > 0) number |= pending_.take(1) << --bits;
    return number;
  }

  SegmentCode& code_;
  Bytes reversed_;  ///< The finished bytes, last first.
  std::uint64_t front_ = 0;
  unsigned count_ = 0;       ///< Valid bits in `front_`: fewer than 8.
  std::size_t covered_ = 0;  ///< The bytes that have a record.
  BitQueue pending_;         ///< Record bits not yet encoded, last first.
  std::uint64_t channel_bits_ = 0;

  CodeLengths lengths_;
  std::array<std::uint16_t, encoder::max_symbols> literal_words_ = {};
  std::array<std::uint16_t, encoder::max_symbols> distance_words_ = {};
};

/// Huffman codes for the parse, with a codeword for every distance symbol, since the distances are
/// chosen later.
CodeLengths codes_for_any_distance(std::span<const PackedToken> tokens) {
  encoder::BlockCounts counts = encoder::count_symbols(tokens);
  for (std::uint32_t& count : counts.distances) ++count;
  CodeLengths lengths;
  encoder::huffman_lengths(counts.literals, lengths.literals);
  encoder::huffman_lengths(counts.distances, lengths.distances);
  return lengths;
}

}  // namespace

ProtectedBody protect(ByteView data, ByteView trailer, ByteView digest, SegmentCode& code) {
  struct Block {
    std::vector<PackedToken> tokens;
    std::size_t size;
    bool last;
  };
  std::vector<Block> blocks;
  encoder::gzip_parse(data, encoder::exhaustive_rules(), [&](const encoder::ParsedBlock& block) {
    blocks.push_back({{block.tokens.begin(), block.tokens.end()}, block.size, block.last});
  });

  BackwardWriter writer(trailer, digest, code);
  Chooser chooser(data);
  for (std::size_t position = data.size(); !blocks.empty(); blocks.pop_back()) {
    Block& block = blocks.back();
    position -= block.size;
    const CodeLengths lengths = codes_for_any_distance(block.tokens);
    chooser.load(position, block.tokens);
    writer.put_block(block.tokens, lengths, block.last, chooser);
  }
  return writer.finish();
}

}  // namespace lzcheck::optimized::channel
