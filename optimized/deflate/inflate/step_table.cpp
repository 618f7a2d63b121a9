// Builds the fast loop's table, with as much effort as the block is likely to repay.
//
// End-of-block occurs once, so the longest codeword has about as many bits as the block's count of
// tokens. A small block gets a narrow table of single codewords. A large one gets the widest table,
// in which a step also takes two literals, or a whole match, wherever their codewords fit.
#include "optimized/deflate/inflate/step_table.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "optimized/assert.hpp"

namespace lzcheck::optimized::inflate {
namespace {

/// The narrowest index of a token's first step. That of a distance is narrower: see `ends_token`.
constexpr unsigned least_index_bits = Step::ends_token >> 8;

/// A Step as an integer. No field overflows, so two partial steps are combined by adding them.
using Packed = std::uint64_t;

constexpr Packed packed(unsigned literals, unsigned length, unsigned code_bits, unsigned bits,
                        unsigned base) {
  return length | literals << 8 | code_bits << 24 | Packed{bits | base << 16} << 32;
}

/// Builds the table one index bit at a time, by doubling it. A pair of literals or a whole match
/// takes more bits than its first codeword alone, so it is written in a later round and replaces
/// that codeword's step.
class StepWriter {
 public:
  StepWriter(const BlockTables& tables, StepTable& table)
      : tables_(tables),
        table_(table),
        distance_bits_(std::clamp(tables.distances.longest(), 1U, least_index_bits - 1)),
        to_first_(packed(0, 0, 0, table.index_bits << 8, 1)) {}

  void write_distances() {
    Step* const steps = table_.steps.data();
    steps[0] = {};
    for (unsigned bits = 1; bits <= distance_bits_; ++bits) {
      double_table(steps, bits);
      for (const auto& [distance, input] : tables_.distances.of_length(bits)) {
        if (distance.base < Symbol::invalid) steps[input] = unpacked(to_first_ + part_of(distance));
      }
    }
  }

  void write_first_steps(bool joins_codewords) {
    std::fill_n(first_ + (1U << table_.index_bits), Step::max_length / sizeof(Step), Step{});
    first_[0] = {};
    for (unsigned bits = 1; bits <= table_.index_bits; ++bits) {
      double_table(first_, bits);
      if (joins_codewords) {
        write_matches(bits);
        write_pairs(bits);
      }
      write_singles(bits);
    }
  }

 private:
  static Step unpacked(Packed step) { return std::bit_cast<Step>(step); }

  static Packed part_of(Symbol distance) {
    return packed(0, 0, distance.code_bits, distance.bits, distance.base);
  }

  /// Writes the literals and the lengths that take `bits` bits. The codewords of one size are in
  /// the order of their symbols, so the literals come first.
  void write_singles(unsigned bits) {
    const auto codewords = tables_.literals.of_length(bits);
    const Packed literal = to_first_ + packed(0, 1, bits, bits, 0);
    auto next = codewords.begin();
    for (; next != codewords.end() && next->symbol.base < block_end; ++next) {
      first_[next->input] = unpacked(literal + (packed(next->symbol.base, 0, 0, 0, 0)));
    }
    literals_[bits] = {codewords.begin(), next};
    for (; next != codewords.end(); ++next) note_lengths(next->symbol, next->input);
    const Packed rest = packed(0, 0, bits, distance_bits_ << 8 | bits, 1);
    for (const unsigned length : lengths_of(bits)) {
      first_[table_.lengths[length].input] = unpacked(rest + packed(0, length, 0, 0, 0));
    }
  }

  /// Notes the lengths of a symbol for the round in which their extra bits fit.
  void note_lengths(Symbol symbol, unsigned input) {
    if (symbol.base == block_end || symbol.bits > table_.index_bits) return;
    const unsigned first = symbol.base - block_end;
    const unsigned end =
        std::min(first + (1U << (symbol.bits - symbol.code_bits)), Step::max_length + 1);
    unsigned count = length_counts_[symbol.bits];
    for (unsigned length = first; length < end; ++length, input += 1U << symbol.code_bits) {
      table_.lengths[length] = {static_cast<std::uint16_t>(input), symbol.bits};
      lengths_[symbol.bits][count++] = static_cast<std::uint16_t>(length);
    }
    LZCHECK_ASSERT(count <= Step::max_length, "each match length is noted at most once");
    length_counts_[symbol.bits] = count;
  }

  std::span<const std::uint16_t> lengths_of(unsigned bits) const {
    return {lengths_[bits].data(), length_counts_[bits]};
  }

  void write_pairs(unsigned bits) {
    const Packed pair = to_first_ + packed(0, 2, bits, bits, 0);
    for (unsigned first_bits = 1; first_bits < bits; ++first_bits) {
      const auto firsts = literals_[first_bits];
      if (firsts.empty()) continue;
      for (const auto& second : literals_[bits - first_bits]) {
        const Packed rest = pair + (Packed{second.symbol.base} << 16);
        Step* const steps = first_ + (second.input << first_bits);
        for (const auto& first : firsts)
          steps[first.input] = unpacked(rest + (Packed{first.symbol.base} << 8));
      }
    }
  }

  /// Writes the matches whose length and distance codeword take `bits` bits together.
  void write_matches(unsigned bits) {
    for (unsigned length_bits = 1; length_bits < bits; ++length_bits) {
      const auto distances = tables_.distances.of_length(bits - length_bits);
      if (distances.empty()) continue;
      for (const unsigned length : lengths_of(length_bits)) {
        const Packed rest = to_first_ + packed(0, length, length_bits, length_bits, 0);
        Step* const steps = first_ + table_.lengths[length].input;
        for (const auto& [distance, input] : distances) {
          if (distance.base < length || distance.base >= Symbol::invalid) continue;
          steps[input << length_bits] = unpacked(rest + part_of(distance));
        }
      }
    }
  }

  const BlockTables& tables_;
  StepTable& table_;
  Step* const first_ = table_.steps.data() + StepTable::first_step;
  const unsigned distance_bits_;
  const Packed to_first_;  ///< What all the steps that end a token have in common.

  // By their count of bits: the literals, and the match lengths.
  std::array<std::span<const LiteralTable::Codeword>, max_index_bits + 1> literals_;
  std::array<std::array<std::uint16_t, Step::max_length>, max_index_bits + 1> lengths_;
  std::array<unsigned, max_index_bits + 1> length_counts_ = {};
};

template <Dialect Which>
const StepTable& fixed_steps_of() {
  static const StepTable fixed = [] {
    StepTable table = {};
    table.build(fixed_tables(Which));
    return table;
  }();
  return fixed;
}

}  // namespace

void StepTable::build(const BlockTables& tables) {
  const unsigned longest = tables.literals.longest();
  index_bits = std::clamp(longest + 1, least_index_bits, max_index_bits);
  StepWriter writer(tables, *this);
  writer.write_distances();
  writer.write_first_steps(longest >= max_index_bits);
}

const StepTable& fixed_steps(Dialect dialect) {
  return dialect == Dialect::deflate64 ? fixed_steps_of<Dialect::deflate64>()
                                       : fixed_steps_of<Dialect::deflate>();
}

}  // namespace lzcheck::optimized::inflate
