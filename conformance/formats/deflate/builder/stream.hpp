#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "conformance/formats/deflate/builder/header.hpp"
#include "conformance/formats/deflate/builder/sums.hpp"
#include "conformance/vectors/content.hpp"
#include "reference/deflate/dialect.hpp"
#include "support/io/bit_buffer.hpp"

namespace lzcheck::conformance::flate {

using reference::Dialect;

/// A symbol was to be written in a code that has no codeword for it.
class NoCodeword : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Builds any Deflate or Deflate64 stream, legal or not, together with the output that it stands
/// for:
///
///     Stream{}.stored(noise(32768)).last().fixed().match(258, 32768).end()
///
/// The vectors, the fuzzer and `assemble` all write with this class. Nothing here decodes. A
/// request that has no meaning, such as a symbol with no code, throws std::logic_error.
class Stream {
 public:
  Stream() = default;

  /// Matches may reach into `dictionary`, which is no part of the output.
  explicit Stream(Bytes dictionary, const Dialect& dialect = reference::deflate_dialect);

  explicit Stream(const Dialect& dialect) : dialect_(dialect) {}

  // Blocks.

  /// Sets BFINAL in the next block.
  Stream& last(bool is_last = true);

  /// A whole block. The low bits of `padding` fill the byte before LEN.
  Stream& stored(ByteView data, unsigned padding = 0);
  Stream& stored(std::string_view text) { return stored(as_bytes(text)); }

  /// These open a block, and end() closes it.
  Stream& fixed();
  Stream& dynamic(const Header& header);
  Stream& end() { return symbol(256); }

  // The data of an open block: bits and output.

  Stream& literal(unsigned byte);
  Stream& literals(ByteView bytes);
  Stream& literals(std::string_view text) { return literals(as_bytes(text)); }
  Stream& match(unsigned length, unsigned distance);
  Stream& match_as(unsigned symbol, unsigned length, unsigned distance);

  /// Does `part` so many times, in time and memory that do not grow with the count. It has to
  /// write the same bits and output each time.
  Stream& repeat(std::uint64_t times, const std::function<void(Stream&)>& part);

  // Bits with no output: the parts that invalid streams are built from.

  /// At most 32 bits, least significant first.
  Stream& bits(std::uint32_t value, unsigned count);

  /// The low bits of `padding`, up to the next byte boundary.
  Stream& pad(unsigned padding = 0);

  /// Gives the next block this BTYPE, whatever the block holds.
  Stream& mistyped(unsigned type);

  /// BFINAL and BTYPE alone.
  Stream& block_header(unsigned type);

  /// A stored block with these fields. `data` does go to the output.
  Stream& stored_as(unsigned len, unsigned nlen, ByteView data, unsigned padding = 0);

  /// The parts of a dynamic header, in order. Codes need not be complete, and may be
  /// over-subscribed. Only the first `count` lengths, in the order of RFC 1951, are written.
  Stream& counts(std::size_t literals, std::size_t distances, unsigned code_lengths);
  Stream& code_length_code(const Lengths& lengths, unsigned count);
  Stream& code_length(Step step);

  /// A codeword alone.
  Stream& symbol(unsigned literal_or_length_symbol);
  Stream& distance_symbol(unsigned symbol);

  /// A codeword and its extra bits.
  Stream& length(unsigned length);
  Stream& length_as(unsigned symbol, unsigned length);
  Stream& distance(unsigned distance);

  /// Writes what follows in other codes than the block declares.
  Stream& use_codes(const Lengths& literal_lengths, const Lengths& distance_lengths);

  // Output with no bits: what a decoder makes of the above.

  Stream& yields(ByteView data);
  Stream& yields_copy(unsigned length, unsigned distance);

  /// Starts the output and its checksums anew. Matches may reach into `history`.
  void restart_output(Bytes history);

  /// Keeps memory bounded, for a caller that needs sums() and never output(): once `batch` bytes of
  /// output have gathered, it adds them to the checksums and keeps only the window.
  void forget_output(std::size_t batch = 0);

  // What has been built.

  /// The bits since the last repeat(), which the caller may change.
  BitBuffer& buffer() { return buffer_; }

  /// The stream, with zeros up to a whole byte.
  Content bytes() const;
  Content output() const;
  Sums sums() const;
  const Bytes& dictionary() const { return dictionary_; }
  const Dialect& dialect() const { return dialect_; }

  std::uint64_t bit_count() const { return 8 * written_.size() + buffer_.bit_count(); }
  std::uint64_t output_size() const { return settled_sums_.size + recent_.size() - settled_count_; }

  /// The greatest distance that is legal now.
  unsigned reach() const;

  /// The codes of the open block.
  const Lengths& literal_lengths() const { return literal_code_.lengths; }
  const Lengths& distance_lengths() const { return distance_code_.lengths; }

 private:
  struct Code {
    Code() = default;
    Code(std::string_view code_name, Lengths code_lengths);

    std::string_view name;
    Lengths lengths;
    std::vector<std::uint32_t> reversed_codewords;
  };

  Stream& codeword(const Code& code, unsigned symbol);
  ByteView fresh_output() const { return ByteView(recent_).subspan(settled_count_); }
  void settle(std::uint64_t times);

  Dialect dialect_ = reference::deflate_dialect;

  // The stream is `written_`, then `buffer_`.
  Content written_;
  BitBuffer buffer_;

  // The output is `settled_`, then `recent_` but for its first `settled_count_` bytes.
  Content settled_;
  Sums settled_sums_;
  Bytes recent_;
  std::size_t settled_count_ = 0;
  Bytes dictionary_;

  bool next_is_last_ = false;
  std::optional<unsigned> next_type_;
  Code code_length_code_;
  Code literal_code_;
  Code distance_code_;
};

}  // namespace lzcheck::conformance::flate
