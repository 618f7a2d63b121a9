#include "conformance/formats/substring/vectors/substring_vectors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

#include "conformance/formats/deflate/builder/stream.hpp"
#include "conformance/formats/deflate/vectors/literal_blocks.hpp"
#include "conformance/vectors/page_suite.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

using flate::Header;
using flate::Stream;

constexpr unsigned default_window_bits = 8;

/// `count` different bytes from `first` on. No two substrings that start in them are equal.
Bytes ascending(unsigned count, unsigned first = 0) {
  Bytes bytes;
  for (unsigned i = 0; i < count; ++i) bytes.push_back(static_cast<std::uint8_t>(first + i));
  return bytes;
}

/// Pairs of bytes that count upwards, so that any three bytes in a row occur once in 32,768.
Bytes counting(unsigned size, unsigned first) {
  Bytes bytes;
  for (unsigned number = first; bytes.size() < size; ++number) {
    bytes.push_back(static_cast<std::uint8_t>(128 + number / 128 % 128));
    bytes.push_back(static_cast<std::uint8_t>(number % 128));
  }
  bytes.resize(size);
  return bytes;
}

std::string binary(unsigned value, unsigned width) {
  std::string digits;
  while (width-- > 0) digits += (value >> width) % 2 == 1 ? '1' : '0';
  return digits;
}

/// The code of `count` substrings of one weight: the closest are a bit shorter than the others.
std::string even_codeword(unsigned distance, unsigned count) {
  const auto width = static_cast<unsigned>(std::bit_width(count - 1));
  const unsigned shorter = (1U << width) - count;
  return distance <= shorter ? binary(distance - 1, width - 1)
                             : binary(distance - 1 + shorter, width);
}

Stream& match(Stream& stream, unsigned length, std::string_view codeword, unsigned distance) {
  stream.length(length);
  for (const char digit : codeword) stream.bits(digit == '1' ? 1 : 0, 1);
  return stream.yields_copy(length, distance);
}

/// Literals and one match, in a fixed block.
Stream one_match(ByteView before, unsigned length, std::string_view codeword, unsigned distance) {
  Stream stream;
  return match(stream.last().fixed().literals(before), length, codeword, distance).end();
}

/// Replaces the whole window with a stored block, and then adds one match.
Stream& refill_and_match(Stream& stream, ByteView window, unsigned length,
                         std::string_view codeword, unsigned distance) {
  return match(stream.stored(window).fixed(), length, codeword, distance).end();
}

Stream& finish(Stream& stream) { return stream.last().fixed().end(); }

Header small_header(flate::Lengths distances = {}) {
  return {flate::even_code({'a', 'b', 256, 257}), std::move(distances)};
}

/// "ab", then "aba" by the farther of two distances.
Stream small_dynamic(const Header& header) {
  Stream stream;
  return match(stream.last().dynamic(header).literals("ab"), 3, "1", 2).end();
}

class Suite {
 public:
  Suite(unsigned window_bits, const Wanted& wanted)
      : window_bits_(window_bits), suite_("substring", "substring", wanted) {}

  std::vector<Vector> build() && {
    suite_.part("block/ end/", [this] { add_blocks(); });
    suite_.part("even/", [this] { add_even_codes(); });
    suite_.part("weight/", [this] { add_weights(); });
    suite_.part("window/", [this] { add_windows(); });
    suite_.part("error/", [this] { add_faults(); });
    suite_.part("cut/", [this] { add_cuts(); });
    suite_.part("window/", [this] { add_whole_window(); });
    flate::add_literal_blocks(suite_, "Blocks", false);
    std::vector<Vector> vectors = suite_.release();
    for (Vector& vector : vectors) {
      vector.parameters.emplace("window-bits", window_bits_);
      if (vector.parameters.at("window-bits") == default_window_bits) vector.parameters.clear();
    }
    return vectors;
  }

 private:
  static BuiltPayload built(const Stream& stream) {
    return {stream.bytes().bytes(), stream.output().bytes()};
  }

  unsigned window() const { return 1U << window_bits_; }

  /// The suite's own window if it holds so many bytes, and else the default one.
  unsigned bits_to_hold(std::size_t size) const {
    return size <= window() ? window_bits_ : default_window_bits;
  }

  /// Without `window_bits`, the stream is the same in any window.
  void accept(std::string_view name, std::string_view section, std::string_view description,
              const Stream& stream, std::optional<unsigned> window_bits = {}) {
    Vector& vector = suite_.accept(name, section, description, built(stream));
    if (window_bits) vector.parameters["window-bits"] = *window_bits;
  }

  /// A match after `before`, all of which has to be in the window.
  void accept_match(std::string_view name, std::string_view section, std::string_view description,
                    ByteView before, unsigned length, std::string_view codeword,
                    unsigned distance) {
    accept(name, section, description, one_match(before, length, codeword, distance),
           bits_to_hold(before.size()));
  }

  Vector& reject(std::string_view name, std::string_view description, const Stream& stream,
                 ErrorKind error) {
    return suite_.reject(name, "Errors", description, built(stream), error);
  }

