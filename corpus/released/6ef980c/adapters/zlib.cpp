#include <zlib.h>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

using Span = std::span<std::uint8_t>;

int window_bits(const Request& request) {
  const int bits = request.small_number("window-bits", 15);
  return request.codec == "deflate" ? -bits : request.codec == "gzip" ? bits + 16 : bits;
}

uInt size_of(const Bytes& bytes) { return static_cast<uInt>(bytes.size()); }

Step call(z_stream& stream, Span in, Span out, const std::function<int()>& function) {
  stream.next_in = in.data();
  stream.avail_in = static_cast<uInt>(in.size());
  stream.next_out = out.data();
  stream.avail_out = static_cast<uInt>(out.size());
  const int status = function();
  Step step = {in.size() - stream.avail_in, out.size() - stream.avail_out, status == Z_STREAM_END};
  if (status < 0 && status != Z_BUF_ERROR)
    step.error = stream.msg != nullptr ? stream.msg : zError(status);
  return step;
}

Reply decode(const Request& request) {
  z_stream stream = {};
  inflateInit2(&stream, window_bits(request));
  const auto set_dictionary = [&] {
    if (request.dictionary.empty()) return Z_DATA_ERROR;
    return inflateSetDictionary(&stream, request.dictionary.data(), size_of(request.dictionary));
  };
  if (request.codec == "deflate") set_dictionary();
  const auto step = [&](Span in, Span out, bool /*is_last_input*/) {
    return call(stream, in, out, [&] {
      const int status = inflate(&stream, Z_NO_FLUSH);
      return status == Z_NEED_DICT ? set_dictionary() : status;
    });
  };
  Transfer transfer(request);
  while (transfer.run(step) && member_follows(request, transfer.consumed())) inflateReset(&stream);
  inflateEnd(&stream);
  return transfer.reply();
}

Reply encode(const Request& request) {
  z_stream stream = {};
  deflateInit2(&stream, request.small_number("level", 6), Z_DEFLATED, window_bits(request), 8,
               Z_DEFAULT_STRATEGY);
  if (!request.dictionary.empty())
    deflateSetDictionary(&stream, request.dictionary.data(), size_of(request.dictionary));
  const auto up_to_flush = [&](Span in, Span out, bool is_last_input) {
    Step step = call(stream, in, out,
                     [&] { return deflate(&stream, is_last_input ? Z_SYNC_FLUSH : Z_NO_FLUSH); });
    step.finished = is_last_input && stream.avail_out > 0;
    return step;
  };
  const auto to_the_end = [&](Span in, Span out, bool is_last_input) {
    return call(stream, in, out,
                [&] { return deflate(&stream, is_last_input ? Z_FINISH : Z_NO_FLUSH); });
  };
  Transfer transfer(request);
  transfer.encode(up_to_flush, to_the_end);
  deflateEnd(&stream);
  return transfer.reply();
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string all =
      "decode encode input-chunks output-chunks exact-output consumed flush window-bits "
      "levels=0,1,2,3,4,5,6,7,8,9";
  return serve({std::string("zlib ") + zlibVersion(),
                {{"deflate", all + " dictionary"}, {"zlib", all + " dictionary"}, {"gzip", all}},
                decode,
                encode});
}
