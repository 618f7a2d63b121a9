// The decoder of docs/formats/recycling.md.
//
// It uses inflate's tables and bit buffer. After each match, CandidateFinder lists the match's
// copies, ChoiceCode computes the codeword of the one that was used, and RecyclingInput shifts that
// into the bit buffer, where it is read like any other input. A match with only one copy skips the
// last two steps.
#include "optimized/recycling/decode.hpp"

#include <string>

#include "optimized/assert.hpp"
#include "optimized/deflate/inflate/dynamic_header.hpp"
#include "optimized/recycling/choice_code.hpp"
#include "optimized/recycling/recycling_input.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/recycling/decode.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/match_copy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::recycling::HWY_NAMESPACE {
namespace {

using inflate::Symbol;
using DistanceLengths = std::array<std::uint8_t, distance_symbols>;

DistanceLengths lengths_of(const inflate::DistanceTable& table) {
  DistanceLengths lengths = {};
  for (std::uint8_t length = 1; length <= inflate::max_code_bits; ++length) {
    for (const auto& codeword : table.of_length(length)) {
      const unsigned base = codeword.symbol.base;
      if (base < Symbol::invalid) lengths[distance_symbol(base)] = length;
    }
  }
  return lengths;
}

class Decoder {
 public:
  Decoder(ByteView stream, const RecyclingDesign& design, std::uint64_t max_output)
      : input_(stream, design.pending_limit), design_(design), max_output_(max_output) {
    output_.reserve(std::min<std::uint64_t>({4 * stream.size(), max_output, max_frame_data}) +
                    growth + slack);
  }

  Decoded run() {
    for (bool last = false; !last;) last = read_block();
    output_.resize(size_);
    return {std::move(output_),
            static_cast<std::size_t>((input_.stream_offset(input_.offset()) + 7) / 8)};
  }

 private:
  /// Wide copies and the search for candidates may touch this many bytes past a match.
  static constexpr std::size_t slack = 64;
  static constexpr std::size_t growth = 32768;

  [[noreturn]] HWY_NOINLINE void refuse(ErrorKind kind, std::uint64_t bit_offset,
                                        const std::string& cause) const {
    throw DataError(kind, input_.stream_offset(bit_offset), cause);
  }

  /// Returns BFINAL.
  bool read_block() {
    const std::uint64_t bit_offset = input_.offset();
    const std::uint32_t header = input_.number(3);
    switch (header / 2) {
      case 0:
        read_stored_data();
        break;
      case 1:
        read_messages(inflate::fixed_tables());
        break;
      case 2:
        read_codes();
        read_messages(*tables_);
        break;
      default:
        refuse(ErrorKind::reserved_block_type, bit_offset, "a block has the reserved type 3");
    }
    return header % 2 == 1;
  }

  void read_stored_data() {
    const std::uint64_t bit_offset = input_.offset();
    const std::uint32_t sizes = input_.number(32);
    if (((sizes ^ sizes >> 16) & 0xFFFF) != 0xFFFF) {
      refuse(ErrorKind::stored_length, bit_offset,
             "a stored block's NLEN is not the one's complement of its LEN");
    }
    for (std::uint32_t left = sizes & 0xFFFF; left > 0; --left) {
      const auto byte = static_cast<std::uint8_t>(input_.number(8));
      *extend(1) = byte;
    }
  }

  void read_codes() {
    const std::uint64_t bit_offset = input_.offset();
    bool complete = false;
    try {
      complete = inflate::DynamicHeader().read(input_, *tables_);
    } catch (const DataError& error) {
      refuse(error.kind(), error.bit_offset(), error.what());
    }
    if (!complete) input_.refuse_as_truncated();
    if (design_.distances != RecyclingDesign::Distances::full) return;
    const DistanceLengths lengths = lengths_of(tables_->distances);
    const auto lacking = std::ranges::find(lengths, 0);
    if (lacking == lengths.end()) return;
    refuse(ErrorKind::incomplete_code, bit_offset,
           "the distance code has to have all 30 symbols, but lacks symbol " +
               std::to_string(lacking - lengths.begin()));
  }

