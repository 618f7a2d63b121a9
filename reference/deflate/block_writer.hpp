#pragma once

#include <vector>

#include "lzcheck/token.hpp"
#include "reference/deflate/bit_sink.hpp"
#include "reference/deflate/dialect.hpp"

// The parts of a Deflate block, written at any bit offset.
namespace lzcheck::reference {

/// The values of BTYPE.
enum class BlockType { stored = 0, fixed = 1, dynamic = 2 };

/// Writes the symbols of a prefix code.
class SymbolWriter {
 public:
  explicit SymbolWriter(CodeLengths lengths);

  void write(BitSink& bits, unsigned symbol) const {
    bits.codeword(codewords_.at(symbol), lengths_.at(symbol));
  }

 private:
  CodeLengths lengths_;
  std::vector<std::uint32_t> codewords_;
};

/// RFC 1951, 3.2.3: BFINAL and BTYPE.
void write_block_header(BitSink& bits, bool last, BlockType type);

/// RFC 1951, 3.2.4: LEN, NLEN and the bytes, without the padding that Deflate puts before them.
void write_stored_data(BitSink& bits, ByteView data);

/// RFC 1951, 3.2.7: from HLIT to the last code length, encoded as GNU gzip does it.
void write_dynamic_codes(BitSink& bits, CodeLengths literals, CodeLengths distances);

/// RFC 1951, 3.2.5: a symbol and its extra bits.
void write_length(BitSink& bits, const SymbolWriter& literals, std::uint32_t length,
                  const Dialect& dialect = deflate_dialect);
void write_distance(BitSink& bits, const SymbolWriter& distances, std::uint32_t distance);

/// The tokens, and end-of-block after them.
void write_tokens(BitSink& bits, const std::vector<Token>& tokens, const CodeLengths& literals,
                  const CodeLengths& distances, const Dialect& dialect = deflate_dialect);

}  // namespace lzcheck::reference
