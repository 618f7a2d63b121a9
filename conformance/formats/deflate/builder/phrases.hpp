#pragma once

#include <array>

#include "conformance/formats/deflate/builder/stream.hpp"

// Valid pieces of stream that many vectors need.
namespace lzcheck::conformance::flate {

enum class BlockType { stored, fixed, dynamic };

inline constexpr std::array block_types = {BlockType::stored, BlockType::fixed, BlockType::dynamic};
inline constexpr std::array coded_types = {BlockType::fixed, BlockType::dynamic};

std::string_view type_name(BlockType type);

/// The values that a length or distance symbol stands for. Symbol 285 counts as 258 alone, which it
/// can stand for in both dialects.
struct Span {
  unsigned least;
  unsigned greatest;
};

Span lengths_of(unsigned symbol);
Span distances_of(unsigned symbol);

/// From 0 to 29, or to 31 in Deflate64.
Symbols all_distance_symbols(const Dialect& dialect);

/// Even codes for all 286 literal/length symbols and all of the dialect's distance symbols.
const Header& full_header(const Dialect& dialect = reference::deflate_dialect);

/// Even codes for 'a' to 'd', end-of-block, lengths 3 to 5 and distances 1 to 4.
const Header& small_header();

/// Opens a block in which every symbol has a code.
Stream& open_block(Stream& stream, BlockType type);

/// A whole block that holds `data` with no match.
Stream& literal_block(Stream& stream, BlockType type, ByteView data);

/// As few stored blocks as can hold `data`, which is not empty.
Stream& stored_blocks(Stream& stream, ByteView data);

/// Adds exactly `size` bytes of output to a block in which every symbol has a code. They take few
/// bits, yet vary enough that a later match from the wrong place changes the output.
Stream& fill(Stream& stream, std::size_t size);

/// Blocks with `size` bytes of output, none of them the last.
Stream history(std::size_t size, const Dialect& dialect = reference::deflate_dialect);

/// A short block, after which the next one starts at this bit of a byte.
Stream& shift_to_bit(Stream& stream, unsigned bit);

/// Uses each symbol of the open block's codes, but for end-of-block and distances out of reach.
Stream& use_every_symbol(Stream& stream);

/// So many literals and matches, drawn evenly from the symbols that the open block can use.
Stream& random_tokens(Stream& stream, Random& random, std::size_t count);

/// A last block with this header that uses every symbol, after enough output for its distances.
Stream exercise(const Header& header, const Dialect& dialect = reference::deflate_dialect);

}  // namespace lzcheck::conformance::flate
