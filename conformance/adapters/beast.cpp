#include <boost/beast/zlib/deflate_stream.hpp>
#include <boost/beast/zlib/inflate_stream.hpp>
#include <boost/version.hpp>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

namespace zlib = boost::beast::zlib;
using Span = std::span<std::uint8_t>;

template <class Stream>
Step call(Stream& stream, Span in, Span out, zlib::Flush flush) {
  zlib::z_params buffers = {
      .next_in = in.data(), .avail_in = in.size(), .next_out = out.data(), .avail_out = out.size()};
  boost::beast::error_code error;
  stream.write(buffers, flush, error);
  Step step = {in.size() - buffers.avail_in, out.size() - buffers.avail_out,
               error == zlib::error::end_of_stream};
  if (error && !step.finished && error != zlib::error::need_buffers) step.error = error.message();
  return step;
}

Reply decode(const Request& request) {
  zlib::inflate_stream stream;
  Transfer transfer(request);
  transfer.run([&](Span in, Span out, bool /*is_last_input*/) {
    return call(stream, in, out, zlib::Flush::sync);
  });
  return transfer.reply();
}

Reply encode(const Request& request) {
  zlib::deflate_stream stream;
  stream.reset(request.small_number("level", 6), request.small_number("window-bits", 15), 8,
               zlib::Strategy::normal);
  const auto up_to_flush = [&](Span in, Span out, bool is_last_input) {
    Step step = call(stream, in, out, is_last_input ? zlib::Flush::sync : zlib::Flush::none);
    step.finished = is_last_input && step.produced < out.size();
    return step;
  };
  const auto to_the_end = [&](Span in, Span out, bool is_last_input) {
    return call(stream, in, out, is_last_input ? zlib::Flush::finish : zlib::Flush::none);
  };
  Transfer transfer(request);
  transfer.encode(up_to_flush, to_the_end);
  return transfer.reply();
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string version =
      std::to_string(BOOST_VERSION / 100000) + "." + std::to_string(BOOST_VERSION / 100 % 1000);
  return serve({"Boost.Beast " + version,
                {{"deflate",
                  "decode encode input-chunks output-chunks exact-output flush window-bits "
                  "levels=0,1,4,6,9"}},
                decode,
                encode});
}
