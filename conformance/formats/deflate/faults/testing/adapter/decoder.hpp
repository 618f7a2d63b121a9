#pragma once

#include "conformance/formats/deflate/faults/testing/adapter/header_reader.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/inflater.hpp"

namespace lzcheck::conformance::planted {

/// A streaming decoder that is correct but for the planted fault.
class Decoder {
 public:
  explicit Decoder(Framing framing) : framing_(framing), inflater_(framing) {}

  /// Starts a stream, on a new object or a used one. `rooms` is null, or outlives the stream.
  void reset(ByteView dictionary, HeaderRooms* rooms);

  /// Starts another gzip member. Returns false if the decoder believes that the file has ended.
  bool next_member();

  adapter::Step decompress(ByteView input, ByteBuffer room, bool is_last_input);

 private:
  using Part = Inflater::Part;

  /// All that a reset has to clear, beside the inflater.
  struct Stream {
    HeaderRooms* rooms = nullptr;
    HeaderReader header = HeaderReader();
    bool is_later_member = false;
    bool file_has_ended = false;
    bool has_failed = false;
    bool inflater_has_ended = false;
    int idle_calls = 0;
    bool last_call_filled_room = false;
    std::optional<std::string> delayed_error = {};  ///< For the next call that could go on.

    // Output that is decoded and not yet delivered. The counts are of the member's output.
    Bytes held = {};
    std::size_t delivered = 0;
    std::size_t released = 0;
    std::size_t output_before_new_input = 0;
  };

  void start_member(HeaderRooms* rooms);
  bool ignores_call(ByteView input, ByteBuffer room);
  adapter::Step inflate_directly(ByteView input, ByteBuffer room);
  adapter::Step inflate_with_delay(ByteView input, ByteBuffer room);
  adapter::Step inflate(ByteView input, ByteBuffer room);
  std::optional<std::string> read_header(ByteView piece, bool ends_input);
  std::size_t releasable_output() const;
  bool calls_this_cut_corrupt() const;

  Framing framing_;
  Inflater inflater_;
  Stream stream_;
  Bytes scratch_;

  // What earlier streams leave behind, for the faults of a reset.
  bool is_used_ = false;
  Bytes first_dictionary_;
  Bytes rest_of_match_;
  std::optional<Bytes> last_name_;
  std::optional<int> last_cinfo_;
  bool had_wrong_checksum_ = false;
};

}  // namespace lzcheck::conformance::planted
