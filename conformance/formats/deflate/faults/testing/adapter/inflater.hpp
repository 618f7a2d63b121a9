#pragma once

#include <zlib.h>

#include "conformance/adapters/streaming.hpp"
#include "lzcheck/bytes.hpp"
#include "lzcheck/framing.hpp"

namespace lzcheck::conformance::planted {

/// zlib's decoder, stopped at each block's header and end to learn where in the stream it is. It
/// has no fault; those of `Decoder` depend on the place.
class Inflater {
 public:
  enum class Part { wrapper_header, block_header, block_data, trailer };

  /// All counts are of the current gzip member.
  struct Place {
    Part part = Part::wrapper_header;
    std::size_t block_bit = 0;     ///< Where in the input the block, or the trailer, starts.
    std::size_t block_output = 0;  ///< The output before the newest block.
    bool is_last_block = false;
    bool follows_flush_marker = false;  ///< The block before is stored, and empty.
    std::size_t flushed_output = 0;     ///< The output before the newest such marker.
  };

  explicit Inflater(Framing framing);
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  void reset();
  /// Adds to the history of a raw stream; for zlib, it is what a header may ask for.
  void set_dictionary(ByteView dictionary);
  /// Puts bits before the input.
  void prime(int count, int value) { inflatePrime(&stream_, count, value); }

  /// Decodes until the input or the room runs out.
  adapter::Step run(ByteView input, ByteBuffer room);

  const Place& place() const { return place_; }
  ByteView input_so_far() const { return input_; }
  std::size_t output_size() const { return stream_.total_out; }
  /// BTYPE, once it has arrived.
  std::optional<unsigned> block_type() const;
  /// The bits that were consumed and not yet used.
  int unused_bits() const { return stream_.data_type & 63; }
  /// How many bytes of an interrupted match have been delivered; 0 outside one.
  std::size_t delivered_of_match();
  bool is_inside_stored_data();
  Bytes history();
  /// How many bytes of the last call's input were of the zlib or gzip header.
  std::size_t header_bytes_of_last_call() const { return header_bytes_; }

 private:
  void note_block_boundary();

  Framing framing_;
  z_stream stream_ = {};
  Bytes dictionary_;
  Bytes input_;
  Place place_;
  std::size_t header_bytes_ = 0;
};

}  // namespace lzcheck::conformance::planted
