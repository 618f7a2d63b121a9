#include "research/channel/reed_solomon.hpp"

extern "C" {
#include <fec.h>
}
#include <fmt/core.h>

#include <algorithm>

#include "research/channel/carrier.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research::channel {
namespace {

constexpr int symbol_bits = 12;
constexpr int field_polynomial = 0x1053;
constexpr std::size_t longest_codeword = (1U << symbol_bits) - 1;

}  // namespace

void* ReedSolomon::coder_for(std::size_t size) {
  std::shared_ptr<void>& coder = coders_[size];
  if (coder) return coder.get();
  const std::size_t roots = std::size_t{2} * strength_;
  if (size == 0 || size + roots > longest_codeword) {
    throw std::logic_error("no codeword has this length");
  }
  void* const made = init_rs_int(symbol_bits, field_polynomial, 1, 1, static_cast<int>(roots),
                                 static_cast<int>(longest_codeword - size - roots));
  if (made == nullptr) throw std::bad_alloc();
  coder.reset(made, free_rs_int);
  return made;
}

ReedSolomon::Symbols ReedSolomon::parity(ByteView bytes) {
  Symbols symbols(bytes.begin(), bytes.end());
  Symbols parity(std::size_t{2} * strength_);
  encode_rs_int(coder_for(bytes.size()), symbols.data(), parity.data());
  return parity;
}

bool ReedSolomon::mend(ByteBuffer bytes, const Symbols& parity) {
  if (this->parity(bytes) == parity) return true;
  Symbols word(bytes.begin(), bytes.end());
  word.insert(word.end(), parity.begin(), parity.end());
  const int changed = decode_rs_int(coder_for(bytes.size()), word.data(), nullptr, 0);
  if (changed < 0 || changed > static_cast<int>(strength_)) return false;
  // With too many errors libfec may report success, yet give a non-codeword or symbols over 255.
  Bytes mended(bytes.size());
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (word[i] > UINT8_MAX) return false;
    mended[i] = static_cast<std::uint8_t>(word[i]);
  }
  if (!std::ranges::equal(this->parity(mended), std::span(word).last(parity.size()))) return false;
  std::ranges::copy(mended, bytes.begin());
  return true;
}

Bytes SegmentParity::parity(ByteView segment) {
  const ReedSolomon::Symbols symbols = code_.parity(segment);
  Bytes packed;
  for (std::size_t i = 0; i < symbols.size(); i += 2) {
    append_number(packed, symbols[i] | symbols[i + 1] << symbol_bits, 3);
  }
  return packed;
}

void SegmentParity::mend(ByteBuffer segment, ByteView parity) {
  ReedSolomon::Symbols symbols;
  for (std::size_t i = 0; i < parity.size(); i += 3) {
    const auto pair = static_cast<unsigned>(number_in(parity.subspan(i, 3)));
    symbols.insert(symbols.end(), {pair % (1U << symbol_bits), pair >> symbol_bits});
  }
  if (!code_.mend(segment, symbols)) {
    throw Refusal(Reason::beyond_repair,
                  fmt::format("the segment of bytes {} to {} has more than {}", offset_,
                              offset_ + segment.size() - 1, counted(strength_, "damaged byte")));
  }
  offset_ += segment.size();
}

}  // namespace lzcheck::research::channel
