#include "conformance/formats/snappy/builder/raw.hpp"

#include <algorithm>
#include <bit>

#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::snappy {
namespace {

unsigned digits_of(std::uint64_t value, unsigned bits) {
  return (static_cast<unsigned>(std::bit_width(value | 1)) + bits - 1) / bits;
}

std::uint64_t declared_length(const Raw& raw) {
  return bytewise::size_of(raw.phrases) + static_cast<std::uint64_t>(raw.length_error);
}

}  // namespace

unsigned preamble_width(std::uint64_t length, unsigned width) {
  return std::max(width, digits_of(length, 7));
}

unsigned count_width(std::uint64_t count, unsigned width) {
  return std::max(width, count <= 60 ? 0 : digits_of(count - 1, 8));
}

unsigned offset_width(std::uint64_t length, std::uint64_t offset, unsigned width) {
  if (width <= 1 && length >= 4 && length <= 11 && offset < 2048) return 1;
  return width <= 2 && offset < 65536 ? 2 : 4;
}

Bytes preamble_for(std::uint64_t length, unsigned width) {
  Bytes bytes;
  for (unsigned left = preamble_width(length, width); left > 0; --left, length /= 128)
    bytes.push_back(static_cast<std::uint8_t>(length % 128 + (left > 1 ? 128 : 0)));
  return bytes;
}

void append_literal_tag(Bytes& bytes, std::uint64_t count, unsigned width) {
  width = count_width(count, width);
  bytes.push_back(static_cast<std::uint8_t>(4 * (width == 0 ? count - 1 : 59 + width)));
  append(bytes, to_little_endian(count - 1, width));
}

void append_copy(Bytes& bytes, std::uint32_t length, std::uint32_t offset, unsigned width) {
  width = offset_width(length, offset, width);
  const std::uint32_t tag = width == 1 ? offset / 256 * 32 + 4 * (length - 4) + 1
                                       : 4 * (length - 1) + (width == 2 ? 2 : 3);
  bytes.push_back(static_cast<std::uint8_t>(tag));
  append(bytes, to_little_endian(offset, width));
}

Bytes bytes_of(const Raw& raw) {
  Bytes bytes = preamble_for(declared_length(raw), raw.length_width);
  append(bytes, raw.first);
  for (const Phrase& phrase : raw.phrases) {
    if (!phrase.literals.empty())
      append_literal_tag(bytes, phrase.literals.size(), phrase.count_width);
    append(bytes, phrase.literals);
    for (std::uint32_t done = 0; done < phrase.length; done += 64)
      append_copy(bytes, std::min(phrase.length - done, 64U), phrase.offset, phrase.offset_width);
  }
  bytes.resize(bytes.size() - std::min<std::size_t>(bytes.size(), raw.missing));
  return bytes;
}

Level level_of(const Raw& raw) {
  if (raw.length_width > preamble_width(declared_length(raw))) return Level::may;
  const bool has_long_form = std::ranges::any_of(raw.phrases, [](const Phrase& phrase) {
    return !phrase.literals.empty() && phrase.count_width > count_width(phrase.literals.size());
  });
  return has_long_form ? Level::should : Level::must;
}

Built build_raw(const Raw& raw) {
  Bytes data;
  play(raw.phrases, data, 0);
  return {bytes_of(raw), std::move(data), level_of(raw)};
}

}  // namespace lzcheck::conformance::snappy
