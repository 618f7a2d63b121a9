#include "fuzz/formats/deflate/draw.hpp"

#include "fuzz/formats/deflate/headers.hpp"
#include "lzcheck/limits.hpp"
#include "reference/deflate/alphabets.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz::draft {
namespace {

/// A repeat count just past 2^8 or 2^10, where a narrow counter overflows; rarely 2^16, for a part
/// that is tiny.
std::uint32_t draw_many(bool is_tiny, Random& random) {
  const unsigned bits = is_tiny && one_in(8, random) ? 16 : one_in(2, random) ? 10 : 8;
  return (1U << bits) + static_cast<std::uint32_t>(random.below(4));
}

class DraftDrawer {
 public:
  DraftDrawer(const Terms& terms, Random& random)
      : terms_(terms),
        dialect_(reference::dialect_of(terms.framing)),
        random_(random),
        lenient_(one_in(3, random)) {}

  Draft draw() {
    Draft draft = {.framing = terms_.framing};
    const bool has_several =
        terms_.framing == Framing::gzip && terms_.several_members && one_in(3, random_);
    for (std::size_t left = has_several ? random_.between(2, 3) : 1; left > 0; --left)
      draft.members.push_back(member());
    if (has_several && one_in(16, random_)) multiply(any_of(draft.members, random_));
    const bool is_flawed = random_.below(5) < 2;
    if (is_flawed) draw_flaw(draft, random_);
    fit(draft,
        [&](const Phrases& phrases) { return draw_header(phrases, dialect_, lenient_, random_); });
    if (!is_flawed && one_in(12, random_)) cross_input_border(draft);
    return draft;
  }

 private:
  Member member() {
    Member member;
    const bool takes_dictionary =
        terms_.framing == Framing::deflate || terms_.framing == Framing::zlib;
    if (terms_.dictionary && takes_dictionary && one_in(6, random_)) {
      const std::size_t size = one_in(8, random_) ? reference::deflate_window - 4 : 1;
      const std::size_t more = boundary_biased(40000, random_);
      member.dictionary = noise(size + more, random_.next());
    }
    std::uint32_t window = dialect_.window;
    if (terms_.framing == Framing::zlib) {
      member.zlib = draw_zlib_fields(!member.dictionary.empty(), random_);
      window = 256U << member.zlib.cinfo;
    } else if (terms_.framing == Framing::gzip) {
      member.gzip = draw_gzip_fields(lenient_, random_);
    }
    if (lenient_) member.padding = any_byte(random_);

    std::vector<Block>& blocks = member.blocks;
    blocks = draw_history(history_size(window), window, random_);
    for (std::size_t left = one_in(2, random_) ? 1 : random_.between(2, 5); left > 0; --left)
      blocks.push_back(block(blocks, {output_size(blocks), member.dictionary.size(), window,
                                      dialect_.longest_match()}));
    if (one_in(40, random_)) {
      const std::uint64_t border = std::uint64_t{1} << random_.between(12, 16);
      for (Block& block : draw_history(border - output_size(blocks) % border, window, random_))
        blocks.push_back(std::move(block));
    }
    return member;
  }

  /// How much output comes before the blocks under test. After a long history, they mostly start
  /// just before a ring buffer wraps or a counter carries.
  std::uint64_t history_size(std::uint32_t window) {
    const std::size_t gap = boundary_biased(255, random_);
    if (one_in(6000, random_)) return 16 * mebibyte - gap;
    if (one_in(150, random_)) return mebibyte * (one_in(4, random_) ? 3 : 1) - gap;
    switch (random_.below(12)) {
      case 0:
      case 1:
        return random_.between(1, 2) * window - gap;
      case 2:
        return random_.below(window + 4096);
      case 3:
      case 4:
        return boundary_biased(4096, random_);
      default:
        return 0;
    }
  }

  Block block(const std::vector<Block>& earlier, Place place) {
    // A decoder may keep tables from block to block, so some blocks resemble an earlier one.
    if (!earlier.empty() && one_in(10, random_)) {
      const Block& model = any_of(earlier, random_);
      if (model.times == 1 && output_size(model.phrases) < 4096) return model;
    }
    Block block = {.type = one_in(4, random_)   ? BlockType::stored
                           : one_in(3, random_) ? BlockType::fixed
                                                : BlockType::dynamic};
    const bool is_stored = block.type == BlockType::stored;
    if (is_stored && one_in(24, random_)) {
      const std::size_t size =
          one_in(4, random_) ? max_stored - random_.below(2) : boundary_biased(max_stored, random_);
      return draw_stored(static_cast<std::uint32_t>(size), random_);
    }
    const std::size_t count = boundary_biased(one_in(5, random_) ? 500 : 24, random_);
    const bool with_matches = !is_stored && !one_in(5, random_);
    block.phrases = draw_phrases(count, with_matches, place, lenient_, random_);
    if (is_stored && one_in(2, random_)) block.padding = any_byte(random_);
    if (output_size(block.phrases) < 8 && one_in(60, random_)) {
      if (count > 0 && one_in(2, random_)) {
        block.phrases.back().times = draw_many(true, random_);
      } else {
        block.times = draw_many(block.type != BlockType::dynamic, random_);
      }
    }
    return block;
  }

  /// Many copies of a small member.
  void multiply(Member& member) {
    member.blocks = {{.phrases = draw_phrases(random_.below(2), false, {}, lenient_, random_)}};
    member.gzip = {};
    member.times = draw_many(false, random_);
  }

  /// Puts a stored block in front, of such a size that the rest of the stream lies across the end
  /// of a decoder's input buffer.
  void cross_input_border(Draft& draft) {
    constexpr std::size_t stored_header = 5;
    const std::size_t size = render(draft).bytes.size();
    const std::size_t border =
        one_in(3, random_) ? std::size_t{1} << random_.between(9, 15) : 65536;
    const std::size_t after =
        one_in(2, random_) ? random_.below(size) : boundary_biased(size, random_);
    const std::size_t before = size - after + stored_header;
    if (before > border) return;
    std::vector<Block>& blocks = draft.members.front().blocks;
    blocks.insert(blocks.begin(),
                  draw_stored(static_cast<std::uint32_t>(border - before), random_));
  }

  const Terms& terms_;
  const Dialect& dialect_;
  Random& random_;
  bool lenient_;
};

}  // namespace

Draft draw_draft(const Terms& terms, Random& random) { return DraftDrawer(terms, random).draw(); }

}  // namespace lzcheck::fuzz::draft
