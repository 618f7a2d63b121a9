#include <boost/beast/zlib/deflate_stream.hpp>
#include <boost/beast/zlib/inflate_stream.hpp>
#include <boost/version.hpp>
#include <memory>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

namespace zlib = boost::beast::zlib;
using boost::beast::error_code;
using Span = Transfer::Span;
using Flush = Transfer::Flush;

/// One `buffers` serves a whole stream, since params() reads the count of input in it.
Step call(zlib::z_params& buffers, Span in, Span out,
          const std::function<void(error_code&)>& function) {
  buffers.next_in = in.data();
  buffers.avail_in = in.size();
  buffers.next_out = out.data();
  buffers.avail_out = out.size();
  error_code error;
  function(error);
  Step step = {in.size() - buffers.avail_in, out.size() - buffers.avail_out,
               error == zlib::error::end_of_stream};
  if (error && !step.finished && error != zlib::error::need_buffers) step.error = error.message();
  return step;
}

Reply decode(const Request& request) {
  static std::unique_ptr<zlib::inflate_stream> stream;
  if (request.reuse() && stream) {
    stream->reset();
  } else {
    stream = std::make_unique<zlib::inflate_stream>();
  }
  zlib::z_params buffers = {};
  Transfer transfer(request);
  transfer.run([&](Span in, Span out, bool /*is_last_input*/) {
    return call(buffers, in, out,
                [&](error_code& error) { stream->write(buffers, zlib::Flush::sync, error); });
  });
  return transfer.reply();
}

zlib::Strategy strategy(const Request& request) {
  static const std::map<std::string, zlib::Strategy> strategies = {
      {"normal", zlib::Strategy::normal},
      {"filtered", zlib::Strategy::filtered},
      {"huffman", zlib::Strategy::huffman},
      {"rle", zlib::Strategy::rle},
      {"fixed", zlib::Strategy::fixed}};
  return strategies.at(request.text("option:strategy", "normal"));
}

Reply encode(const Request& request) {
  static std::unique_ptr<zlib::deflate_stream> stream;
  if (!request.reuse() || !stream) stream = std::make_unique<zlib::deflate_stream>();
  stream->reset(request.small_number("level", 6), request.small_number("window-bits", 15),
                request.small_number("option:mem-level", 8), strategy(request));
  const std::size_t bound = stream->upper_bound(request.input.size());
  zlib::z_params buffers = {};
  const auto compress = [&](Span in, Span out, Flush flush) {
    const zlib::Flush mode = flush == Flush::none   ? zlib::Flush::none
                             : flush == Flush::sync ? zlib::Flush::sync
                             : flush == Flush::full ? zlib::Flush::full
                                                    : zlib::Flush::finish;
    Step step =
        call(buffers, in, out, [&](error_code& error) { stream->write(buffers, mode, error); });
    if (flush != Flush::finish) step.finished = step.produced < out.size();
    return step;
  };
  const auto set_level = [&](Span in, Span out, int level) {
    if (out.empty()) return Step{};  // params() must have some room.
    Step step = call(buffers, in, out, [&](error_code& error) {
      stream->params(buffers, level, strategy(request), error);
    });
    step.finished = true;
    return step;
  };
  Transfer transfer(request);
  transfer.encode({compress, set_level, Transfer::zlib_flush_room});
  Reply reply = transfer.reply();
  reply.bound = bound;
  return reply;
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string version =
      std::to_string(BOOST_VERSION / 100000) + "." + std::to_string(BOOST_VERSION / 100 % 1000);
  const std::string all =
      "decode encode input-chunks output-chunks chunk-lists exact-output unfinished pause reuse "
      "flush steps=sync,full,level,finish bound window-bits levels=0,1,2,3,4,5,6,7,8,9 "
      "option:mem-level=8,1,2,3,4,5,6,7,9 option:strategy=normal,filtered,huffman,rle,fixed";
  return serve({"Boost.Beast " + version, {{"deflate", all}}, decode, encode});
}
