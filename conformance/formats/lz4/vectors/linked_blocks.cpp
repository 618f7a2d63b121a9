// What a match can see of earlier blocks and of a dictionary, and what it cannot.

#include "conformance/formats/lz4/vectors/parts.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

Block block_of(std::uint32_t size, bool is_stored, std::uint64_t history) {
  if (is_stored) return stored_block(noise(size, history));
  return {Script(history).fill(size)};
}

void add_reach(Suite& suite, bool is_stored) {
  const std::string_view kind = is_stored ? "stored" : "compressed";
  for (const auto& [count, size] : {std::pair(1U, 1U),
                                    {1U, 100U},
                                    {2U, 100U},
                                    {3U, 7U},
                                    {300U, 20U},
                                    {1U, 65535U},
                                    {1U, 65536U},
                                    {2U, 40000U},
                                    {5U, 20000U},
                                    {70U, 1000U},
                                    {6U, 65536U}}) {
    Frame frame = {.options = linked};
    for (const std::uint32_t index : numbers(0, count - 1))
      frame.blocks.push_back(block_of(size, is_stored, index * size));
    const std::uint32_t reach = std::min(count * size, 65535U);
    const std::string earlier = format(
        "{} {} of {}", count, count == 1 ? format("{} block", kind) : format("{} blocks", kind),
        counted(size, "byte"));
    const std::string blocks = format("{}-{}-of-{}", count, kind, size);
    const auto add = [&](const Expectation& expectation, std::string_view name,
                         std::string_view what, const Phrases& last) {
      Frame whole = frame;
      whole.blocks.push_back({last});
      suite.add(expectation, format("{}-{}", name, blocks), clause::descriptor,
                format("After {}, {}", earlier, what), build({whole}));
    };
    add(should_accept, "linked/oldest-after", "a match copies the oldest bytes in reach",
        Script(reach).match(40, reach).fill(200));
    Script seams(reach);
    for (const std::uint32_t before : numbers(1, std::min(reach, 24U)))
      seams.match(4 + before * 7 % 50, seams.reach() - reach + before).literals(noise(2, before));
    add(should_accept, "linked/seam-after", "matches start in them and run on into their own block",
        seams);
    if (reach < 65535) {
      add(must_reject(ErrorKind::distance_too_far), "too-far/past",
          "a match reaches one byte before the frame",
          Script(reach).bad_match(8, reach + 1, Reading::zeros).fill(200));
    }
    if (count > 2) continue;
    frame.options = {};
    for (Block& block : frame.blocks) block = block_of(size, is_stored, 0);
    add(must_reject(ErrorKind::distance_too_far), "too-far/into-independent",
        "a match reaches into them, though they are independent",
        Script{}.literals("own").bad_match(8, 4, Reading::earlier).fill(size == 100 ? 600 : 0));
  }
}

/// Decoders move or wrap their history at places that depend on the sizes of the blocks.
void add_long_chains(Suite& suite) {
  for (const auto& [code, size] :
       {std::pair(4U, 997U), {4U, 30011U}, {4U, 65536U}, {5U, 70001U}, {5U, 262144U}}) {
    Frame frame = {.options = {code, true}};
    for (std::uint32_t done = 0; done < std::max(330000U, 3 * size); done += size) {
      Script script(done);
      if (done > 0)
        script.match(30, std::min(done, 65535U)).match(30, std::min(done, 33000U)).match(30, 70);
      frame.blocks.push_back({script.fill(done + size - script.reach())});
      frame.blocks.back().is_stored = frame.blocks.size() % 5 == 3;
    }
    suite.add(should_accept, format("linked/chain-of-{}", size), clause::descriptor,
              format("Blocks of {} bytes, some stored, each start with matches from near and far",
                     with_commas(size)),
              build({frame}));
  }
}

void add_dictionaries_and_blocks(Suite& suite) {
  const Bytes dictionary = noise(1000, 5);
  const Block quoting = {Script(1000).match(30, 1000).literals("between").match(30, 60)};
  suite.add(must_accept, "dictionary/each-independent-block", clause::descriptor,
            "Each of three independent blocks starts with the dictionary",
            build({{{quoting, stored_block(noise(50)), quoting, quoting}}}, dictionary));
  for (const std::uint32_t size : {50U, 64000U, 65534U}) {
    suite.add(should_accept, format("dictionary/behind-a-linked-block-of-{}", size),
              clause::descriptor,
              format("A match reaches past a linked block of {} into the dictionary",
                     counted(size, "byte")),
              build({{{stored_block(noise(size)),
                       {Script(size + 1000).match(30, std::min(size + 1000, 65535U))}},
                      linked}},
                    dictionary));
  }
  suite.add(should_accept, "dictionary/each-frame", clause::descriptor,
            "Each of two linked frames starts with the dictionary",
            build({{{quoting}, linked}, {{quoting}, linked}}, dictionary));
}

}  // namespace

void add_linked_blocks(Suite& suite) {
  for (const bool is_stored : {false, true}) add_reach(suite, is_stored);
  suite.part("linked/", add_long_chains);
  add_dictionaries_and_blocks(suite);
}

}  // namespace lzcheck::conformance::lz4
