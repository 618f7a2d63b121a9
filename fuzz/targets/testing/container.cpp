// A container has one verdict, however it is split into chunks, and whether it is decoded or
// explained. If it is accepted, writing its frames again gives the same bytes.

#include "conformance/container/container.hpp"

#include <sstream>

#include "conformance/container/reader.hpp"
#include "conformance/container/writer.hpp"
#include "fuzz/targets/testing/own_targets.hpp"

namespace lzcheck::fuzz {
namespace {

using namespace conformance;

/// A payload of a few bytes may hold a frame's 8 MiB, which takes too long. This side refuses a
/// long frame, and the container then reports a length mismatch.
Implementation with_small_frames(const Codec& codec) {
  return {.decode = [&codec](ByteView payload, Settings settings) {
    settings.max_output = 4 * kibibyte;
    return codec.optimized.decode(payload, settings);
  }};
}

struct Outcome {
  Decoded decoded;
  std::optional<ErrorKind> error;

  bool operator==(const Outcome&) const = default;
};

Outcome decode(const Codec& codec, ByteView stream, std::size_t chunk, std::uint64_t limit) {
  Outcome outcome;
  MemorySource source(stream, chunk);
  MemorySink sink(outcome.decoded.data);
  try {
    outcome.decoded.consumed =
        container::decompress(codec, with_small_frames(codec), source, sink, limit, 1);
  } catch (const DataError& error) {
    outcome.error = error.kind();
  }
  return outcome;
}

bool is_explained(const Codec& codec, ByteView stream, std::uint64_t limit) {
  std::ostringstream listing;
  try {
    container::explain(codec, codec.optimized, stream, limit, listing);
    return true;
  } catch (const DataError&) {
    return false;
  }
}

Bytes written_again(const Codec& codec, ByteView stream) {
  Bytes again;
  MemorySource source(stream);
  MemorySink sink(again);
  container::Reader reader(source, codec, no_output_limit);
  container::Writer writer(sink, container::header_for(codec, reader.header().parameters));
  while (const auto frame = reader.next_frame()) writer.write(*frame);
  writer.finish();
  return again;
}

std::string check(const Input& input) {
  const ByteView stream = input.body;
  container::Header header;
  try {
    header = container::parse_header(stream);
  } catch (const DataError&) {
    return "";
  }
  const Codec& codec = *header.codec;
  const std::uint64_t limit = Chosen(codec, input).for_decoding().max_output;
  const Outcome whole = decode(codec, stream, SIZE_MAX, limit);
  if (decode(codec, stream, chunk_size(input.input_chunk), limit) != whole) {
    return "a container decodes differently in chunks";
  }
  if (whole.decoded.data.size() > limit) return "a container's data passes the output limit";
  if (whole.error == ErrorKind::length_mismatch) return "";
  if (is_explained(codec, stream, limit) == whole.error.has_value()) {
    return "explain and decompress give a container different verdicts";
  }
  if (whole.error) return "";
  return std::ranges::equal(written_again(codec, stream), stream.first(whole.decoded.consumed))
             ? ""
             : "a container is accepted that the writer would write differently";
}

}  // namespace

Target container_target() { return {"container", check, container_mutator()}; }

}  // namespace lzcheck::fuzz
