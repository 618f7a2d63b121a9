#include "fuzz/mutator/mutator.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {
namespace {

/// Each piece keeps the separator that ends it.
std::vector<Bytes> pieces_of(ByteView text, std::string_view separators) {
  std::vector<Bytes> pieces(1);
  for (const std::uint8_t byte : text) {
    pieces.back().push_back(byte);
    if (separators.find(static_cast<char>(byte)) != std::string_view::npos) pieces.emplace_back();
  }
  return pieces;
}

void edit(Bytes& text, ByteView sample, Random& random) {
  const std::string_view separators = one_in(2, random) ? "\n" : "\n =:,/";
  std::vector<Bytes> pieces = pieces_of(text, separators);
  const std::size_t at = random.below(pieces.size());
  if (Bytes& piece = pieces[at]; !piece.empty() && one_in(3, random)) {
    const std::size_t number = boundary_biased(one_in(4, random) ? SIZE_MAX / 2 : 300, random);
    splice(piece, 0, piece.size() - 1, to_bytes(std::to_string(number)));
  } else {
    const std::vector<Bytes> run =
        any_run_of(one_in(2, random) ? pieces : pieces_of(sample, separators), 4, random);
    splice(pieces, at, random.below(2), run);
  }
  text.clear();
  for (const Bytes& piece : pieces) append(text, piece);
}

}  // namespace

Mutator text_mutator(std::vector<std::string> samples) {
  std::vector<Input> seeds;
  for (const std::string& sample : samples) seeds.push_back({.body = to_bytes(sample)});
  return {
      .seeds = [seeds] { return seeds; },
      .edit = [seeds](Input& input,
                      Random& random) { edit(input.body, any_of(seeds, random).body, random); }};
}

}  // namespace lzcheck::fuzz
