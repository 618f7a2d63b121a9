#pragma once

#include "conformance/formats/lz4/builder/frame.hpp"
#include "fuzz/generator/shrinker.hpp"
#include "lzcheck/codec.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz::lz4 {

using namespace conformance::lz4;

/// A stream in the form that is drawn, edited and shrunk. Any draft can be rendered.
struct Draft {
  bool is_framed = true;  ///< If not, the stream is the one block of the one frame.
  Frames frames = {};     ///< At least one.
  Bytes dictionary = {};

  Built render() const;
  void add_flaw(Random& random);
  void edit(Random& random);
  void shrink(Shrinker& shrinker);
};

/// A valid stream.
Draft draw_draft(bool is_framed, bool may_have_dictionary, bool may_have_several_frames,
                 Random& random);

/// As much of a stream as the reference can read.
Draft parse(bool is_framed, ByteView stream, const Settings& settings);

/// Corrects each checksum of a frame that the reference refuses, up to a fault of another kind.
void mend_checksums(Bytes& stream, const Settings& settings);

}  // namespace lzcheck::fuzz::lz4