  void add_blocks() {
    accept("block/empty", "Blocks", "The only block is empty", Stream{}.last().fixed().end());
    accept("block/stored", "Blocks", "A stored block follows padding bits that are set",
           Stream{}.last().stored(ascending(256), 31));
    accept("block/dynamic", "Blocks", "A dynamic block has no distance code",
           small_dynamic(small_header()));
    accept("block/distance-code", "Blocks",
           "A dynamic block has a distance code, which is not used",
           small_dynamic(small_header({2, 2, 2, 2})));
    accept("block/final-padding", "Blocks", "The bits after the last block are set",
           Stream{}.last().fixed().literals("a").end().pad(127));
    Stream across;
    across.stored("a").fixed().literals("b").end().stored("").last().dynamic(small_header());
    accept("block/window-spans-blocks", "Substrings", "The window holds bytes of earlier blocks",
           match(across, 3, "1", 2).end());
    suite_.accept_twice("Blocks", built(small_dynamic(small_header())));
  }

  void add_even_codes() {
    Stream distances;
    Stream lengths;
    for (unsigned i = 1; i <= 256; ++i) {
      refill_and_match(distances, ascending(256, i), 3, binary(i - 1, 8), i);
      refill_and_match(lengths, ascending(256, i), i + 2, binary(i * 37 % 256, 8),
                       i * 37 % 256 + 1);
    }
    accept("even/every-codeword", "The code", "Each of 256 different substrings is chosen once",
           finish(distances), default_window_bits);
    accept("even/every-length", "Substrings", "Each length comes once, most of them overlapping",
           finish(lengths), default_window_bits);
    for (const unsigned count : {3U, 5U, 6U, 129U, 255U}) {
      const unsigned shorter = std::bit_ceil(count) - count;
      for (const unsigned distance : {shorter, shorter + 1, count}) {
        accept_match(
            fmt::format("even/{}-of-{}", distance, count), "The code",
            fmt::format(
                "The data so far has {} substrings, and the closest {} get the shorter codewords",
                count, shorter),
            ascending(count), 4, even_codeword(distance, count), distance);
      }
    }
  }

  void add_weights() {
    Stream run;
    run.last().fixed().literals("a");
    for (const unsigned length : {3U, 258U, 258U, 4U}) match(run, length, "", 1);
    accept("weight/one-substring", "The code",
           "All distances give one substring, whose codeword has no bits", run.end());
    accept_match("weight/overlap-counts", "Substrings",
                 "Overlapping copies add to a substring's weight", as_bytes("wxyzaaaa"), 5, "0", 1);
    accept_match("weight/overlap-equals-whole", "Substrings",
                 "An overlapping copy is the same substring as an equal copy that does not overlap",
                 as_bytes("abab"), 3, "0", 2);
    accept_match("weight/heaviest-first", "The code",
                 "A more frequent substring gets an earlier codeword than a closer one",
                 as_bytes("aaaaaaaab"), 3, "0", 4);
    Stream three_to_one;
    match(three_to_one.last().fixed().literals("aaaaab"), 3, "0", 4).literals("!").end();
    accept("weight/three-to-one", "The code",
           "Weights of 3, 1, 1 and 1 give the first a 1-bit codeword; each one greater would not",
           three_to_one, bits_to_hold(6));
    constexpr std::array<unsigned, 8> closest = {4, 1, 2, 3, 5, 6, 7, 9};
    for (unsigned rank = 0; rank < closest.size(); ++rank) {
      accept_match(
          fmt::format("weight/tie-{}", binary(rank, 3)), "The code",
          "After 0abc1abc2 all codewords have 3 bits, as a leaf wins a tie with a merged node",
          as_bytes("0abc1abc2"), 3, binary(rank, 3), closest[rank]);
    }
    Bytes half = ascending(128, 1);
    half.resize(256);
    Stream skewed;
    refill_and_match(skewed, half, 9, "0", 1);
    for (unsigned i = 0; i < 128; i += 9)
      refill_and_match(skewed, half, 3 + i, "1" + binary(i, 7), 129 + i);
    accept("weight/half-the-window", "The code",
           "One substring occurs as often as 128 others together", finish(skewed),
           default_window_bits);
  }

  void add_windows() {
    accept("window/old-copies-leave", "Substrings", "Copies beyond the window add no weight",
           one_match(as_bytes("aaaaaaaaabc"), 3, "11", 4), 2);
    accept("window/shorter-than-match", "Substrings", "A match is longer than the window",
           one_match(as_bytes("abcdef"), 258, "10", 3), 2);
    for (unsigned bits = 1; bits <= 15; ++bits) {
      const unsigned window = 1U << bits;
      Stream stream;
      for (const unsigned distance : {window, window / 2, 1U}) {
        const Bytes fresh = bits <= 8 ? ascending(window, distance) : noise(window, distance);
        refill_and_match(stream, fresh, 16, binary(distance - 1, bits), distance);
      }
      accept(fmt::format("window/bits-{}", bits), "Parameters",
             fmt::format("Matches reach both ends of a window of {} bytes", window), finish(stream),
             bits);
    }
  }

