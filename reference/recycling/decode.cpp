#include "reference/recycling/decode.hpp"

#include <algorithm>
#include <deque>
#include <string>

#include "lzcheck/error.hpp"
#include "reference/deflate/block_codes.hpp"

namespace lzcheck::reference::recycling {
namespace {

/// σ: the input, with the recycled bits in front of it.
class RecyclingInput final : public BitSource {
 public:
  explicit RecyclingInput(ByteView stream) : source_(stream), input_(source_) {}

  unsigned bit() override {
    if (recycled_.empty()) return input_.bit();
    const bool first = recycled_.front();
    recycled_.pop_front();
    return first ? 1 : 0;
  }

  /// Line 21: σ := w · σ.
  void recycle(const Bits& w) {
    for (auto bit = w.rbegin(); bit != w.rend(); ++bit) recycled_.push_front(*bit);
  }

  std::uint64_t offset() const override { return input_.offset(); }
  std::size_t pending() const { return recycled_.size(); }

 private:
  MemorySource source_;
  BitReader input_;
  std::deque<bool> recycled_;
};

class Decompressor {
 public:
  Decompressor(ByteView stream, const RecyclingDesign& design, std::uint64_t max_output,
               Listener& listener)
      : bits_(stream), design_(design), max_output_(max_output), listener_(listener) {}

  Decoded run() {
    for (bool last = false; !last;) last = read_block();
    listener_.stream_end(place());
    return {std::move(output_), static_cast<std::size_t>((bits_.offset() + 7) / 8)};
  }

 private:
  Place place() const { return {bits_.offset(), bits_.pending(), output_.size()}; }

  /// Returns BFINAL.
  bool read_block() {
    const Place start = place();
    const bool last = bits_.bit() == 1;
    const std::uint32_t btype = bits_.number(2);
    if (btype == 3) {
      throw DataError(ErrorKind::reserved_block_type, start.offset,
                      "a block has the reserved type 3");
    }
    const auto type = static_cast<BlockType>(btype);
    listener_.block(start, type, last);
    if (type == BlockType::stored) {
      read_stored_data();
    } else {
      read_messages(type == BlockType::fixed ? fixed_codes() : read_codes());
    }
    return last;
  }

  /// No padding comes first: with recycled bits in front of it, the input has no byte boundaries.
  void read_stored_data() {
    const Place start = place();
    const std::uint32_t len = bits_.number(16);
    if (bits_.number(16) != 0xFFFF - len) {
      throw DataError(ErrorKind::stored_length, start.offset,
                      "a stored block's NLEN is not the one's complement of its LEN");
    }
    for (std::uint32_t i = 0; i < len; ++i)
      store(static_cast<std::uint8_t>(bits_.number(8)), start);
    listener_.stored(start, len);
  }

  BlockCodes read_codes() {
    const std::uint64_t start = bits_.offset();
    Observer no_observer;
    BlockCodes codes = read_dynamic_codes(bits_, no_observer);
    if (design_.distances != RecyclingDesign::Distances::full) return codes;
    const CodeLengths& lengths = codes.distances.lengths();
    for (std::size_t symbol = 0; symbol < distance_ranges.size(); ++symbol) {
      if (symbol < lengths.size() && lengths[symbol] > 0) continue;
      throw DataError(ErrorKind::incomplete_code, start,
                      "the distance code has to have all 30 symbols, but lacks symbol " +
                          std::to_string(symbol));
    }
    return codes;
  }

  void read_messages(const BlockCodes& codes) {
    const DistanceCode c2(design_, codes.distances.lengths());
    while (true) {
      const Place start = place();
      // Line 2: msg := receive C1.
      const unsigned symbol = codes.literals.decode(bits_);
      if (symbol == end_of_block) return listener_.block_end(start);
      if (symbol < end_of_block) {
        store(static_cast<std::uint8_t>(symbol), start);
        listener_.literal(start, output_.back());
      } else {
        read_match(read_length(bits_, symbol, start.offset), c2, start);
      }
    }
  }

  void read_match(std::uint32_t l, const DistanceCode& c2, const Place& start) {
    // Line 6: d := receive C2.
    const std::uint32_t d = c2.read(bits_);
    if (d == 0 || d > window || d > output_.size()) {
      throw DataError(ErrorKind::distance_too_far, start.offset,
                      "a match has distance " + std::to_string(d) + ", but the window has length " +
                          std::to_string(std::min<std::size_t>(window, output_.size())));
    }
    // Line 7: store copy of <l, d>.
    for (std::uint32_t i = 0; i < l; ++i) store(output_[output_.size() - d], start);
    // Lines 8 to 10: find copies of <l, d>, and i such that d_i = d.
    const Choice choice = c2.choice_among(find_copies(output_, start.position, l));
    const auto d_i = std::ranges::find(choice.distances, d);
    if (d_i == choice.distances.end()) {
      throw DataError(ErrorKind::ineligible_distance, start.offset,
                      "distance " + std::to_string(d) + " costs more than the closest copy's");
    }
    // Line 11: recycle R({d_1, ..., d_k}, C2)(i).
    const Bits w = choice.code.codeword(static_cast<std::size_t>(d_i - choice.distances.begin()));
    bits_.recycle(w);
    if (bits_.pending() > design_.pending_limit) {
      throw DataError(
          ErrorKind::recycling_limit, start.offset,
          "more than " + std::to_string(design_.pending_limit) + " recycled bits are pending");
    }
    listener_.match(start, {l, d}, choice.distances, w);
  }

  void store(std::uint8_t byte, const Place& start) {
    if (output_.size() == max_output_) {
      throw DataError(ErrorKind::output_limit, start.offset, "the output exceeds its limit");
    }
    output_.push_back(byte);
  }

  RecyclingInput bits_;
  RecyclingDesign design_;
  std::uint64_t max_output_;
  Listener& listener_;
  Bytes output_;
};

}  // namespace

Decoded decode(ByteView stream, const RecyclingDesign& design, std::uint64_t max_output,
               Listener& listener) {
  return Decompressor(stream, design, max_output, listener).run();
}

Decoded decode(ByteView stream, const RecyclingDesign& design, std::uint64_t max_output) {
  Listener no_listener;
  return decode(stream, design, max_output, no_listener);
}

}  // namespace lzcheck::reference::recycling
