#pragma once

#include <optional>

#include "conformance/formats/deflate/builder/stream.hpp"
#include "conformance/listing/format_assembler.hpp"

namespace lzcheck::conformance {

/// The statements of RFC 1951, a member function each. They check what the listing gives, and
/// leave the writing to flate::Stream.
class BlockAssembler : public FormatAssembler {
 public:
  BlockAssembler(const AssemblyLimits& limits, const flate::Dialect& dialect)
      : limits_(limits), builder_(dialect) {
    restart_data({});
  }

  BitBuffer& stream() override { return builder_.buffer(); }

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

 protected:
  /// Starts the data of a zlib stream or a gzip member. For its checksums, the data is what a
  /// lenient decoder makes of the stream: a match that reaches before the start copies zeros.
  void restart_data(ByteView dictionary);
  flate::Sums data_sums();

 private:
  struct Counts {
    std::uint32_t literals;
    std::uint32_t distances;
    std::uint32_t code_lengths;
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
    bool has_code_length_code = false;
    flate::Lengths lengths = {};
    bool has_codes = false;
  };

  void require_block(std::string_view type, const Statement& statement) const;
  void start_stored(std::optional<std::uint32_t> len, std::optional<std::uint32_t> nlen);
  void fill_in_stored_length();
  void write_counts(const Counts& counts);
  void write_code_length_code(const flate::Lengths& lengths);
  void write_length(unsigned symbol, std::uint32_t count);

  /// The builder, once the block has its codes.
  flate::Stream& coded_block();

  /// Calls `write`, which adds `size` bytes to the data, so many times.
  void write_data(std::uint32_t times, std::uint64_t size, const std::function<void()>& write);

  AssemblyLimits limits_;
  flate::Stream builder_;
  std::uint64_t data_size_ = 0;  ///< Of all members.
  Block block_;
};

}  // namespace lzcheck::conformance
