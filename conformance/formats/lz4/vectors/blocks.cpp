// What a block can do beyond its matches: its end, its dictionary, and stopping short.

#include "conformance/formats/lz4/vectors/parts.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

/// A block that is cut after literals is a valid, shorter one, and so has no vector.
void add_every_cut(Suite& suite, const Holder& holder, std::string_view name, std::string_view what,
                   const Phrases& phrases, std::size_t most_missing = SIZE_MAX) {
  std::map<std::size_t, std::optional<Level>> special;
  Bytes bytes;
  for (const Phrase& sequence : sequences_of({phrases})) {
    Bytes without_match;
    append_sequence(without_match, sequence.literals, 0, 0);
    special[bytes.size() + without_match.size()] = std::nullopt;
    append_sequence(bytes, sequence.literals, sequence.length, sequence.offset);
    special[bytes.size()] = Level::may;
  }
  for (std::uint32_t missing = 1; missing < bytes.size() && missing <= most_missing; ++missing) {
    const std::size_t size = bytes.size() - missing;
    const std::optional<Level> level = special.contains(size) ? special.at(size) : Level::must;
    if (!level) continue;
    suite.add({*level, holder.short_block}, format("short-block/{}-at-{}", name, size),
              level == Level::may ? clause::end_of_block : clause::sequences,
              format("A block with {} is missing its last {}", what, counted(missing, "byte")),
              holder.hold({.phrases = phrases, .missing = missing}, {}));
  }
}

}  // namespace

void add_block_ends(Suite& suite, const Holder& holder) {
  for (const std::uint32_t before : {1U, 300U}) {
    for (const std::uint32_t length : {4U, 5U, 6U, 7U, 8U, 12U, 19U}) {
      for (const std::uint32_t count : numbers(0, length < 8 ? 8 : 5)) {
        const Script script = Script{}.fill(before).match(length, 1).literals(noise(count, length));
        suite.add(must_accept,
                  format("end-of-block/{}-then-match-of-{}-then-{}", before, length, count),
                  clause::end_of_block,
                  format("After {}, a block ends with a match of {} bytes and {}",
                         counted(before, "byte"), length, counted(count, "literal")),
                  holder.hold({script, Block::End::as_given}, {}));
      }
    }
  }
  for (const unsigned nibble : numbers(1, 15)) {
    suite.add(may_accept, format("end-of-block/last-nibble-{}", nibble), clause::end_of_block,
              format("The last token has the match length {}, which nothing uses", nibble),
              holder.hold({.phrases = sample_block().phrases, .last_nibble = nibble}, {}));
  }
}

void add_short_blocks(Suite& suite, const Holder& holder) {
  add_every_cut(suite, holder, "plain", "two short matches",
                Script{}.literals("cut here").match(6, 8).match(5, 3).literals("or even here"));
  add_every_cut(suite, holder, "long-matches", "matches whose lengths take one to three bytes",
                Script{}.literals("ab").match(19, 2).literals("c").match(274, 3).match(600, 260));
  add_every_cut(suite, holder, "zeros", "literals that are zeros",
                Script{}.literals(Bytes(20)).match(20, 1).literals(Bytes(16)));
  add_every_cut(suite, holder, "fast-path", "many sequences",
                Script{}.fill(3000).match(30, 256).match(280, 512).literals(noise(17)), 40);
  const Phrases counted_literals = Script{}.literals("start").match(4, 5).literals(noise(600));
  for (const std::uint32_t missing : {1U, 16U, 32U, 255U, 256U, 599U, 600U, 601U, 602U, 603U}) {
    suite.add(must_reject(holder.short_block), format("short-block/long-literals-lack-{}", missing),
              clause::sequences,
              format("A block that ends with 600 literals is missing its last {}",
                     counted(missing, "byte")),
              holder.hold({.phrases = counted_literals, .missing = missing}, {}));
  }
  for (const std::uint32_t power : {8U, 16U}) {
    const Bytes literals = noise((1U << power) + 20);
    Built wrapping =
        holder.hold({.phrases = Script{}.literals(literals), .missing = 1U << power}, {});
    wrapping.output = to_bytes(ByteView(literals).first(20));
    suite.add(must_reject(holder.short_block), format("overflow/literals-2e{}", power),
              clause::large_lengths,
              format("A count of 2^{0} + 20 literals stands before only 20, as a counter of {0} "
                     "bits expects",
                     power),
              wrapping);
  }
}

void add_dictionaries(Suite& suite, const Holder& holder) {
  for (const std::uint32_t size : {1U, 4U, 100U, 4096U, 65534U, 65535U, 65536U, 70000U}) {
    const Bytes dictionary = noise(size, size);
    const std::uint32_t reach = std::min(size, 65535U);
    const auto add = [&](const Expectation& expectation, std::string_view name,
                         std::string_view what, const Phrases& phrases) {
      suite.add(expectation, format("dictionary/{}-of-{}", name, size), clause::descriptor,
                format("With a dictionary of {}, {}", counted(size, "byte"), what),
                holder.hold({phrases}, dictionary));
    };
    add(must_accept, "oldest", "a match copies the oldest bytes in reach",
        Script(reach).match(40, reach).fill(200));
    add(must_accept, "unused", "no match needs it", Script{}.fill(200));
    Script seams(reach);
    for (const std::uint32_t before : numbers(1, std::min(size, 40U)))
      seams.literals(noise(2, before)).match(4 + before * 7 % 50, seams.reach() - reach + before);
    add(must_accept, "seam", "matches start in it and run on into the data", seams);
    if (size >= 65535) continue;
    for (const std::uint32_t before : {0U, 30U}) {
      if (size + before >= 65535) continue;
      add(must_reject(ErrorKind::distance_too_far), format("too-far-after-{}", before),
          "a match reaches one byte before it",
          Script(size)
              .fill(before)
              .bad_match(8, size + before + 1, Reading::zeros)
              .fill(20 * before));
    }
  }
}

}  // namespace lzcheck::conformance::lz4
