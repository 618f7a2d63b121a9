#include "conformance/formats/deflate/vectors/literal_blocks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/formats/deflate/builder/stream.hpp"

namespace lzcheck::conformance::flate {
namespace {

class LiteralBlocks {
 public:
  LiteralBlocks(PageSuite& suite, std::string_view section, bool needs_all_distances)
      : suite_(suite), section_(section), needs_all_distances_(needs_all_distances) {}

  void add_all() {
    add_codes();
    add_repeats();
    add_bad_codes();
    add_bad_counts();
  }

 private:
  void add_stream(std::string_view name, std::string_view description, const Stream& stream,
                  std::optional<ErrorKind> error = {}) {
    BuiltPayload payload = {stream.bytes().bytes(), stream.output().bytes()};
    if (error) {
      suite_.reject(name, section_, description, std::move(payload), *error);
    } else {
      suite_.accept(name, section_, description, std::move(payload));
    }
  }

  /// The block holds each literal that has a codeword, or with a fault only `a`.
  void add(std::string_view name, std::string_view description, const Header& header,
           std::optional<ErrorKind> error = {}) {
    Stream stream;
    stream.last().dynamic(header);
    for (const unsigned symbol : symbols_of(header.literals)) {
      if (symbol < 256 && (!error || symbol == 'a')) stream.literal(symbol);
    }
    add_stream(name, description, stream.end(), error);
  }

  void add_codes() {
    Stream fixed;
    fixed.last().fixed();
    for (const unsigned byte : range(0, 255)) fixed.literal(byte);
    add_stream("code/fixed-literals", "A fixed block has each literal", fixed.end());
    add("code/every-length", "The literals have codewords of each length from 1 to 15",
        {ladder_code(joined(range('a', 'o'), {256})), distances_});
    add("code/only-end-of-block", "The literal/length code has one codeword, of one bit",
        {even_code({256}), distances_});
    for (const unsigned seed : range(1, 12)) {
      Random random(seed);
      Symbols symbols = joined(range(0, 100), range(250, 285));
      std::erase_if(symbols, [](unsigned symbol) { return symbol % 9 < 3; });
      const Lengths literals = seed % 2 == 0 ? random_code(symbols, random)
                                             : ladder_code(joined({256}, range(seed, seed + 14)));
      add(fmt::format("code/drawn-{}", seed),
          "The three codes have shapes that are drawn at random",
          Header(literals, random_code(range(0, 29), random))
              .coded(random_code(range(0, 18), random, 7)));
    }
    if (needs_all_distances_) return;
    add("code/no-distances", "The distance code is empty", {letters_, {}});
    add("code/one-distance", "The distance code has one codeword, of one bit", {letters_, {1}});
  }

  void add_repeats() {
    const Header bytes(even_code(range(1, 256)), distances_);
    add("repeat/each-count-of-16", "Symbol 16 repeats a length 3, 4, 5 and 6 times",
        Header(bytes).spelled_at(2, {{16, 3}, {16, 4}, {16, 5}, {16, 6}}));
    const Header sparse(even_code({255, 256}), distances_);
    add("repeat/extremes-of-17-and-18", "Symbols 17 and 18 have their least and greatest counts",
        Header(sparse).spelled_at(0, {{17, 3}, {17, 10}, {18, 11}, {18, 138}}));
    add("repeat/across-the-codes", "A repeat starts in one code and ends in the other",
        Header(code_of(joined(range(1, 13), range(256, 258)), Lengths(16, 4)), distances_)
            .spelled_at(257, {{16, 4}}));
    const Header plain(letters_, distances_);
    add("repeat/up-to-the-end", "A repeat ends with the last length",
        Header(plain).spelled_at(plain.sequence().size() - 3, {{16, 3}}));
    add("repeat/past-the-end", "A repeat goes one past the last length",
        Header(plain).spelled_at(plain.sequence().size() - 3, {{16, 4}}),
        ErrorKind::repeat_past_end);
    const Header padded(letters_,
                        joined(needs_all_distances_ ? distances_ : Lengths{1, 1}, {0, 0}));
    add("repeat/zeros-past-the-end", "A repeat of zeros goes one past the last length",
        Header(padded).spelled_at(padded.sequence().size() - 2, {{17, 3}}),
        ErrorKind::repeat_past_end);
    add("repeat/first", "The lengths start with symbol 16, which a lenient decoder reads as zeros",
        Header(plain).spelled_at(0, {{16, 3}}), ErrorKind::repeat_without_length);
  }

