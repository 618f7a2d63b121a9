#pragma once

#include <array>
#include <ostream>

#include "lzcheck/stream.hpp"

namespace lzcheck::inline support {

/// A buffered ostream over a Sink, whose exceptions it lets through. Call flush() at the end.
class SinkStream final : private std::streambuf, public std::ostream {
 public:
  explicit SinkStream(Sink& sink) : std::ostream(this), sink_(sink) {
    setp(buffer_.begin(), buffer_.end());
    exceptions(badbit);
  }

 private:
  int sync() override {
    sink_.write(as_bytes({pbase(), pptr()}));
    setp(buffer_.begin(), buffer_.end());
    return 0;
  }

  int overflow(int letter) override {
    sync();
    return sputc(static_cast<char>(letter));
  }

  Sink& sink_;
  std::array<char, 65536> buffer_ = {};
};

}  // namespace lzcheck::inline support