  void read_messages(const inflate::BlockTables& tables) {
    const ChoiceCode choices(design_, lengths_of(tables.distances));
    const bool flat = design_.distances == RecyclingDesign::Distances::flat;
    while (true) {
      input_.fill();  // Enough for a whole match, unless the input ends.
      const std::uint64_t bit_offset = input_.offset();
      const unsigned value = take(tables.literals.decode(input_.buffer.bits));
      if (value < inflate::block_end) {
        *extend(1) = static_cast<std::uint8_t>(value);
        continue;
      }
      if (value == inflate::block_end) return;
      if (value >= Symbol::invalid) refuse_symbol(value, "length", bit_offset);
      const unsigned distance = take(flat ? Symbol{flat_distance_bits, 0, 0}
                                          : tables.distances.decode(input_.buffer.bits));
      copy_and_recycle(value - inflate::block_end, distance, choices, bit_offset);
    }
  }

  HWY_INLINE unsigned take(Symbol symbol) {
    if (HWY_UNLIKELY(symbol.bits > input_.buffer.count)) input_.refuse_as_truncated();
    const unsigned value = symbol.value(input_.buffer.bits);
    input_.buffer.drop(symbol.bits);
    return value;
  }

  HWY_INLINE void copy_and_recycle(unsigned length, unsigned distance, const ChoiceCode& choices,
                                   std::uint64_t bit_offset) {
    const std::size_t position = size_;
    if (HWY_UNLIKELY(distance - 1 >= std::min<std::size_t>(position, window))) {
      refuse_distance(distance, bit_offset);
    }
    std::uint8_t* const here = extend(length);
    optimized::HWY_NAMESPACE::copy_match(here, distance, length);
    LZCHECK_ASSERT(size_ + slack <= output_.size(), "the bytes after the match are readable");
    const Candidates candidates = finder_.find(here, position, length);
    if (is_single(candidates)) return;

    const ChoiceCode::Codeword word = choices.codeword(candidates, distance);
    if (HWY_UNLIKELY(word.length > ChoiceCode::max_bits)) {
      refuse(ErrorKind::ineligible_distance, bit_offset,
             "distance " + std::to_string(distance) + " costs more than the closest copy's");
    }
    if (HWY_UNLIKELY(input_.recycle(word.bits, word.length) > design_.pending_limit)) {
      refuse(ErrorKind::recycling_limit, bit_offset,
             "more than " + std::to_string(design_.pending_limit) + " recycled bits are pending");
    }
  }

  /// Adds `count` bytes to the output, and returns where they go.
  HWY_INLINE std::uint8_t* extend(std::size_t count) {
    if (HWY_UNLIKELY(size_ + count > room_)) grow(count);
    size_ += count;
    return output_.data() + size_ - count;
  }

  HWY_NOINLINE void grow(std::size_t count) {
    if (size_ + count > max_output_) {
      refuse(ErrorKind::output_limit, input_.offset(), "the output exceeds its limit");
    }
    room_ = static_cast<std::size_t>(std::min<std::uint64_t>(size_ + growth, max_output_));
    output_.resize(room_ + slack);
  }

  [[noreturn]] HWY_NOINLINE void refuse_symbol(unsigned value, const std::string& meaning,
                                               std::uint64_t bit_offset) const {
    if (value == Symbol::unused) {
      refuse(ErrorKind::unused_codeword, bit_offset, "no symbol has the codeword that comes next");
    }
    refuse(ErrorKind::invalid_symbol, bit_offset,
           "symbol " + std::to_string(value - Symbol::invalid) + " stands for no " + meaning);
  }

  [[noreturn]] HWY_NOINLINE void refuse_distance(unsigned distance,
                                                 std::uint64_t bit_offset) const {
    if (distance >= Symbol::invalid) refuse_symbol(distance, "distance", bit_offset);
    refuse(ErrorKind::distance_too_far, bit_offset,
           "a match has distance " + std::to_string(distance) + ", but the window has length " +
               std::to_string(std::min<std::size_t>(window, size_)));
  }

  RecyclingInput input_;
  RecyclingDesign design_;
  std::uint64_t max_output_;
  std::unique_ptr<inflate::BlockTables> tables_ =
      std::make_unique_for_overwrite<inflate::BlockTables>();
  CandidateFinder finder_;
  Bytes output_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

Decoded decode_stream(ByteView stream, const RecyclingDesign& design, std::uint64_t max_output) {
  return Decoder(stream, design, max_output).run();
}

}  // namespace
}  // namespace lzcheck::optimized::recycling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::recycling {
namespace {

HWY_EXPORT(decode_stream);

}  // namespace

Decoded decode(ByteView stream, const RecyclingDesign& design, std::uint64_t max_output) {
  return HWY_DYNAMIC_DISPATCH(decode_stream)(stream, design, max_output);
}

}  // namespace lzcheck::optimized::recycling
#endif
