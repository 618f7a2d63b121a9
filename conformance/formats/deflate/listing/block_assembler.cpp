#include "conformance/formats/deflate/listing/block_assembler.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lzcheck/error.hpp"

namespace lzcheck::conformance {
namespace {

using reference::CodeLengths;

/// Reads SYMBOL:LENGTH arguments, up to the word `stop` or the end.
CodeLengths read_code(Statement& statement, std::uint32_t symbols, std::uint32_t longest,
                      std::string_view stop = {}) {
  CodeLengths lengths;
  while (statement.has_arguments() && !statement.take(stop)) {
    const std::string pair = statement.word("SYMBOL:LENGTH");
    const std::size_t colon = pair.find(':');
    if (colon == std::string::npos)
      throw UsageError(fmt::format("'{:.40}' is not SYMBOL:LENGTH", pair));
    const std::uint32_t symbol =
        parse_listed_number(pair.substr(0, colon), "a symbol", 0, symbols - 1);
    lengths.resize(std::max<std::size_t>(lengths.size(), symbol + 1));
    if (lengths[symbol] != 0) throw UsageError(fmt::format("symbol {} has two lengths", symbol));
    lengths[symbol] = parse_listed_number(pair.substr(colon + 1), "a code length", 0, longest);
  }
  return lengths;
}

}  // namespace

std::uint32_t times_of(Statement& statement) {
  return statement.option("times", 1, max_listed_times).value_or(1);
}

void BlockAssembler::block(Statement& statement) {
  const std::string name = statement.word("a type");
  const auto* const type = std::ranges::find(block_type_names, name);
  if (type == block_type_names.end()) {
    throw UsageError(
        fmt::format("a block is stored, fixed, dynamic or reserved, not '{:.40}'", name));
  }
  stream_.bit(statement.take("final") ? 1 : 0);
  stream_.number(static_cast<std::uint32_t>(type - block_type_names.begin()), 2);
  block_ = {.type = *type};
  if (name == "fixed") {
    block_.codes = {{"literal/length", reference::fixed_literal_lengths()},
                    {"distance", reference::fixed_distance_lengths()}};
  }
}

void BlockAssembler::require_block(std::string_view type, const Statement& statement) const {
  if (block_.type != type) {
    throw UsageError(fmt::format("'{}' belongs after 'block {}'", statement.keyword(), type));
  }
}

void BlockAssembler::padding(Statement& statement) {
  const unsigned width = stream_.bits_to_boundary();
  stream_.number(statement.number_or_auto("the padding here", (1U << width) - 1).value_or(0),
                 width);
}

void BlockAssembler::len(Statement& statement) {
  require_block("stored", statement);
  if (block_.stored) throw UsageError("this block has its length already");
  const std::optional<std::uint32_t> nlen = statement.option("nlen", 0, 0xFFFF);
  start_stored(statement.number_or_auto("LEN", 0xFFFF), nlen);
}

void BlockAssembler::start_stored(std::optional<std::uint32_t> len,
                                  std::optional<std::uint32_t> nlen) {
  stream_.align();
  block_.stored = {stream_.bytes().size(), len, nlen};
  stream_.number(0, 32);
  fill_in_stored_length();
}

void BlockAssembler::fill_in_stored_length() {
  const StoredLength& stored = *block_.stored;
  if (!stored.len && stored.data_size > 0xFFFF)
    throw UsageError("a stored block holds at most 65,535 bytes");
  const std::uint32_t len = stored.len.value_or(static_cast<std::uint32_t>(stored.data_size));
  const std::uint32_t both = len | stored.nlen.value_or(0xFFFF - len) << 16;
  for (std::size_t i = 0; i < 4; ++i) {
    stream_.bytes()[stored.offset + i] = static_cast<std::uint8_t>(both >> (8 * i));
  }
}

void BlockAssembler::data(Statement& statement) {
  require_block("stored", statement);
  if (!block_.stored) start_stored({}, {});
  const std::uint32_t times = times_of(statement);
  const Bytes bytes = statement.data();
  if (bytes.empty()) return;
  block_.stored->data_size += std::uint64_t{times} * bytes.size();
  fill_in_stored_length();
  stream_.expect_bits(std::uint64_t{times} * 8 * bytes.size());
  for (std::uint32_t i = 0; i < times; ++i) stream_.write(bytes);
  data_.put(bytes, times);
}

void BlockAssembler::counts(Statement& statement) {
  require_block("dynamic", statement);
  write_counts({statement.option("literals", 257, 288).value_or(257),
                statement.option("distances", 1, 32).value_or(1),
                statement.option("code-lengths", 4, 19).value_or(19)});
}

void BlockAssembler::write_counts(const Counts& counts) {
  if (block_.counts) throw UsageError("this block has its counts already");
  block_.counts = counts;
  stream_.number(counts.literals - 257, 5);
  stream_.number(counts.distances - 1, 5);
  stream_.number(counts.code_lengths - 4, 4);
}

void BlockAssembler::code_length_code(Statement& statement) {
  if (!block_.counts || block_.code_length_code)
    throw UsageError("'code-length-code' belongs right after 'counts'");
  CodeLengths lengths = read_code(statement, 19, 7);
  lengths.resize(19);
  write_code_length_code(lengths);
}

void BlockAssembler::write_code_length_code(const CodeLengths& lengths) {
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const unsigned symbol = reference::code_length_order.at(i);
    if (i < block_.counts->code_lengths) {
      stream_.number(lengths[symbol], 3);
    } else if (lengths[symbol] != 0) {
      throw UsageError(fmt::format(
          "a length for symbol {} needs code-lengths={} or more in 'counts'", symbol, i + 1));
    }
  }
  block_.code_length_code = {"code length", lengths};
}