  /// Each code has one codeword too many or too few, of the greatest length, which no symbol of the
  /// block depends on.
  void add_bad_codes() {
    const auto changed = [](Lengths lengths, unsigned symbol, unsigned length) {
      lengths.resize(std::max<std::size_t>(lengths.size(), symbol + 1));
      lengths[symbol] = length;
      return lengths;
    };
    const Lengths literals = ladder_code(joined({0, 256, 'a'}, range(1, 13)));
    const Header plain = Header(letters_, distances_).spelled_at(0, {});
    const Lengths steps = ladder_code({2, 0, 1, 4, 5, 3, 6, 7});
    for (const bool is_over : {true, false}) {
      const ErrorKind error = is_over ? ErrorKind::oversubscribed_code : ErrorKind::incomplete_code;
      const auto add_bad = [&](std::string_view name, std::string_view code, const Header& header) {
        add(fmt::format("code/{}-{}", name, is_over ? "one-over" : "one-short"),
            fmt::format("The {} has one codeword too {}", code, is_over ? "many" : "few"), header,
            error);
      };
      add_bad("literals", "literal/length code",
              {is_over ? changed(literals, 257, 15) : changed(literals, 13, 0), distances_});
      add_bad("distances", "distance code", {letters_, almost_complete_distances(is_over)});
      add_bad("code-lengths", "code length code",
              Header(plain).coded(is_over ? changed(steps, 18, 7) : changed(steps, 7, 0)));
    }
    add("code/lone-end-of-2", "The only literal/length codeword has two bits",
        {code_of({256}, {2}), distances_}, ErrorKind::incomplete_code);
    add("code/three-of-one-bit", "Three literal/length symbols have 1-bit codewords",
        {code_of({0, 256, 257}, {1, 1, 1}), distances_}, ErrorKind::oversubscribed_code);
    Stream unused;
    unused.last().dynamic({even_code({256}), distances_}).bits(1, 1);
    add_stream("code/unused-codeword", "The only literal/length codeword is 0, and a 1 follows",
               unused, ErrorKind::unused_codeword);
    if (needs_all_distances_) return;
    add("code/lone-distance-of-2", "The only distance codeword has two bits", {letters_, {2}},
        ErrorKind::incomplete_code);
  }

  /// All 30 symbols, with one codeword of 15 bits too many or too few.
  static Lengths almost_complete_distances(bool is_over) {
    // Lengths 2 to 14 and two of 15 would fill half of the code space. The rest fill the other
    // half.
    Lengths lengths = joined(range(2, 14), Lengths(is_over ? 3 : 1, 15));
    for (const unsigned length : even_code(range(0, is_over ? 13 : 15)))
      lengths.push_back(length + 1);
    return lengths;
  }

  void add_bad_counts() {
    for (const unsigned count : {286U, 287U, 288U}) {
      Lengths literals = letters_;
      literals.resize(count);
      add(fmt::format("header/{}-literal-codes", count),
          fmt::format("HLIT declares {} literal/length codes", count), {literals, distances_},
          count > 286 ? std::optional(ErrorKind::too_many_codes) : std::nullopt);
    }
    Stream endless;
    endless.last().dynamic({even_code({'a', 'b'}), distances_}).literals("ab");
    add_stream("header/no-end-of-block", "End-of-block has no codeword", endless,
               ErrorKind::no_end_of_block);
  }

  PageSuite& suite_;
  std::string_view section_;
  bool needs_all_distances_;
  Lengths letters_ = even_code({'a', 256});
  Lengths distances_ = even_code(range(0, 29));
};

}  // namespace

void add_literal_blocks(PageSuite& suite, std::string_view section, bool needs_all_distances) {
  LiteralBlocks(suite, section, needs_all_distances).add_all();
}

}  // namespace lzcheck::conformance::flate
