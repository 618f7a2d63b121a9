#include "conformance/formats/deflate/faults/testing/faulty_code.hpp"

namespace lzcheck::conformance::faults {

using enum Fault;

Code::Code(Fault fault, Alphabet alphabet, const CodeLengths& lengths)
    : FaultyPart(fault), alphabet_(alphabet) {
  for (const unsigned length : lengths) {
    ++counts_[length];
    longest_ = std::max(longest_, length);
  }
  std::array<unsigned, 17> next = {};
  for (unsigned length = 1; length < 16; ++length)
    next[length + 1] = next[length] + counts_[length];
  symbols_.resize(next[16]);
  for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
    if (lengths[symbol] != 0) symbols_[next[lengths[symbol]]++] = symbol;
  }
  if (has(codeword_count_of_8_bits)) {
    for (unsigned& count : counts_) count %= 256;
  }
}

int Code::unused_space(unsigned longest) const {
  int unused = 1;
  for (unsigned length = 1; length <= longest; ++length) {
    unused = 2 * unused - static_cast<int>(counts_[length]);
  }
  return unused;
}

/// The size of a two-level table in which each subtable is as deep as its longest codeword.
std::size_t Code::table_entries(unsigned root_bits) const {
  std::size_t entries = std::size_t{1} << root_bits;
  unsigned filled = 0;  // How much of the current subtable is used, in 15-bit codewords.
  for (unsigned length = root_bits + 1; length <= longest_; ++length) {
    for (unsigned i = 0; i < counts_[length]; ++i) {
      filled = (filled + (1U << (15 - length))) % (1U << (15 - root_bits));
      if (filled == 0) entries += std::size_t{1} << (length - root_bits);
    }
  }
  return entries;
}

void Code::check() const {
  const bool may_oversubscribe =
      has_for(Alphabet::literals, oversubscribed_literals_accepted) ||
      has_for(Alphabet::distances, oversubscribed_distances_accepted) ||
      has_for(Alphabet::code_lengths, oversubscribed_code_lengths_accepted);
  if (has(code_space_summed_in_16_bits) && unused_space(15) % 65536 == 0) return;
  if (has(oversubscribed_lone_length_accepted) && longest_ == 1) return;
  refuse_if(unused_space(has(oversubscription_at_15_bits_unseen) ? 14 : 15) < 0 &&
            !may_oversubscribe);
  if (unused_space(15) > 0) check_incomplete();

  refuse_if(has_for(Alphabet::code_lengths, code_length_codeword_of_7_bits_refused) &&
            longest_ == 7);
  refuse_if(has_for(Alphabet::literals, literal_codeword_of_15_bits_refused) && longest_ == 15);
  refuse_if(has_for(Alphabet::distances, distance_codeword_of_15_bits_refused) && longest_ == 15);
  // The largest tables that valid codes need have 852 and 592 entries.
  refuse_if(has_for(Alphabet::literals, literal_subtables_too_small) && table_entries(9) > 850);
  refuse_if(has_for(Alphabet::distances, distance_subtables_too_small) && table_entries(6) > 590);
}

void Code::check_incomplete() const {
  if (has_for(Alphabet::literals, incomplete_literals_accepted) ||
      has_for(Alphabet::distances, incomplete_distances_accepted) ||
      has_for(Alphabet::code_lengths, incomplete_code_lengths_accepted) ||
      (has(incomplete_by_one_15_bit_codeword_accepted) && unused_space(15) == 1)) {
    return;
  }
  refuse_if(alphabet_ == Alphabet::code_lengths || symbols_.size() > 1);
  refuse_if(longest_ > 1 && !has(lone_codeword_of_any_length_accepted));
  refuse_if(has_for(Alphabet::distances,
                    empty() ? empty_distance_code_refused : lone_distance_code_refused));
  refuse_if(has_for(Alphabet::literals, lone_end_of_block_code_refused));
}

unsigned Code::decode(Input& input) const {
  refuse_if(has(longest_codeword_must_fit_in_input) && input.bits_left() < longest_);
  refuse_if(has_for(Alphabet::distances, longest_distance_codeword_must_fit_in_input) &&
            input.bits_left() < longest_);
  if (alphabet_ == Alphabet::distances && symbols_.size() <= 1) {
    if (empty() && has(empty_distance_code_reads_as_distance_1)) return 0 * input.bit();
    if (!empty() && has(lone_distance_code_taken_for_symbol_0)) return 0 * input.bit();
    if (!empty() && has(lone_distance_code_takes_no_bits)) return symbols_.front();
  }
  unsigned rank = 0;  // Among the nodes at this depth that shorter codewords leave free.
  unsigned shorter = 0;
  for (unsigned length = 1; length <= longest_; ++length) {
    rank = 2 * rank + input.bit();
    if (rank < counts_[length]) {
      const unsigned symbol = symbols_[shorter + rank];
      const bool missed = has(long_end_of_block_codeword_missed) && symbol == 256 && length > 11;
      return missed ? 0 : symbol;
    }
    rank -= counts_[length];
    shorter += counts_[length];
  }
  throw Refusal{};
}

}  // namespace lzcheck::conformance::faults
