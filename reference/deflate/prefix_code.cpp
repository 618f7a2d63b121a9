#include "reference/deflate/prefix_code.hpp"

#include "lzcheck/error.hpp"

namespace lzcheck::reference {

std::vector<std::uint32_t> assign_codewords(const CodeLengths& lengths) {
  // 1) Count the number of codes for each code length.
  std::array<std::uint32_t, max_code_length + 1> bl_count = {};
  for (const unsigned length : lengths) {
    if (length != 0) ++bl_count.at(length);
  }
  // 2) Find the numerical value of the smallest code for each code length.
  std::array<std::uint32_t, max_code_length + 1> next_code = {};
  for (unsigned bits = 1; bits <= max_code_length; ++bits) {
    next_code[bits] = (next_code[bits - 1] + bl_count[bits - 1]) * 2;
  }
  // 3) Assign consecutive values to all codes of the same length.
  std::vector<std::uint32_t> codewords;
  for (const unsigned length : lengths) codewords.push_back(length == 0 ? 0 : next_code[length]++);
  return codewords;
}

int unused_code_space(const CodeLengths& lengths) {
  int unused = 1 << max_code_length;
  for (const unsigned length : lengths) {
    if (length != 0) unused -= 1 << (max_code_length - length);
  }
  return unused;
}

PrefixCode::PrefixCode(CodeLengths lengths) : lengths_(std::move(lengths)), nodes_(1) {
  const std::vector<std::uint32_t> codewords = assign_codewords(lengths_);
  for (unsigned symbol = 0; symbol < lengths_.size(); ++symbol) {
    if (lengths_[symbol] == 0) continue;
    std::size_t node = 0;
    for (unsigned place = lengths_[symbol]; place-- > 0;) {
      const unsigned edge = (codewords[symbol] >> place) & 1U;
      if (!nodes_[node].children[edge]) {
        nodes_[node].children[edge] = nodes_.size();
        nodes_.emplace_back();
      }
      node = *nodes_[node].children[edge];
    }
    nodes_[node].symbol = symbol;
  }
}

unsigned PrefixCode::decode(BitSource& bits) const {
  const std::uint64_t start = bits.offset();
  std::size_t node = 0;
  while (!nodes_[node].symbol) {
    const std::optional<std::size_t> child = nodes_[node].children[bits.bit()];
    if (!child) {
      throw DataError(ErrorKind::unused_codeword, start,
                      "no symbol has the codeword that comes next");
    }
    node = *child;
  }
  return *nodes_[node].symbol;
}

}  // namespace lzcheck::reference
