#pragma once

#include "fuzz/generator/hard_data.hpp"
#include "fuzz/generator/mutant.hpp"
#include "fuzz/mutator/mutator.hpp"

namespace lzcheck::fuzz {

/// All that fuzzing does differently from one format to the next. The defaults need no model of a
/// format's streams: they make a stream with its encoder, and then change the bytes.
struct Format {
  /// For `lzcheck fuzz`: a stream that is valid, or has one fault.
  decltype(&draw_mutant) draw_stream = draw_mutant;

  /// For `lzcheck fuzz`: data that is hard on the format's encoders.
  Bytes (*draw_data)(Random&) = short_hard_data;

  /// For the engines: one edit to the stream that is the input's body.
  void (*edit_stream)(const conformance::Codec&, Input&, Random&) = edit_bytes_or_data;

  /// For the engines: corrects the checksums of that stream. Null if it has none.
  void (*mend_checksums)(const conformance::Codec&, Input&) = nullptr;
};

/// What the function NAME_format() in `formats/NAME/entry.cpp` returns, for the codec's format.
const Format& format_of(const conformance::Codec& codec);

}  // namespace lzcheck::fuzz
