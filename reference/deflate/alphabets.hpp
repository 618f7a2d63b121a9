#pragma once

#include <array>
#include <cstdint>
#include <vector>

// The tables of RFC 1951, 3.2.5 to 3.2.7.
namespace lzcheck::reference {

inline constexpr std::uint32_t deflate_window = 32768;
inline constexpr unsigned end_of_block = 256;
inline constexpr unsigned first_length_symbol = 257;

/// A symbol stands for `base` plus the number in the `extra_bits` that follow it.
struct SymbolRange {
  unsigned extra_bits;
  std::uint32_t base;
};

/// Symbols 257 to 285.
inline constexpr std::array<SymbolRange, 29> length_ranges = {
    {{0, 3},  {0, 4},  {0, 5},  {0, 6},   {0, 7},   {0, 8},   {0, 9},   {0, 10},  {1, 11}, {1, 13},
     {1, 15}, {1, 17}, {2, 19}, {2, 23},  {2, 27},  {2, 31},  {3, 35},  {3, 43},  {3, 51}, {3, 59},
     {4, 67}, {4, 83}, {4, 99}, {4, 115}, {5, 131}, {5, 163}, {5, 195}, {5, 227}, {0, 258}}};

/// Symbols 0 to 29.
inline constexpr std::array<SymbolRange, 30> distance_ranges = {
    {{0, 1},     {0, 2},     {0, 3},     {0, 4},      {1, 5},      {1, 7},
     {2, 9},     {2, 13},    {3, 17},    {3, 25},     {4, 33},     {4, 49},
     {5, 65},    {5, 97},    {6, 129},   {6, 193},    {7, 257},    {7, 385},
     {8, 513},   {8, 769},   {9, 1025},  {9, 1537},   {10, 2049},  {10, 3073},
     {11, 4097}, {11, 6145}, {12, 8193}, {12, 12289}, {13, 16385}, {13, 24577}}};

/// Symbols 16 to 18 of the code length alphabet: the range of each one's repeat count.
inline constexpr std::array<SymbolRange, 3> repeat_ranges = {{{2, 3}, {3, 3}, {7, 11}}};

/// The order in which a header gives the lengths of the code length code.
inline constexpr std::array<unsigned, 19> code_length_order = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                               11, 4,  12, 3, 13, 2, 14, 1, 15};

/// The index of the last range that starts at `value` or below.
template <std::size_t Size>
constexpr unsigned range_of(std::uint32_t value, const std::array<SymbolRange, Size>& ranges) {
  unsigned index = 0;
  while (index + 1 < Size && ranges[index + 1].base <= value) ++index;
  return index;
}

/// The code length of each symbol of an alphabet; 0 for a symbol that has no code.
using CodeLengths = std::vector<unsigned>;

inline CodeLengths fixed_literal_lengths() {
  CodeLengths lengths;
  lengths.resize(144, 8);
  lengths.resize(256, 9);
  lengths.resize(280, 7);
  lengths.resize(288, 8);
  return lengths;
}

inline CodeLengths fixed_distance_lengths() { return CodeLengths(32, 5); }

}  // namespace lzcheck::reference
