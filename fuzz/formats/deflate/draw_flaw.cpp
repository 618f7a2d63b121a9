#include <array>

#include "fuzz/formats/deflate/draw.hpp"
#include "fuzz/formats/deflate/headers.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using enum Defect;

class FlawDrawer {
 public:
  FlawDrawer(Draft& draft, Random& random)
      : draft_(draft),
        random_(random),
        member_(any_of(draft.members, random)),
        block_(any_of(member_.blocks, random)) {}

  void draw() {
    member_.times = 1;
    block_.times = 1;
    switch (below(is_bare(draft_.framing) ? 14 : 20)) {
      case 0:
      case 1:
        return match_too_far(258);
      case 2:
        return bad_length_symbol();
      case 3:
        // Deflate64 has a meaning for every distance symbol.
        return is_deflate64() ? match_too_far(draft_.dialect().longest_match())
                              : bad_distance_symbol();
      case 4:
        return bad_block();
      case 5:
        block_.flaw = {wrong_nlen, wrong_bits(16), below(6)};
        return;
      case 6:
      case 7:
      case 8:
        block_.flaw = {one_in(2, random_) ? oversubscribed : incomplete, seed(), below(3)};
        return;
      case 9:
      case 10:
        return bad_header();
      case 11:
      case 12:
        return cut();
      case 13:
        return bad_end();
      case 14:
      case 15:
      case 16:
        member_.flaw = {
            draft_.framing == Framing::gzip && one_in(2, random_) ? wrong_size : wrong_checksum,
            wrong_bits(32), below(10)};
        return;
      default:
        return draft_.framing == Framing::zlib ? bad_zlib_field() : bad_gzip_field();
    }
  }

 private:
  bool is_deflate64() const { return draft_.framing == Framing::deflate64; }

  std::uint32_t below(std::size_t bound) {
    return static_cast<std::uint32_t>(random_.below(bound));
  }
  std::uint32_t seed() { return static_cast<std::uint32_t>(random_.next()); }
  std::uint32_t boundary_value(std::size_t greatest) {
    return static_cast<std::uint32_t>(boundary_biased(greatest, random_));
  }

  /// Mostly a single bit, because a decoder that checks only part of a field accepts only errors
  /// that stay outside that part.
  std::uint32_t wrong_bits(unsigned width) {
    if (one_in(5, random_)) return 1U << (width - 1);
    return one_in(8, random_) ? 1 + below((std::size_t{1} << width) - 1) : 1U << below(width);
  }

  void insert(Phrase phrase) {
    if (block_.type == BlockType::stored) block_.type = BlockType::fixed;
    // A literal comes first, so that the phrase has something to copy.
    Phrases phrases = {phrase};
    if (phrase.flaw.defect != too_far) phrases.insert(phrases.begin(), {Token::literal('a')});
    splice(block_.phrases, below(block_.phrases.size() + 1), 0, phrases);
  }

  /// Drops blocks and the dictionary until a distance can reach past what is left.
  void match_too_far(std::uint32_t longest) {
    const std::uint32_t window = draft_.dialect().window;
    const std::uint32_t length = 3 + boundary_value(longest - 3);
    insert({.token = Token::match(length, 1),
            .flaw = {too_far, one_in(2, random_) ? 1 : 1 + boundary_value(window - 1), below(6)}});
    if (member_.dictionary.size() + output_size(member_.blocks) < window) return;
    member_.dictionary.resize(std::min<std::size_t>(member_.dictionary.size(), 1000));
    Phrases& phrases = block_.phrases;
    while (output_size(phrases) > window - window / 12 && phrases.front().flaw.defect == none)
      phrases.erase(phrases.begin());
    member_.blocks = std::vector{block_};
  }

  /// A decoder without the check skips the symbol, or reads it as one of these lengths.
  void bad_length_symbol() {
    constexpr std::array<std::uint32_t, 5> lengths = {258, 258, 0, 3, 259};
    const Flaw flaw = {length_symbol, 286 + below(2), below(6)};
    insert({.token = Token::match(flaw.reading == 0 ? 0 : lengths.at(flaw.reading - 1), 1),
            .flaw = flaw});
  }

