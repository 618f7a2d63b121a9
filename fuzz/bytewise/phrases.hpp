#pragma once

#include "conformance/bytewise/phrases.hpp"
#include "fuzz/generator/shrinker.hpp"
#include "support/samples/samples.hpp"

// Drawing, editing and shrinking the literals and matches of the byte-aligned formats. In a draft,
// the offset of a phrase with a fault says by how much it is too far, and 0 stands for itself. So
// the fault survives any change to the phrases before it.
namespace lzcheck::fuzz::bytewise {

using conformance::bytewise::Built;
using conformance::bytewise::Phrase;
using conformance::bytewise::Phrases;
using conformance::bytewise::Reading;

/// What a format's phrases can be.
struct PhraseRules {
  std::uint32_t least_length;
  std::uint32_t greatest_offset;
  std::vector<std::size_t> count_edges;  ///< Where the spelling of a number changes.
  std::vector<std::size_t> length_edges;
  std::vector<std::size_t> offset_edges;
  bool has_spellings = false;
};

/// For a block's data: mostly a few dozen bytes, and now and then more than a window.
std::size_t draw_size(Random& random);

/// It draws the seed itself, so that the order of draws is the same under every compiler.
inline Bytes draw_noise(std::size_t size, Random& random) { return noise(size, random.next()); }

/// Legal phrases for exactly `size` bytes, which come after `reach` bytes that they may copy.
Phrases draw_phrases(const PhraseRules& rules, std::size_t size, std::uint64_t reach,
                     Random& random);

/// Adds a match with offset 0, or one from before the start.
void spoil_an_offset(const PhraseRules& rules, Phrases& phrases, Random& random);

void edit_phrases(const PhraseRules& rules, Phrases& phrases, Random& random);

/// Turns a draft's phrases into those that a builder takes: each match is legal, or has the fault
/// that it was given. Adds their size to `reach`.
void fit(const PhraseRules& rules, Phrases& phrases, std::uint64_t& reach);

void shrink_phrases(const PhraseRules& rules, Phrases& phrases, Shrinker& shrinker);

/// For encoders: often near the sizes and distances at which these formats change their spelling.
Bytes draw_data(Random& random);

}  // namespace lzcheck::fuzz::bytewise
