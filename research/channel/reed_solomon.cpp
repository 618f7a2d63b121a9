#include "research/channel/reed_solomon.hpp"

#ifndef LZCHECK_WITHOUT_LIBFEC
extern "C" {
#include <fec.h>
}
#endif
#include <fmt/core.h>

#include <algorithm>

#include "lzcheck/error.hpp"
#include "research/channel/carrier.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research::channel {
namespace {

constexpr int symbol_bits = 12;

}  // namespace

#ifdef LZCHECK_WITHOUT_LIBFEC

namespace {

[[noreturn]] void refuse_without_libfec() {
  throw UsageError(
      "this lzcheck was built without libfec, whose Reed-Solomon code `channel protect` and "
      "`channel repair` need; install libfec and build it again");
}

}  // namespace

bool ReedSolomon::is_available() { return false; }
ReedSolomon::ReedSolomon(unsigned strength) : strength_(strength) { refuse_without_libfec(); }
ReedSolomon::Symbols ReedSolomon::parity(ByteView /*bytes*/) { refuse_without_libfec(); }
bool ReedSolomon::mend(ByteBuffer /*bytes*/, const Symbols& /*parity*/) { refuse_without_libfec(); }

#else

namespace {

constexpr int field_polynomial = 0x1053;
constexpr std::size_t longest_codeword = (1U << symbol_bits) - 1;

/// A symbol is an `unsigned` in Debian's libfec and an `int` in others, so its header has to tell.
template <class Symbol>
std::vector<Symbol> symbols_taken_by(void (*encode)(void*, Symbol*, Symbol*));
using FecSymbols = decltype(symbols_taken_by(encode_rs_int));

}  // namespace

bool ReedSolomon::is_available() { return true; }

ReedSolomon::ReedSolomon(unsigned strength) : strength_(strength) {}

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
  FecSymbols symbols(bytes.begin(), bytes.end());
  FecSymbols parity(std::size_t{2} * strength_);
  encode_rs_int(coder_for(bytes.size()), symbols.data(), parity.data());
  return {parity.begin(), parity.end()};
}

bool ReedSolomon::mend(ByteBuffer bytes, const Symbols& parity) {
  if (this->parity(bytes) == parity) return true;
  FecSymbols word(bytes.begin(), bytes.end());
  word.insert(word.end(), parity.begin(), parity.end());
  const int changed = decode_rs_int(coder_for(bytes.size()), word.data(), nullptr, 0);
  if (changed < 0 || changed > static_cast<int>(strength_)) return false;
  // With too many errors libfec may report success, yet give a non-codeword or symbols over 255.
  Bytes mended(bytes.size());
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (word[i] > UINT8_MAX) return false;
    mended[i] = static_cast<std::uint8_t>(word[i]);
  }
  const auto mended_parity = std::span(word).last(parity.size());
  if (this->parity(mended) != Symbols(mended_parity.begin(), mended_parity.end())) return false;
  std::ranges::copy(mended, bytes.begin());
  return true;
}

#endif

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
