#pragma once

#include <optional>

#include "conformance/formats/deflate/listing/assembly.hpp"
#include "conformance/listing/statement.hpp"

namespace lzcheck::conformance {

/// The statements of RFC 1951, a member function each.
class BlockAssembler {
 public:
  BlockAssembler(AssembledStream& stream, AssembledData& data) : stream_(stream), data_(data) {}

  void block(Statement& statement);
  void padding(Statement& statement);
  void len(Statement& statement);
  void data(Statement& statement);
  void counts(Statement& statement);
  void code_length_code(Statement& statement);
  void lengths(Statement& statement);
  void codes(Statement& statement);
  void literals(Statement& statement);
  void match(Statement& statement);
  void end(Statement& statement);
  void symbol(Statement& statement);
  void distance_symbol(Statement& statement);

 private:
  struct Counts {
    std::uint32_t literals;
    std::uint32_t distances;
    std::uint32_t code_lengths;
  };
  struct Codes {
    AssembledCode literals;
    AssembledCode distances;
  };
  /// A stored block's length fields, which follow its data where the listing leaves them out.
  struct StoredLength {
    std::size_t offset;
    std::optional<std::uint32_t> len;
    std::optional<std::uint32_t> nlen;
    std::uint64_t data_size = 0;
  };
  /// All that is known of the current block.
  struct Block {
    std::optional<std::string_view> type = {};
    std::optional<StoredLength> stored = {};
    std::optional<Counts> counts = {};
    std::optional<AssembledCode> code_length_code = {};
    reference::CodeLengths lengths = {};
    std::optional<Codes> codes = {};
  };

  void require_block(std::string_view type, const Statement& statement) const;
  void start_stored(std::optional<std::uint32_t> len, std::optional<std::uint32_t> nlen);
  void fill_in_stored_length();
  void write_counts(const Counts& counts);
  void write_code_length_code(const reference::CodeLengths& lengths);
  void write_length(unsigned symbol, std::uint32_t count);
  const Codes& current_codes() const;

  AssembledStream& stream_;
  AssembledData& data_;
  Block block_;
};

/// The statement's `times=`.
std::uint32_t times_of(Statement& statement);

}  // namespace lzcheck::conformance
