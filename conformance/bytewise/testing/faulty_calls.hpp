#pragma once

#include <memory>

#include "conformance/bytewise/testing/faulty_phrases.hpp"

// Adapters round a format's faulty codec, with the mistakes that only a sequence of calls shows.
namespace lzcheck::conformance::bytewise {

extern const std::string_view decoding_call_faults;
extern const std::string_view encoding_call_faults;

/// For a format that is one block.
struct BlockCodec {
  void (*decode)(ByteView block, Window& window);
  Bytes (*encode)(ByteView data, ByteView dictionary);
  std::size_t (*bound)(std::size_t size);
};

/// Reads a framed stream in pieces whose sizes it knows beforehand.
class PieceDecoder {
 public:
  virtual ~PieceDecoder() = default;
  virtual void reset(ByteView dictionary) = 0;
  virtual std::size_t next_size() const = 0;

  /// Appends the piece's data, or throws Refusal.
  virtual void read(ByteView piece, Bytes& data) = 0;

  /// Whether the input may end after `gathered` bytes of the next piece.
  virtual bool may_end(std::size_t gathered) const = 0;
};

class PieceEncoder {
 public:
  virtual ~PieceEncoder() = default;
  virtual void reset(ByteView dictionary) = 0;

  /// Appends whole blocks for all of `data`.
  virtual void write(ByteView data, bool is_last, Bytes& stream) = 0;
};

adapter::Adapter block_adapter(const Codec& codec, BlockCodec blocks);
adapter::Adapter frame_adapter(const Codec& codec, std::shared_ptr<PieceDecoder> decoder,
                               std::shared_ptr<PieceEncoder> encoder);

}  // namespace lzcheck::conformance::bytewise
