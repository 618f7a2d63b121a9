#include "research/channel/protected_header.hpp"

#include <algorithm>

#include "research/channel/carrier.hpp"
#include "research/channel/reed_solomon.hpp"

namespace lzcheck::research::channel {
namespace {

constexpr std::size_t version_offset = 16;
constexpr std::size_t strength_offset = 17;
constexpr std::size_t body_size_offset = 18;
constexpr std::size_t first_bits_offset = 22;

/// A symbol of the header's parity has its own two bytes, so a damaged byte spoils only one.
constexpr std::size_t stored_symbol_size = 2;

/// All that comes before the version.
Bytes header_prefix(unsigned strength) {
  Bytes bytes = gzip_header(true);
  append_number(bytes, ProtectedHeader::size(strength) - 12, 2);  // XLEN
  append(bytes, as_bytes("RS"));
  append_number(bytes, ProtectedHeader::size(strength) - 16, 2);  // LEN
  return bytes;
}

}  // namespace

// The header holds two segments' parity, since the first may be too short to carry the second's.
std::size_t ProtectedHeader::room(unsigned strength) { return std::size_t{6} * strength + 1; }

std::size_t ProtectedHeader::size(unsigned strength) {
  return first_bits_offset + room(strength) + stored_symbol_size * 2 * strength;
}

unsigned ProtectedHeader::claimed_strength(ByteView file) {
  return file.size() > strength_offset ? file[strength_offset] : 0;
}

Bytes ProtectedHeader::bytes() const {
  Bytes header = header_prefix(strength);
  append_number(header, version, 1);
  append_number(header, strength, 1);
  append_number(header, body_size, 4);
  append(header, first_bits);
  for (const unsigned symbol : ReedSolomon(strength).parity(header)) {
    append_number(header, symbol, stored_symbol_size);
  }
  return header;
}

std::optional<ProtectedHeader> ProtectedHeader::read(ByteView file, unsigned strength) {
  if (file.size() < size(strength)) return std::nullopt;
  Bytes fields = to_bytes(file.first(first_bits_offset + room(strength)));
  ReedSolomon::Symbols parity;
  for (std::size_t at = fields.size(); at < size(strength); at += stored_symbol_size) {
    parity.push_back(number_in(file.subspan(at, stored_symbol_size)) & 0xFFF);
  }
  const ByteView mended = fields;
  if (!ReedSolomon(strength).mend(fields, parity) || mended[strength_offset] != strength ||
      !std::ranges::equal(mended.first(version_offset), header_prefix(strength))) {
    return std::nullopt;
  }
  return ProtectedHeader{mended[version_offset], strength,
                         static_cast<std::uint32_t>(number_in(mended.subspan(body_size_offset, 4))),
                         to_bytes(mended.subspan(first_bits_offset))};
}

Bytes packed_at_end(const std::vector<bool>& bits, std::size_t size) {
  Bytes bytes(size);
  std::size_t place = 8 * size - bits.size();
  for (const bool bit : bits) {
    bytes[place / 8] |= static_cast<std::uint8_t>((bit ? 1U : 0U) << place % 8);
    ++place;
  }
  return bytes;
}

}  // namespace lzcheck::research::channel