  /// A decoder without the check reads the symbol as Deflate64 does, or as a nearby symbol.
  void bad_distance_symbol() {
    const std::uint32_t second = below(2);
    const std::array<std::pair<std::uint32_t, std::uint32_t>, 5> readings = {
        {{14, 32769 + 16384 * second},
         {14, 1 + 16384 * second},
         {13, 24577},
         {0, 1 + second},
         {0, 32768}}};
    const auto [extra_bits, distance] = any_of(readings, random_);
    const std::uint32_t length = 3 + boundary_value(255);
    insert({.token = Token::match(length, distance),
            .flaw = {distance_symbol, 30 + second, extra_bits}});
    if (distance > 2)
      splice(member_.blocks, 0, 0, draw_history(distance, 256U << member_.zlib.cinfo, random_));
  }

  void bad_block() {
    block_.flaw = {one_in(6, random_) ? ends_in_286 : reserved_type, 0, below(4)};
  }

  void bad_header() {
    constexpr std::array defects = {too_many_codes,   spare_distance_codes, no_end_code,
                                    no_distance_code, no_distance_code,     repeat_first,
                                    repeat_first,     repeat_past_end,      repeat_past_end};
    block_.flaw = {any_of(defects, random_), seed()};
    if (block_.flaw.defect == spare_distance_codes && is_deflate64())
      block_.flaw.defect = too_many_codes;
    if (block_.flaw.defect == no_distance_code) insert({Token::match(3, 1)});
  }

  void cut() {
    // The size is an estimate, since the blocks have yet to get their random headers. Those are
    // mostly longer than plain ones, so the cut stays inside the stream.
    if (one_in(2, random_)) {
      draft_.flaw = {cut_from_end, 1 + (one_in(2, random_) ? below(9) : boundary_value(64))};
    } else {
      const std::size_t size = render(draft_).bytes.size();
      draft_.flaw = {cut_from_start, one_in(3, random_) ? boundary_value(size - 1) : below(size)};
    }
  }

  void bad_end() {
    Member& last = draft_.members.back();
    if (one_in(4, random_)) {
      draft_.flaw = {trailing, 1 + boundary_value(40), one_in(2, random_) ? 0U : 0xA5U};
    } else {
      last.times = 1;
      last.flaw = {one_in(3, random_) ? open_block : no_last_block, 9 + boundary_value(100),
                   below(2)};
    }
  }

  void bad_zlib_field() {
    conformance::flate::ZlibFields& fields = member_.zlib;
    fields.fcheck.reset();
    switch (below(4)) {
      case 0:
        fields.cm = (9 + below(15)) % 16;
        break;
      case 1:
        fields.cinfo = 8 + boundary_value(7);
        break;
      case 2:
        fields.fcheck = below(32);
        break;
      default:
        const std::uint32_t id = conformance::flate::Sums::of(member_.dictionary).adler32;
        fields.dictid =
            one_in(4, random_) ? conformance::flate::byte_swapped(id) : id ^ wrong_bits(32);
    }
  }

  /// One wrong bit in the magic, because other wrong values are those of older formats.
  void bad_gzip_field() {
    conformance::flate::GzipFields& fields = member_.gzip;
    switch (below(6)) {
      case 0:
        fields.id1 ^= 1U << below(8);
        break;
      case 1:
        fields.id2 ^= 1U << below(8);
        break;
      case 2:
        fields.cm ^= wrong_bits(8);
        break;
      case 3:
        fields.fhcrc = true;
        fields.crc16_flips = wrong_bits(16);
        break;
      default:
        fields.more_flags |= wrong_bits(3) << 5;
    }
  }

  Draft& draft_;
  Random& random_;
  Member& member_;
  Block& block_;
};

}  // namespace

void draw_flaw(Draft& draft, Random& random) { FlawDrawer(draft, random).draw(); }

}  // namespace lzcheck::fuzz::draft
