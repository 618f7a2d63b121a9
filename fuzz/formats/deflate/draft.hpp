#pragma once

#include <functional>
#include <optional>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "conformance/formats/deflate/builder/phrases.hpp"
#include "lzcheck/token.hpp"

// The editable model of a Deflate, Deflate64, zlib or gzip stream: members, blocks and tokens. The
// generator draws one, the mutator parses one from bytes, and the shrinker simplifies one. Any part
// can be dropped or changed by itself: fit() corrects what depends on it, and render() works out
// sizes and checksums.
namespace lzcheck::fuzz::draft {

using conformance::flate::BlockType;
using conformance::flate::Dialect;
using conformance::flate::Header;
using conformance::flate::Lengths;
using conformance::flate::Spelling;
using conformance::flate::Symbols;

inline constexpr std::uint32_t max_stored = 65535;

/// The faults that a wrong value in a field of the model cannot express. Each says what it makes of
/// the `amount` and `reading` of its Flaw.
enum class Defect {
  none,

  // Of a phrase, whose token is what a decoder without the check yields.
  too_far,          ///< The distance reaches `amount` bytes before the start.
  length_symbol,    ///< Symbol `amount`; a distance follows unless `reading` is 0.
  distance_symbol,  ///< Symbol `amount`, with `reading` extra bits. Not in Deflate64.

  // Of a block.
  reserved_type,  ///< With `reading` 0, the block holds nothing.
  ends_in_286,
  wrong_nlen,  ///< `amount` has the wrong bits; or by `reading`, NLEN is LEN or zero.

  // Of a dynamic block's header. `reading` picks the code, and `amount` seeds the details.
  too_many_codes,
  spare_distance_codes,  ///< HDIST declares 31 or 32 codes: level `may`. Not in Deflate64.
  oversubscribed,
  incomplete,
  no_end_code,
  no_distance_code,
  repeat_first,
  repeat_past_end,

  // Of a member.
  wrong_checksum,  ///< `amount` has the wrong bits; or by `reading`, it is zero or byte-swapped.
  wrong_size,      ///< The same, for ISIZE.
  no_last_block,   ///< With `reading` 0, no trailer follows.
  open_block,      ///< The trailer follows a block that lacks its end.

  // Of the whole.
  cut_from_end,    ///< `amount` bytes are missing.
  cut_from_start,  ///< `amount` bytes are left.
  trailing,        ///< `amount` bytes of value `reading` follow: level `may`.
};

struct Flaw {
  Defect defect = Defect::none;
  std::uint32_t amount = 0;
  std::uint32_t reading = 0;  ///< Mostly, how a decoder without the check reads on.
};

/// A token, repeated `times` times.
struct Phrase {
  Token token;
  std::uint32_t times = 1;
  bool as_284 = false;  ///< Length 258 is written as symbol 284 plus 31.
  bool as_285 = false;  ///< In Deflate64, even a short length is written as symbol 285.
  Flaw flaw = {};

  unsigned length_symbol() const {
    if (as_285) return 285;
    return as_284 && token.length == 258 ? 284 : reference::symbol_for_length(token.length);
  }

  bool is_plain_literal() const { return token.is_literal() && flaw.defect == Defect::none; }
};

using Phrases = std::vector<Phrase>;

struct Block {
  BlockType type = BlockType::fixed;
  Phrases phrases = {};
  std::optional<Header> header = {};  ///< Valid; a flaw is applied as the block is written.
  unsigned padding = 0;               ///< The bits before a stored block's LEN.
  std::uint32_t times = 1;
  Flaw flaw = {};
};

/// A gzip member, or all of a zlib or bare stream.
struct Member {
  std::vector<Block> blocks = {};  ///< At least one.
  unsigned padding = 0;            ///< The bits after the last block.
  Bytes dictionary = {};
  conformance::flate::ZlibFields zlib = {};
  conformance::flate::GzipFields gzip = {};
  std::uint32_t times = 1;
  Flaw flaw = {};
};

struct Draft {
  Framing framing = Framing::deflate;
  std::vector<Member> members = {};  ///< At least one.
  Flaw flaw = {};

  const Dialect& dialect() const { return reference::dialect_of(framing); }
};

constexpr std::size_t trailer_size(Framing framing) {
  return framing == Framing::gzip ? 8 : framing == Framing::zlib ? 4 : 0;
}

std::uint64_t output_size(const Phrases& phrases);
std::uint64_t output_size(const std::vector<Block>& blocks);

/// Exactly `size` bytes in few phrases: `period`, which is not empty, then copies of it.
Phrases periodic_phrases(ByteView period, std::uint64_t size);

/// Makes a draft writable after edits: distances are cut to the data before them, blocks get the
/// type that their flaws need, and a header that lacks a codeword is replaced with one from
/// `header_for`.
void fit(Draft& draft, const std::function<Header(const Phrases&)>& header_for);

/// Calls fit() with plain Huffman headers, and writes the draft. Past a flaw the stream goes on as
/// a decoder without the check would read it, up to a trailer whose checksum matches that output.
conformance::flate::Framed render(Draft draft);

}  // namespace lzcheck::fuzz::draft