  /// These are built for the suite's own window, whatever its size. Past 256 bytes each match is
  /// much work for a literal decoder, so there are fewer.
  void add_whole_window() {
    Stream lengths;
    for (unsigned length = 3; length <= 258; length += window() <= 256 ? 1 : 51) {
      const unsigned distance = 1 + length * 7919 % window();
      refill_and_match(lengths, counting(window(), length), length,
                       binary(distance - 1, window_bits_), distance);
    }
    accept("window/lengths", "Substrings",
           "In a full window of different substrings, matches have lengths from 3 to 258",
           finish(lengths));
    Stream skewed;
    const unsigned half = window() / 2;
    Bytes data = counting(half, 0);
    data.resize(window(), 0xFF);
    refill_and_match(skewed, data, 9, "0", 1);
    for (const unsigned rank : {0U, half / 2, half - 1})
      refill_and_match(skewed, data, 5, "1" + binary(rank, window_bits_ - 1), half + 1 + rank);
    accept("window/half-a-run", "The code",
           "A run fills the closer half of the window, and each other substring occurs once",
           finish(skewed));
  }

  void add_faults() {
    for (unsigned bit = 0; bit < 16; ++bit) {
      reject(fmt::format("error/nlen-bit-{}", bit),
             fmt::format("Bit {} of a stored block's NLEN is wrong", bit),
             Stream{}.last().stored_as(5, 5 ^ 0xFFFF ^ 1U << bit, as_bytes("store")),
             ErrorKind::stored_length);
    }
    reject("error/block-type-as-stored", "A block has type 3, and the content of a stored block",
           Stream{}.last().mistyped(3).stored("abc"), ErrorKind::reserved_block_type);
    reject("error/block-type-as-nothing", "The last block has type 3, and nothing follows",
           Stream{}.stored("abc").last().block_header(3), ErrorKind::reserved_block_type);
    reject("error/symbol-286-as-258",
           "Length symbol 286 follows one literal, and so needs no codeword",
           Stream{}.last().fixed().literals("a").symbol(286).yields_copy(258, 1).end(),
           ErrorKind::invalid_symbol);
    const Bytes whole = Stream{}.last().fixed().literals("abc").end().bytes().bytes();
    reject("error/cut-only-zeros", "The input lacks its last byte, whose bits are all zeros",
           Stream{}.yields(as_bytes("abc")), ErrorKind::truncated)
        .stream = to_bytes(ByteView(whole).first(whole.size() - 1));
    reject("error/match-first", "A match comes before any data",
           Stream{}.last().fixed().length(3).yields(Bytes(3)).end(), ErrorKind::distance_too_far);
    reject("error/block-type", "A block has type 3",
           Stream{}.last().mistyped(3).fixed().literals("a").end(), ErrorKind::reserved_block_type);
    reject("error/stored-length", "NLEN is not the complement of LEN",
           Stream{}.last().stored_as(1, 0x7FFE, as_bytes("a")), ErrorKind::stored_length);
    for (const unsigned symbol : {286U, 287U}) {
      reject(fmt::format("error/symbol-{}", symbol), "A length symbol stands for no length",
             Stream{}.last().fixed().literals("a").symbol(symbol).end(), ErrorKind::invalid_symbol);
    }
    reject("error/incomplete-code", "The literal/length code leaves codewords unused",
           small_dynamic({flate::code_of({'a', 'b', 256, 257}, {2, 2, 2, 3}), {}}),
           ErrorKind::incomplete_code);
    reject("error/oversubscribed-distance-code", "The unused distance code has too many codewords",
           small_dynamic(small_header({1, 1, 1})), ErrorKind::oversubscribed_code);
    reject("error/no-last-block", "No block is the last", Stream{}.stored("a"),
           ErrorKind::truncated);
  }

  void add_cuts() {
    Stream stream;
    stream.stored("a").dynamic(small_header()).literals("b").end().last().fixed().literals("cd");
    const unsigned distance = std::min(window(), 3U);
    const Bytes whole = match(stream, 20, even_codeword(distance, std::min(window(), 4U)), distance)
                            .end()
                            .bytes()
                            .bytes();
    accept("cut/none", "Blocks",
           "The whole stream of which the other vectors in this family are prefixes", stream);
    for (std::size_t size = 0; size < whole.size(); ++size) {
      Vector& vector =
          reject(fmt::format("cut/after-{}", size),
                 fmt::format("The stream ends after {} of its {} bytes", size, whole.size()), {},
                 ErrorKind::truncated);
      vector.stream = to_bytes(ByteView(whole).first(size));
    }
  }

  unsigned window_bits_;
  PageSuite suite_;
};

}  // namespace

std::vector<Vector> substring_vectors(const Wanted& wanted, std::optional<unsigned> window_bits) {
  return Suite(window_bits.value_or(default_window_bits), wanted).build();
}

Bytes stored_substring_payload(ByteView data) {
  constexpr std::size_t block_size = 65535;
  Stream stream;
  for (std::size_t at = 0; at < data.size(); at += block_size)
    stream.stored(data.subspan(at, std::min(block_size, data.size() - at)));
  return finish(stream).bytes().bytes();
}

}  // namespace lzcheck::conformance
