// An encoder estimates a block's size as stored, fixed and dynamic, and writes the smallest. Faults
// hide where the estimates tie: a size that is a few bits off, a stored block that is too long or
// whose data has left the window, or state that a rejected attempt leaves behind.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "conformance/formats/deflate/encoder_inputs/families.hpp"
#include "conformance/vectors/encoder_inputs/patterns.hpp"
#include "reference/deflate/block_writer.hpp"
#include "reference/deflate/huffman_lengths.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance::encoder_data {
namespace {

using reference::BlockType;

/// The size of one block that holds `data` as literals and starts on a byte boundary.
std::ptrdiff_t bits_as(BlockType type, ByteView data) {
  using namespace reference;
  if (type == BlockType::stored) return 8 * (5 + std::ssize(data));
  SymbolCounts counts(first_length_symbol + length_ranges.size(), 0);
  for (const std::uint8_t byte : data) ++counts[byte];
  counts[end_of_block] = 1;
  const CodeLengths lengths =
      type == BlockType::fixed ? fixed_literal_lengths() : huffman_lengths(counts);
  BitCounter header;
  write_block_header(header, true, type);
  if (type == BlockType::dynamic)
    write_dynamic_codes(header, lengths, huffman_lengths(SymbolCounts(distance_ranges.size(), 0)));
  std::uint64_t bits = header.count();
  for (std::size_t i = 0; i < counts.size(); ++i) bits += std::uint64_t{counts[i]} * lengths[i];
  return static_cast<std::ptrdiff_t>(bits);
}

/// A block type, and a range of byte values for whose noise it is the cheaper of two.
struct Contender {
  BlockType type;
  std::uint8_t least;
  std::uint8_t greatest;
};

struct Border {
  std::string_view name;
  Contender first;
  Contender second;
};

constexpr Border stored_fixed = {
    "stored-fixed", {BlockType::stored, 144, 255}, {BlockType::fixed, 0, 143}};
constexpr Border fixed_dynamic = {
    "fixed-dynamic", {BlockType::fixed, 0, 143}, {BlockType::dynamic, 96, 111}};
constexpr Border stored_dynamic = {
    "stored-dynamic", {BlockType::stored, 0, 255}, {BlockType::dynamic, 96, 127}};

/// Literals for which the second type takes about `saving` bits fewer than the first. Bisection
/// finds how many of them have to come from the second's range.
Bytes on_border(const Border& border, std::size_t size, std::ptrdiff_t saving, Random& random) {
  const Bytes first = noise_between(size, border.first.least, border.first.greatest, random);
  const Bytes second = noise_between(size, border.second.least, border.second.greatest, random);
  const auto mixture = [&](std::size_t share) {
    return joined({ByteView(second).first(share), ByteView(first).subspan(share)});
  };
  std::size_t low = 0;
  for (std::size_t high = size; low < high;) {
    const std::size_t middle = (low + high) / 2;
    const Bytes data = mixture(middle);
    if (bits_as(border.first.type, data) - bits_as(border.second.type, data) >= saving) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return without_matches(mixture(low), random);
}

void add_ties(Inputs& inputs, const Border& border, std::size_t size,
              std::initializer_list<int> savings) {
  for (const int saving : savings) {
    Random random(size);
    inputs.push_back({.name = fmt::format("border/{}-{}-{}-{}", border.name, size,
                                          saving < 0 ? "minus" : "plus", std::abs(saving)),
                      .description = fmt::format(
                          "{} literals on the {} border: the second type saves about {} bits",
                          with_commas(size), border.name, saving),
                      .data = on_border(border, size, saving, random),
                      .at_every_level = true});
  }
}

/// Noise with a copy of 4 bytes after every `gap`. A block of it is best stored, yet it covers more
/// bytes than it has tokens.
Bytes sparse_matches(std::size_t size, std::size_t gap) {
  Bytes data = noise(size, gap);
  for (std::size_t at = gap; at + 4 <= size; at += gap + 4) {
    for (std::size_t i = at; i < at + 4; ++i) data[i] = data[i - gap / 2];
  }
  return data;
}

/// Noise whose alphabet shrinks from 256 values to 150 and grows again, in a triangle wave. It
/// passes the threshold of encoders that store whatever gains only a few percent.
Bytes fading_noise(std::size_t size, std::size_t period) {
  Random random(period);
  Bytes data(size);
  for (std::size_t i = 0; i < size; ++i) {
    const std::size_t phase = std::min(i % period, period - i % period);
    data[i] = static_cast<std::uint8_t>(random.below(256 - 212 * phase / period));
  }
  return data;
}

/// Stretches that suit each block type, about `length` literals long, so that each type follows
/// each type.
Bytes alternating_types(std::size_t stretches, std::size_t length) {
  constexpr std::array<Contender, 3> types = {stored_dynamic.first, fixed_dynamic.first,
                                              stored_dynamic.second};
  constexpr std::array<std::size_t, 9> order = {0, 1, 0, 2, 1, 1, 2, 2, 0};
  Random random(length);
  Bytes data;
  for (std::size_t i = 0; i < stretches; ++i) {
    const Contender& type = types[order[i % order.size()]];
    append(data, noise_between(length, type.least, type.greatest, random));
  }
  return data;
}

}  // namespace

Bytes on_any_border(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  const std::array<Border, 3> borders = {stored_fixed, fixed_dynamic, stored_dynamic};
  // Only in a short block does the fixed code make up for the header that it saves.
  const Border& border = size > 400 ? stored_dynamic : borders[random.below(borders.size())];
  return on_border(border, size, static_cast<std::ptrdiff_t>(random.below(33)) - 16, random);
}

void add_block_type_borders(Inputs& inputs) {
  // Encoders round in their own ways, and some leave a stored block's first byte out of its size.
  // These also end a fixed block at each bit of a byte.
  add_ties(inputs, stored_fixed, 60, {-8, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16});
  add_ties(inputs, fixed_dynamic, 120, {-16, -8, 0, 8, 16});
  add_ties(inputs, fixed_dynamic, 250, {-8, 0, 8});
  for (const std::size_t size : {500U, 4000U, 16000U})
    add_ties(inputs, stored_dynamic, size, {-16, 0, 8, 24});
  for (const std::size_t size : {32000U, 65535U}) add_ties(inputs, stored_dynamic, size, {-16, 24});

  for (const auto& [size, gap] : {std::pair{5000U, 100U}, {140000U, 4000U}}) {
    inputs.push_back({.name = fmt::format("border/match-every-{}", gap),
                      .description = "Noise with so few matches that it is still best stored",
                      .data = sparse_matches(size, gap),
                      .at_every_level = true});
  }
  inputs.push_back({"border/fading-noise", "Noise that slowly becomes compressible, and then not",
                    fading_noise(280000, 280000)});
  for (const auto& [stretches, length] : {std::pair{100U, 127U}, {28U, 1023U}, {10U, 16383U}}) {
    inputs.push_back({.name = fmt::format("border/types-change-every-{}", length),
                      .description = "The best block type changes every " + counted(length, "byte"),
                      .data = alternating_types(stretches, length),
                      .at_every_level = true});
  }
}

}  // namespace lzcheck::conformance::encoder_data
