#pragma once

#include <memory>
#include <optional>

#include "conformance/runner/case.hpp"
#include "fuzz/generator/shrinker.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz {

/// A generated stream, or data for an encoder, in the form that it was made from. That form is what
/// shrinks, so a smaller stream is as well-formed as the one before it.
class Sample {
 public:
  virtual ~Sample() = default;

  /// The stream as it now stands, with the reference's verdict and no id; for an encoder, `output`
  /// is the data. None where the stream yields too much to judge.
  virtual std::optional<conformance::Vector> vector() const = 0;

  /// Tries every simplification once.
  virtual void shrink(Shrinker& shrinker) = 0;
};

/// A stream that is valid, or has one fault, and that a subject of these capabilities can take.
std::unique_ptr<Sample> draw_stream(const conformance::Requirements& requirements,
                                    const conformance::Capabilities& capabilities, Random& random);

/// Data that is hard on an encoder. If `mostly_short`, most of the time goes to under a kilobyte.
std::unique_ptr<Sample> draw_input(const conformance::Requirements& requirements, bool mostly_short,
                                   Random& random);

}  // namespace lzcheck::fuzz
