#include "bench/suite/buffer_coders.hpp"

#include <algorithm>

namespace lzcheck::bench {
namespace {

Bytes the_buffer;

}  // namespace

void prepare_buffer(const Files& plain) {
  for (const Bytes& file : plain)
    the_buffer.resize(std::max(the_buffer.size(), file.size() + file.size() / 4 + 1024));
}

Coder into_buffer(std::function<std::size_t(ByteView, ByteBuffer)> code) {
  return [code = std::move(code)](ByteView input, Sink& output) {
    output.write(ByteView(the_buffer).first(code(input, the_buffer)));
  };
}

}  // namespace lzcheck::bench
