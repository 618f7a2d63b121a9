#pragma once

#include "conformance/registry/registry.hpp"

// Whole containers. `side` is one of the two of `codec`. See coding.hpp for what callers use.
namespace lzcheck::conformance::container {

void compress(const Codec& codec, const Implementation& side, Source& input, Sink& output,
              const Settings& settings, unsigned threads);

/// Returns the count of input bytes consumed. A frame's data is written only once it is checked.
std::uint64_t decompress(const Codec& codec, const Implementation& side, Source& input,
                         Sink& output, std::uint64_t max_output, unsigned threads);

void explain(const Codec& codec, const Implementation& side, ByteView stream,
             std::uint64_t max_output, std::ostream& listing);

}  // namespace lzcheck::conformance::container
