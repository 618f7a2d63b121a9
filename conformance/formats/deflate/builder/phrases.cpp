#include "conformance/formats/deflate/builder/phrases.hpp"

#include <algorithm>

#include "conformance/formats/deflate/listing/block_names.hpp"

namespace lzcheck::conformance::flate {
namespace {

/// The symbols of the open block that a valid stream can use now.
struct Usable {
  explicit Usable(const Stream& stream) {
    for (const unsigned symbol : symbols_of(stream.distance_lengths())) {
      if (symbol < stream.dialect().distance_symbols &&
          distances_of(symbol).least <= stream.reach())
        distances.push_back(symbol);
    }
    for (const unsigned symbol : symbols_of(stream.literal_lengths())) {
      if (symbol < 256) literals.push_back(symbol);
      if (symbol > 256 && symbol < 286 && !distances.empty()) lengths.push_back(symbol);
    }
  }

  Symbols literals;
  Symbols lengths;
  Symbols distances;
};

unsigned draw(Random& random, Span span, unsigned limit = UINT32_MAX) {
  return static_cast<unsigned>(random.between(span.least, std::min(span.greatest, limit)));
}

void random_match(Stream& stream, Random& random, unsigned symbol, unsigned distance_symbol) {
  unsigned length = draw(random, lengths_of(symbol));
  // Deflate64's long lengths are drawn on a logarithmic scale, which keeps the output small.
  if (length == 258 && stream.dialect().longest_match() > 258)
    length += draw(random, {0, 1U << random.below(16)});
  stream.match(length, draw(random, distances_of(distance_symbol), stream.reach()));
}

}  // namespace

std::string_view type_name(BlockType type) {
  return block_type_names.at(static_cast<std::size_t>(type));
}

Span lengths_of(unsigned symbol) {
  const auto& ranges = reference::length_ranges;
  return {ranges.at(symbol - 257).base, symbol == 285 ? 258 : ranges[symbol - 256].base - 1};
}

Span distances_of(unsigned symbol) {
  const reference::SymbolRange distances = reference::distance_range(symbol);
  return {distances.base, distances.base + (1U << distances.extra_bits) - 1};
}

Symbols all_distance_symbols(const Dialect& dialect) {
  return range(0, dialect.distance_symbols - 1);
}

const Header& full_header(const Dialect& dialect) {
  static const Header of_deflate(even_code(range(0, 285)), even_code(range(0, 29)));
  static const Header of_deflate64(of_deflate.literals, even_code(range(0, 31)));
  return dialect.distance_symbols == of_deflate.distances.size() ? of_deflate : of_deflate64;
}

const Header& small_header() {
  static const Header header(even_code(joined(range('a', 'd'), range(256, 259))),
                             even_code(range(0, 3)));
  return header;
}

Stream& open_block(Stream& stream, BlockType type) {
  return type == BlockType::fixed ? stream.fixed() : stream.dynamic(full_header(stream.dialect()));
}

Stream& literal_block(Stream& stream, BlockType type, ByteView data) {
  if (type == BlockType::stored) return stream.stored(data);
  return open_block(stream, type).literals(data).end();
}

Stream& stored_blocks(Stream& stream, ByteView data) {
  constexpr std::size_t largest = 65535;
  for (; data.size() > largest; data = data.subspan(largest)) stream.stored(data.first(largest));
  return stream.stored(data);
}

Stream& fill(Stream& stream, std::size_t size) {
  Random random(stream.output_size());
  while (size > 0) {
    if (size >= 8 && stream.reach() >= 64 && random.below(4) == 0) {
      const auto longest = static_cast<unsigned>(std::min<std::size_t>(size, stream.reach() / 4));
      const unsigned length = draw(random, {3, 258}, longest);
      stream.match(length, draw(random, {length, stream.reach()}));
      size -= length;
    } else {
      stream.literal(draw(random, {0, 255}));
      --size;
    }
  }
  return stream;
}

Stream history(std::size_t size, const Dialect& dialect) {
  Stream stream(dialect);
  if (size > 0) fill(stream.fixed(), size).end();
  return stream;
}

Stream& shift_to_bit(Stream& stream, unsigned bit) {
  // In the fixed code, end-of-block takes 7 bits and a literal from 144 on takes 9.
  stream.fixed().literal('>');
  for (unsigned byte = 200; (stream.bit_count() + 7) % 8 != bit; ++byte) stream.literal(byte);
  return stream.end();
}

Stream& use_every_symbol(Stream& stream) {
  for (const unsigned byte : Usable(stream).literals) stream.literal(byte);
  const Usable usable(stream);
  if (usable.lengths.empty()) return stream;
  Random random(stream.bit_count());
  for (std::size_t i = 0; i < std::max(usable.lengths.size(), usable.distances.size()); ++i) {
    random_match(stream, random, usable.lengths[i % usable.lengths.size()],
                 usable.distances[i % usable.distances.size()]);
    if (!usable.literals.empty()) stream.literal(usable.literals[i % usable.literals.size()]);
  }
  return stream;
}

Stream& random_tokens(Stream& stream, Random& random, std::size_t count) {
  const Usable usable(stream);
  const auto any_of = [&](const Symbols& symbols) { return symbols[random.below(symbols.size())]; };
  for (; count > 0; --count) {
    if (!usable.lengths.empty() && (usable.literals.empty() || random.below(3) == 0)) {
      const unsigned symbol = any_of(usable.lengths);
      random_match(stream, random, symbol, any_of(usable.distances));
    } else if (!usable.literals.empty()) {
      stream.literal(any_of(usable.literals));
    }
  }
  return stream;
}

Stream exercise(const Header& header, const Dialect& dialect) {
  const Symbols distances = symbols_of(header.distances);
  Stream stream =
      history(distances.empty()
                  ? 0
                  : distances_of(std::min(distances.back(), dialect.distance_symbols - 1)).greatest,
              dialect);
  use_every_symbol(stream.last().dynamic(header)).end();
  return stream;
}

}  // namespace lzcheck::conformance::flate
