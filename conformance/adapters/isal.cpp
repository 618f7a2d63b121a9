#include <isa-l.h>

#include <memory>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

using Span = std::span<std::uint8_t>;

template <class Stream>
Step call(Stream& stream, Span in, Span out, int (*function)(Stream*)) {
  stream.next_in = in.data();
  stream.avail_in = static_cast<std::uint32_t>(in.size());
  stream.next_out = out.data();
  stream.avail_out = static_cast<std::uint32_t>(out.size());
  const int status = function(&stream);
  Step step = {in.size() - stream.avail_in, out.size() - stream.avail_out};
  if (status != 0) step.error = "status " + std::to_string(status);
  return step;
}

Reply decode(const Request& request) {
  static const auto state = std::make_unique<inflate_state>();
  const auto step = [&](Span in, Span out, bool /*is_last_input*/) {
    Step result = call(*state, in, out, isal_inflate);
    result.finished = state->block_state == ISAL_BLOCK_FINISH;
    return result;
  };
  Transfer transfer(request);
  do {
    isal_inflate_init(state.get());
    state->crc_flag = request.codec == "deflate" ? ISAL_DEFLATE
                      : request.codec == "zlib"  ? ISAL_ZLIB
                                                 : ISAL_GZIP;
    if (!transfer.run(step)) break;
    transfer.give_back(static_cast<std::size_t>(state->read_in_length / 8));
  } while (member_follows(request, transfer.consumed()));
  return transfer.reply();
}

Reply encode(const Request& request) {
  static const auto stream = std::make_unique<isal_zstream>();
  static Bytes level_buffer(ISAL_DEF_LVL3_DEFAULT);
  isal_deflate_init(stream.get());
  stream->level = static_cast<std::uint32_t>(request.small_number("level", 1));
  stream->level_buf = level_buffer.data();
  stream->level_buf_size = static_cast<std::uint32_t>(level_buffer.size());
  stream->gzip_flag = request.codec == "deflate" ? IGZIP_DEFLATE
                      : request.codec == "zlib"  ? IGZIP_ZLIB
                                                 : IGZIP_GZIP;
  stream->hist_bits = static_cast<std::uint16_t>(request.small_number("window-bits", 15));
  const auto up_to_flush = [&](Span in, Span out, bool is_last_input) {
    stream->flush = is_last_input ? SYNC_FLUSH : NO_FLUSH;
    Step step = call(*stream, in, out, isal_deflate);
    step.finished =
        is_last_input && stream->avail_in == 0 && stream->internal_state.state == ZSTATE_NEW_HDR;
    return step;
  };
  const auto to_the_end = [&](Span in, Span out, bool is_last_input) {
    stream->flush = NO_FLUSH;
    stream->end_of_stream = is_last_input ? 1 : 0;
    Step step = call(*stream, in, out, isal_deflate);
    step.finished = stream->internal_state.state == ZSTATE_END;
    return step;
  };
  Transfer transfer(request);
  transfer.encode(up_to_flush, to_the_end);
  return transfer.reply();
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string all =
      "decode encode input-chunks output-chunks exact-output consumed flush window-bits "
      "levels=0,1,2,3";
  const std::string version =
      std::to_string(ISAL_MAJOR_VERSION) + "." + std::to_string(ISAL_MINOR_VERSION);
  return serve(
      {"ISA-L " + version, {{"deflate", all}, {"zlib", all}, {"gzip", all}}, decode, encode});
}
