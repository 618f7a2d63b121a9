#pragma once

#include <cstdint>
#include <optional>

#include "optimized/deflate/inflate/dynamic_header.hpp"
#include "optimized/deflate/inflate/output.hpp"
#include "optimized/deflate/inflate/step_table.hpp"

namespace lzcheck::optimized::inflate {

/// Reads the blocks of a Deflate stream (RFC 1951), and resumes wherever input or output ran out.
/// The fast loop (fast_loop.cpp) decodes most tokens. This class is the careful path: it handles
/// headers and the edges of the buffers, one token at a time, and reports every error.
class BlockReader {
 public:
  explicit BlockReader(Dialect dialect) : dialect_(dialect) {}
  BlockReader(const BlockReader&) = delete;
  BlockReader& operator=(const BlockReader&) = delete;

  /// Begins a stream that `history` bytes of dictionary precede.
  void start(std::size_t history);

  Stop read(BitInput& input, Output& output);

  /// After Stop::needs_room: the bit offset of the token or stored byte that did not fit.
  std::uint64_t waiting_offset() const { return token_offset_; }

 private:
  enum class Stage {
    block_header,
    stored_header,
    stored_bytes,
    codes,
    tokens,
    distance,
    match,
    finished
  };

  /// Each stage returns why the reader has to stop, or nothing if it can go on.
  using Pause = std::optional<Stop>;

  Pause advance(BitInput& input, const std::uint8_t* oldest, Output& output);
  Pause read_block_header(BitInput& input);
  Pause read_stored_header(BitInput& input);
  Pause copy_stored_bytes(BitInput& input, Output& output);
  Pause read_codes(BitInput& input);
  Pause read_token(BitInput& input, const std::uint8_t* oldest, Output& output);
  Pause read_match(Symbol length, BitInput& input, std::size_t reach);
  Pause read_long_length(Symbol length, BitInput& input);
  Pause read_distance(BitInput& input, std::size_t reach);
  Pause copy_match(Output& output);
  Pause enter(Stage stage);
  Pause end_block();

  Dialect dialect_;
  Stage stage_ = Stage::block_header;
  bool final_block_ = false;
  std::size_t history_ = 0;    ///< How far a match may reach back, between calls.
  std::size_t remaining_ = 0;  ///< Bytes of the stored block, or of the match.
  std::size_t distance_ = 0;
  std::uint64_t token_offset_ = 0;
  const BlockTables* tables_ = nullptr;
  const StepTable* steps_ = nullptr;
  DynamicHeader dynamic_header_;
  BlockTables dynamic_tables_;
  StepTable dynamic_steps_;
};

}  // namespace lzcheck::optimized::inflate