void BlockAssembler::lengths(Statement& statement) {
  if (!block_.code_length_code) throw UsageError("'lengths' belongs after 'code-length-code'");
  while (statement.has_arguments()) {
    const std::string word = statement.word("a code length");
    const std::size_t times = word.find('x', word.starts_with("0x") ? 2 : 0);
    if (times == std::string::npos) {
      write_length(parse_listed_number(word, "a code length (repeats are 16xN, 17xN, 18xN)", 0, 15),
                   1);
      continue;
    }
    const unsigned symbol = parse_listed_number(word.substr(0, times), "a repeat's symbol", 16, 18);
    const auto [extra_bits, base] = reference::repeat_ranges.at(symbol - 16);
    write_length(symbol, parse_listed_number(word.substr(times + 1), "this repeat's count", base,
                                             base + (1U << extra_bits) - 1));
  }
}

void BlockAssembler::write_length(unsigned symbol, std::uint32_t count) {
  const auto [literals, distances, code_lengths] = *block_.counts;
  if (block_.codes)
    throw UsageError(fmt::format("there are more lengths than the {} that 'counts' declares",
                                 literals + distances));
  block_.code_length_code->write(symbol, stream_);
  CodeLengths& lengths = block_.lengths;
  unsigned length = symbol;
  if (symbol >= 16) {
    const reference::SymbolRange range = reference::repeat_ranges.at(symbol - 16);
    stream_.number(count - range.base, range.extra_bits);
    length = symbol == 16 && !lengths.empty() ? lengths.back() : 0;
  }
  lengths.insert(lengths.end(), count, length);
  if (lengths.size() >= literals + distances) {
    const auto middle = lengths.begin() + literals;
    block_.codes = {{"literal/length", CodeLengths(lengths.begin(), middle)},
                    {"distance", CodeLengths(middle, middle + distances)}};
  }
}

/// A whole header in the plainest spelling: every length takes four bits, and none is a repeat.
void BlockAssembler::codes(Statement& statement) {
  require_block("dynamic", statement);
  CodeLengths literals = read_code(statement, 288, 15, "distances");
  CodeLengths distances = read_code(statement, 32, 15);
  literals.resize(std::max<std::size_t>(literals.size(), 257));
  distances.resize(std::max<std::size_t>(distances.size(), 1));
  write_counts({static_cast<std::uint32_t>(literals.size()),
                static_cast<std::uint32_t>(distances.size()), 19});
  CodeLengths flat(16, 4);
  flat.resize(19);
  write_code_length_code(flat);
  for (const unsigned length : literals) write_length(length, 1);
  for (const unsigned length : distances) write_length(length, 1);
}

const BlockAssembler::Codes& BlockAssembler::current_codes() const {
  if (block_.codes) return *block_.codes;
  if (!block_.counts)
    throw UsageError(
        "there are no codes here: start with 'block fixed', or with 'block dynamic' and 'codes'");
  throw UsageError(fmt::format("'counts' declares {} code lengths, but {} are given",
                               block_.counts->literals + block_.counts->distances,
                               block_.lengths.size()));
}

void BlockAssembler::literals(Statement& statement) {
  const AssembledCode& code = current_codes().literals;
  const std::uint32_t times = times_of(statement);
  const Bytes bytes = statement.data();
  if (bytes.empty()) return;
  std::uint64_t bits = 0;
  for (const std::uint8_t byte : bytes) bits += code.length_of(byte);
  stream_.expect_bits(bits * times);
  data_.put(bytes, times);
  for (std::uint32_t i = 0; i < times; ++i) {
    for (const std::uint8_t byte : bytes) code.write(byte, stream_);
  }
}

void BlockAssembler::match(Statement& statement) {
  using reference::distance_ranges;
  using reference::first_length_symbol;
  using reference::length_ranges;
  const Codes& codes = current_codes();
  const std::uint32_t times = times_of(statement);
  const std::optional<std::uint32_t> chosen = statement.option("symbol", 257, 285);
  const std::uint32_t length = statement.number("a length", 3, 258);
  const std::uint32_t distance = statement.number("a distance", 1, reference::deflate_window);

  const unsigned symbol =
      chosen.value_or(first_length_symbol + reference::range_of(length, length_ranges));
  const reference::SymbolRange lengths = length_ranges.at(symbol - first_length_symbol);
  if ((length - lengths.base) >> lengths.extra_bits != 0) {
    throw UsageError(fmt::format("symbol {} cannot stand for length {}", symbol, length));
  }
  const unsigned distance_symbol = reference::range_of(distance, distance_ranges);
  const reference::SymbolRange distances = distance_ranges.at(distance_symbol);
  data_.copy(std::uint64_t{length} * times, distance);
  for (std::uint32_t i = 0; i < times; ++i) {
    codes.literals.write(symbol, stream_);
    stream_.number(length - lengths.base, lengths.extra_bits);
    codes.distances.write(distance_symbol, stream_);
    stream_.number(distance - distances.base, distances.extra_bits);
  }
}

void BlockAssembler::end(Statement& /*statement*/) {
  current_codes().literals.write(reference::end_of_block, stream_);
}

void BlockAssembler::symbol(Statement& statement) {
  current_codes().literals.write(statement.number("a symbol", 0, 287), stream_);
}

void BlockAssembler::distance_symbol(Statement& statement) {
  current_codes().distances.write(statement.number("a symbol", 0, 31), stream_);
}

}  // namespace lzcheck::conformance
