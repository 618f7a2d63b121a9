#include "conformance/formats/lz4/builder/block.hpp"

#include <algorithm>

#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

void append_length_bytes(Bytes& bytes, std::uint64_t length) {
  if (length < 15) return;
  bytes.insert(bytes.end(), (length - 15) / 255, 255);
  bytes.push_back(static_cast<std::uint8_t>((length - 15) % 255));
}

/// How many literals the last sequence lacks: it needs 5, and the last match 12 bytes from its
/// start.
std::size_t lack_of_literals(const Phrases& sequences) {
  if (sequences.size() < 2) return 0;
  const std::uint64_t length =
      bytewise::size_of({sequences.end()[-2]}) - sequences.end()[-2].literals.size();
  const std::size_t needed = length >= 7 ? 5 : 12 - length;
  return needed - std::min(needed, sequences.back().literals.size());
}

}  // namespace

Block stored_block(ByteView data) {
  return {.phrases = Script{}.literals(data), .is_stored = true};
}

Phrases sequences_of(const Block& block) {
  Phrases sequences(1);
  for (const Phrase& phrase : block.phrases) {
    Phrase& open = sequences.back();
    append(open.literals, phrase.literals);
    if (phrase.length == 0) continue;
    open = {std::move(open.literals), phrase.length, phrase.offset, phrase.fault};
    sequences.emplace_back();
  }
  if (block.end == Block::End::padded && !block.is_stored)
    append(sequences.back().literals, as_bytes("end of block").first(lack_of_literals(sequences)));
  return sequences;
}

void append_sequence(Bytes& bytes, ByteView literals, std::uint64_t length, std::uint32_t offset,
                     unsigned last_nibble) {
  const auto nibble = [](std::uint64_t number) { return std::min<std::uint64_t>(number, 15); };
  bytes.push_back(static_cast<std::uint8_t>(16 * nibble(literals.size()) +
                                            (length == 0 ? last_nibble : nibble(length - 4))));
  append_length_bytes(bytes, literals.size());
  append(bytes, literals);
  if (length == 0) return;
  append(bytes, to_little_endian(offset, 2));
  append_length_bytes(bytes, length - 4);
}

Bytes bytes_of(const Block& block, const Phrases& sequences) {
  Bytes bytes;
  for (const Phrase& sequence : sequences) {
    const bool is_left_out = block.end == Block::End::on_a_match && sequence.length == 0 &&
                             sequence.literals.empty() && !bytes.empty();
    if (!is_left_out)
      append_sequence(bytes, sequence.literals, sequence.length, sequence.offset,
                      block.last_nibble);
  }
  bytes.resize(bytes.size() - std::min<std::size_t>(bytes.size(), block.missing));
  return bytes;
}

Level level_of(const Block& block, const Phrases& sequences) {
  if (block.last_nibble != 0 || lack_of_literals(sequences) > 0) return Level::may;
  const bool is_long = std::ranges::any_of(sequences, [](const Phrase& sequence) {
    return sequence.literals.size() > 65535 || sequence.length > 65535;
  });
  return is_long ? Level::should : Level::must;
}

Built bare_block(const Block& block, ByteView dictionary) {
  const Phrases sequences = sequences_of(block);
  Bytes data;
  play(sequences, data, 0, dictionary);
  const Level level = data.size() > 4 * mebibyte ? Level::may : level_of(block, sequences);
  return {bytes_of(block, sequences), std::move(data), level, to_bytes(dictionary)};
}

}  // namespace lzcheck::conformance::lz4
