#include "conformance/grading/grader.hpp"

#include <algorithm>

#include "conformance/container/layout.hpp"

namespace lzcheck::conformance {
namespace {

/// A tool that reads several of the container's codecs is right to take such a stream.
bool names_another_codec(const Codec& codec, ByteView stream) {
  if (stream.size() <= container::codec_offset) return false;
  return std::ranges::any_of(all_codecs(), [&](const Codec& other) {
    return other.uses_container() && &other != &codec &&
           other.container_id == stream[container::codec_offset];
  });
}

}  // namespace

Grade grade_validity(const Codec& codec, Source& stream, Sink& data, const Coding& coding) {
  Grade result = {.clause = "the format's page in docs/formats", .description = "A valid stream"};
  try {
    result.consumed = decompress(codec, stream, data, coding);
  } catch (const DataError& error) {
    result.error = error;
    result.description = "An invalid stream: " + error.describe();
  }
  return result;
}

Grade grade(const Codec& codec, bool raw, ByteView stream, Sink& data, const Settings& settings,
            const MatchLimits& limits) {
  MemorySource source(stream);
  Grade result = codec.grader
                     ? codec.grader(stream, data, resolve(codec, settings), limits)
                     : grade_validity(codec, source, data, {Side::reference, raw, 1, settings});
  if (!result.error && result.consumed < stream.size()) {
    result.level = Level::may;
    result.description += "; bytes follow its end";
    result.flags.push_back(Flag::trailing_bytes);
  }
  if (codec.uses_container() && raw) result.flags.push_back(Flag::raw);
  if (codec.uses_container() && !raw && names_another_codec(codec, stream))
    result.level = Level::may;
  return result;
}

std::optional<Vector> graded(const Codec& codec, bool raw, Vector vector,
                             std::uint64_t max_output) {
  Bytes data;
  MemorySink sink(data);
  Settings settings = vector.settings();
  settings.max_output = max_output;
  Grade result = grade(codec, raw, vector.stream.bytes(), sink, settings);
  if (result.error) {
    if (result.error->kind() == ErrorKind::output_limit) return std::nullopt;
    vector.expect = Expect::reject;
    vector.error = result.error->kind();
  } else {
    vector.output = std::move(data);
    vector.trailing = vector.stream.size() - result.consumed;
  }
  vector.level = result.level;
  vector.clause = std::move(result.clause);
  vector.description = std::move(result.description);
  vector.flags = std::move(result.flags);
  return vector;
}

}  // namespace lzcheck::conformance
