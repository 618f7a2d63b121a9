#pragma once

#include "conformance/container/layout.hpp"

namespace lzcheck::conformance::container {

/// The header of a container of `codec`. A parameter that is left out has its default.
Bytes header_for(const Codec& codec, const Parameters& parameters);

/// The frame in which `payload` stands for `data`.
Frame frame_for(ByteView data, Bytes payload);

/// Writes fields as they are given, valid or not, each followed by the right running CRC-32.
class Writer {
 public:
  Writer(Sink& output, ByteView header);

  void write(const Frame& frame);
  void finish();

 private:
  void write_covered(ByteView bytes);
  void write_check();

  Sink& output_;
  std::uint32_t check_ = 0;
};

}  // namespace lzcheck::conformance::container
