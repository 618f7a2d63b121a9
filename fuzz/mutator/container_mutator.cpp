#include "conformance/container/reader.hpp"
#include "conformance/container/writer.hpp"
#include "conformance/registry/coding.hpp"
#include "conformance/vectors/catalog.hpp"
#include "fuzz/mutator/mutator.hpp"
#include "support/io/byte_reader.hpp"
#include "support/io/little_endian.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {
namespace {

namespace container = conformance::container;

/// A container's fields, read without checking its CRCs.
struct Frames {
  Bytes header;
  std::vector<container::Frame> frames;
};

Frames take_apart(ByteView stream) {
  MemorySource source(stream);
  ByteReader reader(source);
  const auto number = [&](std::size_t size) { return from_little_endian(reader.take(size)); };
  Frames parts = {reader.take(container::header_bytes), {}};
  while (reader.offset() < stream.size()) {
    const std::uint32_t payload_size = number(container::payload_size_bytes);
    if (payload_size == container::end_mark) break;
    parts.frames.push_back({number(container::data_size_bytes), number(container::crc_bytes),
                            reader.take(payload_size)});
    reader.take(container::crc_bytes);
  }
  return parts;
}

Bytes put_together(const Frames& parts) {
  Bytes stream;
  MemorySink sink(stream);
  container::Writer writer(sink, parts.header);
  for (const container::Frame& frame : parts.frames) writer.write(frame);
  writer.finish();
  return stream;
}

void add_frame(Frames& parts, Random& random) {
  const Bytes data = medley(boundary_biased(256, random), random.next());
  try {
    const container::Header header = container::parse_header(parts.header);
    parts.frames.push_back(container::frame_for(
        data, header.codec->reference.encode(data, {.parameters = header.parameters})));
  } catch (const DataError&) {
    const conformance::Codec& codec = any_of(conformance::all_codecs(), random);
    if (codec.uses_container()) parts = {container::header_for(codec, {}), {}};
  }
}

void edit(Input& input, Random& random) {
  Frames parts = take_apart(input.body);
  std::vector<container::Frame>& frames = parts.frames;
  if (frames.empty() || one_in(4, random)) {
    add_frame(parts, random);
  } else if (one_in(3, random)) {
    const std::vector<container::Frame> run = any_run_of(frames, 2, random);
    const std::size_t at = random.below(frames.size());
    splice(frames, at, random.below(2), run);
  } else if (one_in(3, random)) {
    std::uint32_t& size = any_of(frames, random).data_size;
    size = static_cast<std::uint32_t>(nudged(one_in(2, random) ? size : max_frame_data, random));
  } else {
    mutate_bytes(one_in(4, random) ? parts.header : any_of(frames, random).payload, random);
  }
  input.body = put_together(parts);
}

std::vector<Input> seeds() {
  constexpr std::size_t longest = 256;  // Long payloads are for the codecs' own targets.
  std::vector<Input> found;
  for (const conformance::Codec& codec : conformance::all_codecs()) {
    if (!codec.uses_container()) continue;
    for (const conformance::Vector& vector : conformance::vectors_of(codec)) {
      if (vector.stream.size() <= longest) found.push_back({.body = vector.stream.bytes()});
    }
  }
  return found;
}

}  // namespace

Mutator container_mutator() {
  return {seeds, edit, [](Input& input) { input.body = put_together(take_apart(input.body)); }};
}

}  // namespace lzcheck::fuzz
