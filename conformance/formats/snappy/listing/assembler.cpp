#include <fmt/core.h>

#include <utility>

#include "conformance/bytewise/statement_table.hpp"
#include "conformance/formats/snappy/builder/chunks.hpp"
#include "conformance/formats/snappy/listing/listing.hpp"
#include "optimized/snappy/crc32c.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::conformance::snappy {
namespace {

constexpr std::uint32_t max_chunk_length = (1U << 24) - 1;

void check_width(std::optional<std::uint32_t> asked, unsigned possible) {
  if (asked.value_or(possible) != possible)
    throw UsageError(fmt::format("this does not fit width={}", *asked));
}

class SnappyAssembler final : public bytewise::StatementTable<SnappyAssembler> {
 public:
  using StatementTable::StatementTable;

  static const Table& statements();

  void settle() override {
    write_literal();
    if (const std::optional<OpenLength> length = std::exchange(length_, {})) {
      const std::uint64_t size = size_ - length->size_before;
      check_width(length->width, preamble_width(size, length->width.value_or(0)));
      splice(bytes(), length->offset, 0, preamble_for(size, length->width.value_or(0)));
    }
    if (const std::optional<OpenChunk> chunk = std::exchange(chunk_, {})) {
      check_chunk_length(*chunk, 0);
      if (chunk->fills_in_size) fill_in(chunk->start - 3, bytes().size() - chunk->start, 3);
      if (chunk->fills_in_checksum)
        fill_in(chunk->start, optimized::snappy::masked_crc32c(data_), 4);
    }
    data_.clear();
  }

 private:
  struct OpenChunk {
    std::size_t start;  ///< Of what follows its length.
    bool fills_in_size;
    bool fills_in_checksum;
  };

  /// A preamble that waits for the data's length, since that decides its own.
  struct OpenLength {
    std::size_t offset;
    std::optional<std::uint32_t> width;
    std::uint64_t size_before;
  };

  void check_chunk_length(const OpenChunk& chunk, std::uint64_t more) {
    if (bytes().size() + more - chunk.start > max_chunk_length)
      throw UsageError("a chunk holds at most 16,777,215 bytes");
  }

  void identifier(Statement& /*statement*/) {
    settle();
    append(bytes(), build_framed({}).stream.bytes());
  }

  void chunk(Statement& statement) {
    settle();
    const std::optional<std::uint32_t> size = statement.option("size", 0, max_chunk_length);
    const std::uint32_t type =
        statement.take("compressed")     ? spec::compressed_chunk
        : statement.take("uncompressed") ? spec::uncompressed_chunk
        : statement.take("padding")
            ? spec::padding_chunk
            : statement.number("a type other than compressed, uncompressed or padding", 0, 255);
    chunk_ = {put(size.value_or(0) << 8 | type, 4) + 4, !size, false};
    if (type > spec::uncompressed_chunk) return;
    const std::optional<std::uint32_t> checksum = statement.option("crc", 0, UINT32_MAX);
    put(checksum.value_or(0), 4);
    chunk_->fills_in_checksum = !checksum;
  }

  void length(Statement& statement) {
    if (length_) throw UsageError("this stream has its length already");
    write_literal();
    const std::optional<std::uint32_t> width = statement.option("width", 1, 10);
    if (const std::optional<std::uint64_t> size = statement.wide_number_or_auto("the length")) {
      check_width(width, preamble_width(*size, width.value_or(0)));
      append(bytes(), preamble_for(*size, width.value_or(0)));
    } else {
      length_ = {bytes().size(), width, size_};
    }
  }

  void literal(Statement& statement) {
    write_literal();
    literal_width_ = statement.option("width", 0, 4);
    literal_ = repeated_data(statement, 0);
    if (literal_.empty()) throw UsageError("a literal has at least one byte");
  }

  /// Goes on with the literal before it, if there is one.
  void data(Statement& statement) {
    Bytes more = repeated_data(statement, literal_.size());
    if (!literal_.empty()) return append(literal_, more);
    append(bytes(), more);
    yield({.literals = std::move(more)});
  }

  void write_literal() {
    if (literal_.empty()) return;
    check_width(literal_width_, count_width(literal_.size(), literal_width_.value_or(0)));
    append_literal_tag(bytes(), literal_.size(), literal_width_.value_or(0));
    append(bytes(), literal_);
    yield({.literals = std::exchange(literal_, {})});
  }

  void copy(Statement& statement) {
    write_literal();
    const std::uint64_t times = statement.times();
    const std::optional<std::uint32_t> asked = statement.option("width", 1, 4);
    const std::uint32_t length = statement.number("a length", 1, 64);
    const std::uint32_t offset = statement.number("an offset", 0, UINT32_MAX);
    const unsigned width = offset_width(length, offset, asked.value_or(0));
    check_width(asked, width);
    reserve(times * length, times * (1 + width));
    if (chunk_) check_chunk_length(*chunk_, times * (1 + width));
    for (std::uint64_t left = times; left > 0; --left) append_copy(bytes(), length, offset, width);
    yield({.length = static_cast<std::uint32_t>(times * length),
           .offset = offset,
           .fault = Reading::zeros});
  }

  /// Only a checksum needs the data itself.
  void yield(Phrase phrase) {
    size_ += phrase.literals.size() + phrase.length;
    if (chunk_ && chunk_->fills_in_checksum) bytewise::play({std::move(phrase)}, data_, 0);
  }

  std::optional<OpenChunk> chunk_;
  std::optional<OpenLength> length_;
  Bytes literal_;  ///< It waits for any `data` that goes on with it.
  std::optional<std::uint32_t> literal_width_;
  Bytes data_;  ///< Of the chunk.
  std::uint64_t size_ = 0;
};

const SnappyAssembler::Table& SnappyAssembler::statements() {
  static const Table table = {{"identifier", &SnappyAssembler::identifier},
                              {"chunk", &SnappyAssembler::chunk},
                              {"length", &SnappyAssembler::length},
                              {"literal", &SnappyAssembler::literal},
                              {"data", &SnappyAssembler::data},
                              {"copy", &SnappyAssembler::copy}};
  return table;
}

}  // namespace

std::unique_ptr<FormatAssembler> assembler(const AssemblyLimits& limits) {
  return std::make_unique<SnappyAssembler>(limits);
}

}  // namespace lzcheck::conformance::snappy
