#pragma once

#include "conformance/registry/registry.hpp"

// Any codec of the registry, as a user meets it: in its own framing, in the container, or bare.
// Faults in a stream are DataError; settings that the codec does not take are UsageError.
namespace lzcheck::conformance {

enum class Side { reference, optimized };

/// "reference" or "optimized".
std::string_view name_of(Side side);

const Implementation& implementation(const Codec& codec, Side side);

struct Coding {
  Side side = Side::optimized;

  /// One bare payload in place of the container, coded in memory and so of at most
  /// `max_payload_data`. It changes nothing for a codec that has a framing of its own.
  bool raw = false;

  /// How many frames of a container are coded at once. The bytes do not depend on it.
  unsigned threads = 1;

  /// A container is read with the parameters in its header, not these.
  Settings settings = {};
};

/// With several threads, `input` and `output` are each called by one at a time, but not always by
/// the same one, and the two may be called at once.
void compress(const Codec& codec, Source& input, Sink& output, const Coding& coding = {});
Bytes compress(const Codec& codec, ByteView data, const Coding& coding = {});

/// Returns the count of input bytes up to the stream's end; what follows is the caller's business.
/// A container of another codec is refused.
std::uint64_t decompress(const Codec& codec, Source& input, Sink& output,
                         const Coding& coding = {});
Decoded decompress(const Codec& codec, ByteView stream, const Coding& coding = {});

/// Lists a stream. For an invalid one it lists up to the fault, then throws DataError.
void explain(const Codec& codec, ByteView stream, const Coding& coding, std::ostream& listing);

/// Input that is cut inside a signature counts, so that its decoder reports the cut.
bool starts_like(ByteView start, ByteView signature);

/// recognize() looks at no more bytes than this.
inline constexpr std::size_t recognition_bytes = 9;

/// The codec of a container or of a stream with a signature, from its first `recognition_bytes` or
/// all that it has. Throws DataError for anything else.
const Codec& recognize(ByteView start);

}  // namespace lzcheck::conformance
