#pragma once

#include "conformance/adapters/streaming.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/block_coder.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/tokenizer.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/wrapper_writer.hpp"

namespace lzcheck::conformance::planted {

/// A streaming encoder that is correct but for the planted fault. Each call takes all of its input
/// and gathers tokens; a block is coded only once all earlier output has been delivered.
class Encoder {
 public:
  using Flush = adapter::Transfer::Flush;

  explicit Encoder(Framing framing) : framing_(framing), wrapper_(framing, settings_) {}
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;

  /// Starts a stream, on a new object or a used one.
  void reset(const Settings& settings, ByteView dictionary);

  /// The most output for `size` bytes, with no flush and no level change.
  std::size_t bound(std::size_t size) const;

  adapter::Step compress(ByteView input, ByteBuffer room, Flush flush);
  adapter::Step set_level(ByteBuffer room, int level);

 private:
  enum class Stage { unused, header, data, flush_marker, last_block, trailer, ended };
  /// What the caller last completed.
  enum class Order { write, sync_flush, full_flush, level_change };

  void load_history(bool keeps_last_stream);
  void write_header(ByteView input, Flush flush);
  bool deliver();

  bool block_is_full() const;
  bool gather_last_block(bool to_the_end, bool ends_stream);
  ByteView storable_data(Bytes& scratch) const;
  void write_block(bool is_final);
  void end_block();
  void restore_ended_block();

  bool flush_stream(Flush flush);
  bool finish_stream(bool has_input);
  bool finish_trailer();
  bool change_level(int level);

  Framing framing_;
  Settings settings_;
  Settings settings_before_reset_;
  Tokenizer tokenizer_{settings_};
  BlockCoder coder_{settings_};
  WrapperWriter wrapper_;
  Bytes dictionary_;

  Stage stage_ = Stage::unused;
  Order last_order_ = Order::write;
  bool has_data_ = false;
  std::size_t calls_of_this_order_ = 0;  ///< Of the flush or finish under way, with this one.
  ByteBuffer room_;                      ///< What is left of this call's.
  std::size_t room_size_ = 0;            ///< All of this call's.

  std::vector<PackedToken> tokens_;
  std::size_t block_start_ = 0;
  std::vector<PackedToken> ended_tokens_;  ///< Of the block that the last order ended.
  std::size_t ended_start_ = 0;
  std::size_t level_start_ = 0;  ///< The position at which this level took effect.
  bool trailer_is_repeated_ = false;
};

}  // namespace lzcheck::conformance::planted
