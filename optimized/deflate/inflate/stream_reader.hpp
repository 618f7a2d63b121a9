#pragma once

#include <cstdint>

#include "lzcheck/codec.hpp"
#include "lzcheck/framing.hpp"
#include "optimized/deflate/inflate/block_reader.hpp"
#include "optimized/deflate/inflate/gzip_header.hpp"

namespace lzcheck::optimized::inflate {

/// Reads a stream with its framing, and keeps to the output limit. The caller owns the output, and
/// puts the dictionary before it.
class StreamReader {
 public:
  StreamReader(Framing framing, const Settings& settings);

  /// Begins another stream, whatever became of the last one.
  void restart(std::uint64_t max_output);

  /// Moves `input` and `output.next` past what it uses. `last` says that no input follows. When it
  /// throws DataError, `output.next` is past all the data that precedes the fault.
  Stop read(ByteView& input, bool last, Output& output);

 private:
  enum class Stage { header, dictionary_id, blocks, checksum, size, next_member, finished };

  Stop read_stages(bool last, Output& output);
  Stop read_blocks(Output& output);

  // Each returns false if it needs more input.
  bool read_framing(bool last);
  bool read_zlib_header();
  bool read_dictionary_id();
  bool read_gzip_header();
  bool read_checksum();
  bool read_size();
  bool look_for_member(bool last);

  void start_blocks(std::size_t history);

  Framing framing_;
  Stage stage_ = Stage::header;
  std::size_t dictionary_size_;
  std::uint32_t dictionary_id_;
  std::uint64_t allowance_ = 0;  ///< The bytes that the output limit still allows.
  std::uint64_t size_ = 0;       ///< The size of this member's data so far.
  std::uint32_t checksum_ = 0;
  BitInput input_;
  GzipHeader gzip_header_;
  BlockReader blocks_;
};

}  // namespace lzcheck::optimized::inflate
