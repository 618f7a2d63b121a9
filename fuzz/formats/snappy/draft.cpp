#include "fuzz/formats/snappy/draft.hpp"

#include "fuzz/bytewise/sample.hpp"

namespace lzcheck::fuzz::snappy {
namespace {

using bytewise::any_bit;
using bytewise::draw_noise;
using bytewise::reset;

const bytewise::PhraseRules& rules() {
  static const bytewise::PhraseRules rules = {.least_length = 1,
                                              .greatest_offset = UINT32_MAX,
                                              .count_edges = {16, 60, 256, 32768, 65536},
                                              .length_edges = {4, 11, 16, 64},
                                              .offset_edges = {8, 16, 256, 2048, 32768, 65536},
                                              .has_spellings = true};
  return rules;
}

Raw draw_raw(std::size_t size, Random& random) {
  Raw raw = {bytewise::draw_phrases(rules(), size, 0, random)};
  if (one_in(32, random)) raw.length_width = static_cast<unsigned>(random.between(2, 5));
  return raw;
}

Chunk draw_chunk(Random& random) {
  const std::size_t size = one_in(12, random) ? 0 : bytewise::draw_size(random);
  if (one_in(12, random)) return identifier();
  if (one_in(6, random)) {
    const std::size_t type = one_in(3, random)
                                 ? spec::padding_chunk
                                 : random.between(spec::first_skippable_chunk, spec::padding_chunk);
    return plain_chunk(static_cast<std::uint8_t>(type), draw_noise(size, random));
  }
  if (one_in(100, random)) {
    // The longest spelling of every byte makes a chunk far longer than its data.
    return {{Phrases(random.between(10000, 20000), {.literals = {'w'}, .count_width = 4})}};
  }
  return {draw_raw(std::min(size, spec::max_chunk_data), random),
          one_in(3, random) ? spec::uncompressed_chunk : spec::compressed_chunk};
}

void spoil_raw(Raw& raw, Random& random) {
  switch (random.below(12)) {
    case 0:
    case 1:
      raw.length_error = static_cast<std::int64_t>(1 + boundary_biased(70, random));
      return;
    case 2:
    case 3:
      raw.length_error = -static_cast<std::int64_t>(1 + boundary_biased(70, random));
      return;
    case 4:
      raw.length_error = static_cast<std::int64_t>(random.between(1, 7) << 32);
      return;
    case 5:
      raw.length_width = static_cast<unsigned>(random.between(6, 11));
      return;
    case 6:
      append_literal_tag(raw.first, (std::uint64_t{1} << 32) - boundary_biased(16, random));
      return;
    case 7:
      raw.missing = static_cast<std::uint32_t>(1 + boundary_biased(30, random));
      return;
    default:
      bytewise::spoil_an_offset(rules(), raw.phrases, random);
  }
}

/// One that no decoder may read, or skip.
Chunk bad_chunk(Random& random) {
  switch (random.below(4)) {
    case 0: {
      Chunk chunk = identifier();
      mutate_bytes(chunk.raw.phrases[0].literals, random);
      return chunk;
    }
    case 1:
      return {draw_raw(spec::max_chunk_data + 1 + boundary_biased(300, random), random),
              static_cast<std::uint8_t>(random.below(2))};
    case 2:
      return {.type = static_cast<std::uint8_t>(random.below(2)),
              .checksum_size = static_cast<unsigned>(random.below(4))};
    default: {
      const std::size_t depth = boundary_biased(0x7F - 2, random);
      const auto type = static_cast<std::uint8_t>(one_in(2, random) ? 2 + depth : 0x7F - depth);
      return plain_chunk(type, draw_noise(random.below(20), random));
    }
  }
}

}  // namespace

Built Draft::render() const {
  Chunks fitted = chunks;
  for (Chunk& chunk : fitted) {
    std::uint64_t reach = 0;
    bytewise::fit(rules(), chunk.raw.phrases, reach);
    chunk.raw.length_error = std::max(chunk.raw.length_error, -static_cast<std::int64_t>(reach));
  }
  return is_framed ? build_chunks(fitted) : build_raw(fitted[0].raw);
}

void Draft::add_flaw(Random& random) {
  if (!is_framed) return spoil_raw(chunks[0].raw, random);
  const std::size_t choice = random.below(16);
  if (choice == 0)
    return splice(chunks, 0, 1, {one_in(2, random) ? draw_chunk(random) : bad_chunk(random)});
  Chunk chunk = {draw_raw(std::min<std::size_t>(bytewise::draw_size(random), 65000), random)};
  if (choice < 6) {
    chunk = bad_chunk(random);
  } else if (choice < 12) {
    spoil_raw(chunk.raw, random);
  } else {
    chunk.type = static_cast<std::uint8_t>(random.below(2));
    chunk.checksum = static_cast<Chunk::Checksum>(one_in(2, random) ? 0 : random.between(1, 3));
    if (chunk.checksum == Chunk::Checksum::right)
      chunk.checksum_flips = any_bit<std::uint32_t>(32, random);
  }
  splice(chunks, random.between(1, chunks.size()), 0, {std::move(chunk)});
}

void Draft::edit(Random& random) {
  Chunk& chunk = any_of(chunks, random);
  const std::size_t choice = random.below(is_framed ? 14 : 10);
  if (choice < 9 && chunk.type != spec::identifier_chunk)
    return bytewise::edit_phrases(rules(), chunk.raw.phrases, random);
  if (choice == 9) return add_flaw(random);
  if (choice == 10) {
    chunk.type = one_in(2, random) ? any_byte(random) : static_cast<std::uint8_t>(random.below(2));
    return;
  }
  splice(chunks, random.between(1, chunks.size()), random.below(2),
         one_in(2, random) ? any_run_of(chunks, 4, random) : Chunks{draw_chunk(random)});
}

void Draft::shrink(Shrinker& shrinker) {
  shrinker.thin(chunks, 1);
  for (Chunk& chunk : chunks) {
    reset(chunk.checksum, shrinker);
    reset(chunk.checksum_flips, shrinker);
    Raw& raw = chunk.raw;
    reset(raw.length_error, shrinker);
    reset(raw.length_width, shrinker);
    reset(raw.first, shrinker);
    shrinker.lower(raw.missing, 0);
    bytewise::shrink_phrases(rules(), raw.phrases, shrinker);
  }
}

Draft draw_draft(bool is_framed, Random& random) {
  if (!is_framed) return {false, {Chunk{draw_raw(bytewise::draw_size(random), random)}}};
  Draft draft = {true, {identifier()}};
  for (std::size_t left = one_in(2, random) ? 1
                                            : boundary_biased(one_in(8, random) ? 40 : 5, random);
       left > 0; --left)
    draft.chunks.push_back(draw_chunk(random));
  return draft;
}

}  // namespace lzcheck::fuzz::snappy
