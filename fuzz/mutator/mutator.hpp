#pragma once

#include "fuzz/mutator/input.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::fuzz {

/// How to make the inputs of one kind of target.
struct Mutator {
  std::function<std::vector<Input>()> seeds;

  /// One edit that knows the structure.
  std::function<void(Input&, Random&)> edit;

  /// Corrects checksums, after that edit or after an engine's own.
  std::function<void(Input&)> mend = [](Input&) {};
};

/// The body is a stream of `codec`, or its bare payload. Seeds are its vectors.
Mutator stream_mutator(const conformance::Codec& codec);

/// The body is a recipe for data that `codec` encodes.
Mutator data_mutator(const conformance::Codec& codec);

/// The body is a recipe for at most so many bytes. Seeds have each level from 0 to `levels`.
Mutator recipe_mutator(std::size_t most, std::size_t levels = 0);

/// The body is a container of any codec. Seeds are the vectors.
Mutator container_mutator();

/// The body is lines of words, which are moved about and mixed with those of the `samples`.
Mutator text_mutator(std::vector<std::string> samples);

/// Edits a stream with no model of its format: either its bytes, or its data, which is encoded
/// again.
void edit_bytes_or_data(const conformance::Codec& codec, Input& input, Random& random);

/// Changes one of an input's choices.
void mutate_choices(Input& input, Random& random);

/// An input near `bytes`, of at most `max_size` bytes, whose checksums are mostly right.
Bytes mutated(const Mutator& mutator, ByteView bytes, std::size_t max_size, Random& random);

}  // namespace lzcheck::fuzz
