#include "conformance/formats/deflate/listing/block_assembler.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/formats/deflate/listing/block_names.hpp"
#include "lzcheck/error.hpp"
#include "reference/deflate/alphabets.hpp"
#include "support/io/little_endian.hpp"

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

void BlockAssembler::restart_data(ByteView dictionary) {
  Bytes history(builder_.dialect().window);
  append(history, dictionary.last(std::min(dictionary.size(), history.size())));
  builder_.restart_output(std::move(history));
}

flate::Sums BlockAssembler::data_sums() {
  builder_.forget_output();
  return builder_.sums();
}

void BlockAssembler::write_data(std::uint32_t times, std::uint64_t size,
                                const std::function<void()>& write) {
  data_size_ += times * size;
  check_data_size(data_size_, limits_);
  write_repeatedly(stream(), limits_, times, [&] {
    write();
    builder_.forget_output(256 * kibibyte);
  });
}

void BlockAssembler::block(Statement& statement) {
  const std::string name = statement.word("a type");
  const auto* const type = std::ranges::find(block_type_names, name);
  if (type == block_type_names.end()) {
    throw UsageError(
        fmt::format("a block is stored, fixed, dynamic or reserved, not '{:.40}'", name));
  }
  block_ = {.type = *type, .has_codes = name == "fixed"};
  builder_.last(statement.take("final"));
  if (block_.has_codes) {
    builder_.fixed();
  } else {
    builder_.block_header(static_cast<unsigned>(type - block_type_names.begin()));
  }
}

void BlockAssembler::require_block(std::string_view type, const Statement& statement) const {
  if (block_.type != type) {
    throw UsageError(fmt::format("'{}' belongs after 'block {}'", statement.keyword(), type));
  }
}

void BlockAssembler::padding(Statement& statement) {
  const unsigned greatest = (1U << stream().bits_to_boundary()) - 1;
  builder_.pad(statement.number_or_auto("the padding here", greatest).value_or(0));
}

void BlockAssembler::len(Statement& statement) {
  require_block("stored", statement);
  if (block_.stored) throw UsageError("this block has its length already");
  const std::optional<std::uint32_t> nlen = statement.option("nlen", 0, 0xFFFF);
  start_stored(statement.number_or_auto("LEN", 0xFFFF), nlen);
}

void BlockAssembler::start_stored(std::optional<std::uint32_t> len,
                                  std::optional<std::uint32_t> nlen) {
  builder_.pad();
  block_.stored = {stream().whole_bytes().size(), len, nlen};
  builder_.bits(0, 32);
  fill_in_stored_length();
}

void BlockAssembler::fill_in_stored_length() {
  const StoredLength& stored = *block_.stored;
  if (!stored.len && stored.data_size > 0xFFFF)
    throw UsageError("a stored block holds at most 65,535 bytes");
  const std::uint32_t len = stored.len.value_or(static_cast<std::uint32_t>(stored.data_size));
  const std::uint32_t both = len | stored.nlen.value_or(0xFFFF - len) << 16;
  std::ranges::copy(to_little_endian(both, 4), &stream().whole_bytes()[stored.offset]);
}

void BlockAssembler::data(Statement& statement) {
  require_block("stored", statement);
  if (!block_.stored) start_stored({}, {});
  const std::uint32_t times = statement.times();
  const Bytes bytes = statement.data();
  block_.stored->data_size += std::uint64_t{times} * bytes.size();
  fill_in_stored_length();
  write_data(times, bytes.size(), [&] {
    stream().put(bytes);
    builder_.yields(bytes);
  });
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
  builder_.counts(counts.literals, counts.distances, counts.code_lengths);
}

void BlockAssembler::code_length_code(Statement& statement) {
  if (!block_.counts || block_.has_code_length_code)
    throw UsageError("'code-length-code' belongs right after 'counts'");
  CodeLengths lengths = read_code(statement, 19, 7);
  lengths.resize(19);
  write_code_length_code(lengths);
}

void BlockAssembler::write_code_length_code(const CodeLengths& lengths) {
  for (std::size_t i = block_.counts->code_lengths; i < lengths.size(); ++i) {
    if (const unsigned symbol = reference::code_length_order.at(i); lengths[symbol] != 0) {
      throw UsageError(fmt::format(
          "a length for symbol {} needs code-lengths={} or more in 'counts'", symbol, i + 1));
    }
  }
  builder_.code_length_code(lengths, block_.counts->code_lengths);
  block_.has_code_length_code = true;
}

void BlockAssembler::lengths(Statement& statement) {
  if (!block_.has_code_length_code) throw UsageError("'lengths' belongs after 'code-length-code'");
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
  if (block_.has_codes)
    throw UsageError(fmt::format("there are more lengths than the {} that 'counts' declares",
                                 literals + distances));
  builder_.code_length({symbol, count});
  CodeLengths& lengths = block_.lengths;
  const unsigned repeated = symbol == 16 && !lengths.empty() ? lengths.back() : 0;
  lengths.insert(lengths.end(), count, symbol < 16 ? symbol : repeated);
  if (lengths.size() < literals + distances) return;
  const auto middle = lengths.begin() + literals;
  builder_.use_codes({lengths.begin(), middle}, {middle, middle + distances});
  block_.has_codes = true;
}

/// A whole header in the simplest form: every length takes four bits, and none is a repeat.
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

flate::Stream& BlockAssembler::coded_block() {
  if (block_.has_codes) return builder_;
  if (!block_.counts)
    throw UsageError(
        "there are no codes here: start with 'block fixed', or with 'block dynamic' and 'codes'");
  throw UsageError(fmt::format("'counts' declares {} code lengths, but {} are given",
                               block_.counts->literals + block_.counts->distances,
                               block_.lengths.size()));
}

void BlockAssembler::literals(Statement& statement) {
  flate::Stream& block = coded_block();
  const std::uint32_t times = statement.times();
  const Bytes bytes = statement.data();
  write_data(times, bytes.size(), [&] { block.literals(bytes); });
}

void BlockAssembler::match(Statement& statement) {
  const flate::Dialect& dialect = builder_.dialect();
  flate::Stream& block = coded_block();
  const std::uint32_t times = statement.times();
  const std::optional<std::uint32_t> chosen = statement.option("symbol", 257, 285);
  const std::uint32_t length = statement.number("a length", 3, dialect.longest_match());
  const std::uint32_t distance = statement.number("a distance", 1, dialect.window);

  const unsigned symbol = chosen.value_or(reference::symbol_for_length(length));
  const reference::SymbolRange lengths = dialect.length_range(symbol);
  if ((length - lengths.base) >> lengths.extra_bits != 0) {
    throw UsageError(fmt::format("symbol {} cannot stand for length {}", symbol, length));
  }
  write_data(times, length, [&] { block.match_as(symbol, length, distance); });
}

void BlockAssembler::end(Statement& /*statement*/) { coded_block().end(); }

void BlockAssembler::symbol(Statement& statement) {
  coded_block().symbol(statement.number("a symbol", 0, 287));
}

void BlockAssembler::distance_symbol(Statement& statement) {
  coded_block().distance_symbol(statement.number("a symbol", 0, 31));
}

}  // namespace lzcheck::conformance
