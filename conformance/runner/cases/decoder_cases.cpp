#include "conformance/runner/cases/decoder_cases.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "conformance/registry/coding.hpp"
#include "conformance/runner/call_checks.hpp"
#include "conformance/runner/cases/call_parts.hpp"
#include "conformance/vectors/catalog.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::conformance {
namespace {

using Calls = std::vector<CallOptions>;

/// Up to this size, each boundary also gets a trial in which it is the only cut.
constexpr std::uint64_t cut_everywhere_size = 96;

/// Up to this size, one trial has a cut at every boundary.
constexpr std::uint64_t byte_by_byte_size = 128 * kibibyte;

Case variant(const Vector& plain, std::string_view family, std::string_view twist,
             decltype(Case::make_calls) make_calls) {
  if (std::ranges::count(decoder_variants, family) == 0)
    throw std::logic_error(std::string(family) + " is not among the decoder's variants");
  Case result = {.vector = plain, .is_variant = true, .make_calls = std::move(make_calls)};
  result.vector.id = variant_id(plain.id, family);
  if (!result.vector.description.ends_with('.')) result.vector.description += '.';
  result.vector.description += " " + std::string(twist);
  return result;
}

Case at_level_should(Case test) {
  test.vector.level = Level::should;
  return test;
}

Calls all_fitted(Calls calls, const Vector& vector) {
  for (CallOptions& call : calls) call = fitted(std::move(call), Task::decode, vector);
  return calls;
}

Calls only_allowed(Calls calls, const Capabilities& capabilities) {
  std::erase_if(calls, [&](const CallOptions& call) { return !capabilities.allow(call); });
  return calls;
}

/// Each vector has numbers of its own, whatever other vectors there are.
Random random_for(const Vector& vector) {
  std::uint64_t seed = 0;
  for (const char letter : vector.id) seed = seed * 131 + static_cast<std::uint8_t>(letter);
  return Random(seed);
}

bool is_long(const Vector& vector) {
  return vector.stream.size() + vector.output.size() > byte_by_byte_size;
}

/// Such a vector is about a counter, which one call of each variant takes just as far as several.
bool is_huge(const Vector& vector) {
  return vector.stream.size() + vector.output.size() > 4 * mebibyte;
}

Calls chunked_input(const Vector& vector) {
  if (is_huge(vector)) return {{.input = {4093, 4093}}};
  Calls calls;
  for (const Chunks& chunks : ways_to_cut(vector.stream.size(), vector.expect == Expect::accept))
    calls.push_back({.input = chunks});
  return calls;
}

Calls chunked_output(const Vector& vector) {
  if (is_huge(vector)) return {{.output = {32768, 32768}}};
  Calls calls;
  for (const Chunks& chunks : ways_to_cut(vector.output.size(), true))
    calls.push_back({.output = chunks});
  return calls;
}

/// Input and room run out in the same call, and in turns.
Calls chunked_both(const Vector& vector) {
  if (is_long(vector)) return all_fitted({{.input = {263, 263}, .output = {4096, 4096}}}, vector);
  return all_fitted({{.input = {1, 1}, .output = {1, 1}},
                     {.input = {7, 7}, .output = {3, 3}},
                     {.input = {17, 17}, .output = {259, 259}}},
                    vector);
}

/// The stream's end comes in a call that has no output, or in the middle of a chunk of input.
Calls followed(const Capabilities& capabilities, const Vector& vector) {
  if (is_long(vector)) return {CallOptions{}};
  const std::uint64_t data = std::max<std::uint64_t>(vector.output.size(), 1);
  const std::uint64_t last = std::max<std::uint64_t>(vector.stream.size() - vector.trailing, 2) - 1;
  return only_allowed({{}, {.output = {data, data}}, {.input = {last, all_the_rest}}},
                      capabilities);
}

Calls exact_output(const Vector& vector) {
  Calls calls = {{.buffer = vector.output.size()}};
  if (!vector.output.empty()) calls.push_back({.buffer = vector.output.size() - 1});
  return calls;
}

/// Too little room for a wide copy, and enough to keep a decoder on its fast path to the end.
Calls roomy_output(const Vector& /*vector*/) {
  return {{.spare = 1}, {.spare = 11}, {.spare = 4096}};
}

/// An empty call before each of the first 150 chunks, which spread over `size` bytes.
Chunks with_empty_calls(std::uint64_t size) {
  constexpr std::uint64_t most = 150;
  Chunks chunks;
  for (std::uint64_t i = 0; i <= std::min(size, most); ++i)
    chunks.insert(chunks.end(), {0, 1 + size / most});
  return chunks;
}

Calls empty_calls(const Capabilities& capabilities, const Vector& vector) {
  const std::uint64_t stream = vector.stream.size();
  const std::uint64_t data = vector.output.size();
  Calls calls = {{.input = with_empty_calls(stream)}, {.output = with_empty_calls(data)}};
  if (is_huge(vector) && capabilities.input_chunks && capabilities.output_chunks)
    return {{.input = with_empty_calls(stream), .output = with_empty_calls(data)}};
  if (!is_long(vector)) {
    // Several in a row: at the start, before the last byte, and between the data and the trailer.
    calls.push_back(
        {.input = {0, 0, stream - std::min<std::uint64_t>(stream, 1), 0, 0, all_the_rest}});
    calls.push_back({.output = {0, 0, data, 0, 0, all_the_rest}});
    calls.push_back({.input = with_empty_calls(stream), .output = with_empty_calls(data)});
  }
  return only_allowed(std::move(calls), capabilities);
}

Calls reused(const std::vector<Vector>& earlier_streams, const Vector& vector) {
  Random random = random_for(vector);
  Calls calls;
  for (const Leaving leaving :
       {Leaving::finished, Leaving::out_of_room, Leaving::cut_short, Leaving::corrupt}) {
    // The vector itself is the likeliest to leave the very state that it is about.
    const bool after_itself = !is_long(vector) && one_in(2, random);
    calls.push_back(
        {.earlier = earlier_decoding(after_itself ? vector : any_of(earlier_streams, random),
                                     leaving, random)});
  }
  if (is_long(vector)) return {any_of(calls, random)};
  if (!vector.dictionary.empty() || vector.expect == Expect::reject)
    calls.push_back(
        {.earlier = earlier_decoding(earlier_streams.back(), Leaving::finished, random)});
  return calls;
}

/// After the first half of each short valid stream of the suite. A reset has to clear what any
/// field of a header has set, and the few streams that reused() draws seldom have a rare one.
Calls after_each_abandoned(const CaseScope& scope, const Vector& /*vector*/) {
  Calls calls;
  for (const Vector& other : vectors_of(*scope.requirements.codec, {scope.requirements.raw})) {
    if (other.expect == Expect::reject || other.level == Level::may || other.stream.size() > 200 ||
        !other.dictionary.empty())
      continue;
    Bytes start = other.stream.bytes();
    start.resize(start.size() / 2);
    calls.push_back({.earlier = std::make_shared<const EarlierRequest>(EarlierRequest{start})});
  }
  return calls;
}

Calls unfinished(const Capabilities& capabilities, const Vector& vector) {
  const std::uint64_t size = vector.stream.size() - vector.trailing;
  Random random = random_for(vector);
  std::set<std::uint64_t> cuts = {size - 1};
  const std::uint64_t count = is_long(vector) ? 0 : std::min(size, cut_everywhere_size);
  for (std::uint64_t i = 0; i < count; ++i) {
    if (size <= cut_everywhere_size) cuts.insert(i);
    if (i < 5) cuts.insert({random.below(size), size - 1 - std::min(2 * i, size - 1)});
  }
  Calls calls;
  for (const std::uint64_t cut : cuts) calls.push_back({.cut = cut});
  if (capabilities.input_chunks && !is_long(vector))
    calls.push_back({.input = {1, 1}, .cut = random.below(size)});
  return all_fitted(std::move(calls), vector);
}

/// At the first and the last ends of blocks, and at the first flushes.
Calls paused(const CaseScope& scope, const Vector& vector) {
  const std::vector<BlockEnd>& ends = grade_of(scope.requirements, vector).block_ends;
  const std::size_t reach = is_long(vector) ? 1 : 4;
  std::set<std::uint64_t> places;
  std::size_t flushes = 0;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (i < reach || i + reach + 1 >= ends.size() || (ends[i].is_flush && flushes++ < reach))
      places.insert(ends[i].stream_size);
  }
  if (is_huge(vector) && places.size() > 1) places = {*std::prev(places.end(), 2)};
  Calls calls;
  for (const std::uint64_t place : places) {
    calls.push_back({.pause = place});
    const CallOptions in_chunks = {.input = {1, 1}, .output = {3, 3}, .pause = place};
    if (!is_long(vector) && scope.capabilities.allow(in_chunks)) calls.push_back(in_chunks);
  }
  return all_fitted(std::move(calls), vector);
}

Calls header_asked_for(const CaseScope& scope, const std::vector<Vector>& earlier_streams,
                       const Vector& vector) {
  Calls calls = {{.header_room = max_header_room}};
  if (vector.output.size() > byte_by_byte_size) return calls;
  const HeaderFields header = grade_of(scope.requirements, vector).header;
  std::set<std::uint64_t> rooms;
  for (const std::optional<Bytes>& field : {header.extra, header.name, header.comment}) {
    if (!field) continue;
    const std::uint64_t size = std::clamp<std::uint64_t>(field->size(), 1, max_header_room - 1);
    rooms.insert({0, 1, size / 2, size - 1, size, size + 1, max_header_room});
  }
  if (header.mtime != 0) rooms.insert(max_header_room);
  for (const std::uint64_t room : rooms) {
    calls.push_back({.header_room = room});
    for (const Chunks& chunks : ways_to_cut(vector.stream.size(), true))
      calls.push_back({.input = chunks, .header_room = room});
  }
  Random random = random_for(vector);
  calls.push_back({.earlier = earlier_decoding(earlier_streams.front(), Leaving::finished, random),
                   .header_room = max_header_room});
  return only_allowed(std::move(calls), scope.capabilities);
}

/// Streams of our own encoder: a short one, one that fills a window, and last one with a
/// dictionary. Before them comes a vector with every header field, if the subject can be asked for
/// those.
std::vector<Vector> streams_to_decode_first(const CaseScope& scope) {
  const Requirements& requirements = scope.requirements;
  std::vector<Vector> streams;
  if (scope.capabilities.header) {
    const std::string& name = requirements.codec->traits.vector_with_whole_header;
    const Wanted wanted([&name](std::string_view start) { return name.starts_with(start); });
    for (Vector& vector : vectors_of(*requirements.codec, {.wanted = wanted})) {
      if (name_in(vector.id) == name) streams.push_back(std::move(vector));
    }
    if (streams.empty()) throw std::logic_error("there is no vector " + name);
  }
  const auto add = [&](std::size_t size, const Bytes& dictionary) {
    const Bytes data = prose(size, size);
    const Settings settings = {.parameters = requirements.settings.parameters,
                               .dictionary = dictionary};
    streams.push_back({.stream = compress(*requirements.codec, data,
                                          {.raw = requirements.raw, .settings = settings}),
                       .output = data,
                       .dictionary = dictionary});
  };
  add(20, {});
  add(requirements.codec->traits.reference_is_slow ? 3000 : 40000, {});
  add(600, scope.capabilities.dictionary ? prose(300) : Bytes());
  return streams;
}

}  // namespace

/// Small chunks keep a decoder on its careful path. Odd, middling ones make it change paths at ever
/// different places.
std::vector<Chunks> ways_to_cut(std::uint64_t size, bool everywhere) {
  std::vector<Chunks> ways;
  if (size <= byte_by_byte_size) ways.push_back({1, 1});
  if (everywhere && size <= cut_everywhere_size) {
    for (std::uint64_t cut = 1; cut < size; ++cut) ways.push_back({cut, all_the_rest});
    return ways;
  }
  for (const std::uint64_t chunk : {7U, 61U, 263U, 32768U}) {
    if (chunk < size && size / chunk <= byte_by_byte_size) ways.push_back({chunk, chunk});
  }
  if (everywhere) ways.push_back({size - 1, 1});
  return ways;
}

/// A decoder that reads ahead has to give back what it did not need.
Case bytes_consumed(const Vector& vector) {
  Case result =
      at_level_should(variant(vector, "bytes-consumed", "Other bytes follow the stream", {}));
  const Bytes others = periodic(40, as_bytes("\xA5\x5A\xFF"));
  result.vector.stream.append(others);
  result.vector.trailing += others.size();
  return result;
}

DecoderCases::DecoderCases(const CaseScope& scope) : scope_(scope) {
  if (scope.capabilities.reuse || scope.capabilities.header)
    earlier_streams_ = std::make_shared<const std::vector<Vector>>(streams_to_decode_first(scope));
}

CaseGroup DecoderCases::of(const Vector& vector) const {
  CaseGroup cases = {{.vector = vector}};
  if (vector.level == Level::may || vector.has(Flag::large)) return cases;
  const Capabilities& can = scope_.capabilities;
  const auto add = [&](std::string_view family, std::string_view twist, auto make_calls) {
    cases.push_back(variant(vector, family, twist, std::move(make_calls)));
  };
  if (can.input_chunks) add("chunked-input", "The input arrives in chunks", chunked_input);
  if (can.chunk_lists && (can.input_chunks || can.output_chunks))
    add("empty-calls", "Some calls have no input or no room", std::bind_front(empty_calls, can));
  if (can.reuse) {
    add("reuse", "The decoder was used before, and reset",
        [streams = earlier_streams_](const Vector& own) { return reused(*streams, own); });
  }
  const Traits& traits = scope_.requirements.codec->traits;
  if (can.reuse && name_in(vector.id) == traits.vector_after_abandoned) {
    add("abandoned", "The decoder was reset in the middle of each kind of stream",
        std::bind_front(after_each_abandoned, scope_));
  }
  if (can.exact_output && traits.size_travels_outside) {
    add("roomy-output", "The output buffer has room to spare", roomy_output);
  } else if (can.exact_output && traits.is_one_block && vector.expect == Expect::reject) {
    // Near the end of its buffer, a decoder of whole blocks runs other code, with other checks.
    add("exact-output", "The output buffer has no byte to spare",
        [](const Vector&) { return Calls{{.spare = 0}}; });
  }
  if (vector.expect == Expect::reject) return cases;

  if (can.output_chunks && !vector.output.empty()) {
    add("chunked-output", "The output leaves in chunks", chunked_output);
    if (can.input_chunks) add("chunked-both", "Input and output come in chunks", chunked_both);
  }
  if (can.exact_output) {
    add("exact-output", "The output buffer has no byte to spare, or lacks one", exact_output);
    cases.back().vector.level = Level::should;
  }
  if (can.consumed && traits.marks_its_end) {
    cases.push_back(bytes_consumed(vector));
    cases.back().make_calls = std::bind_front(followed, can);
  }
  if (can.unfinished && vector.stream.size() > vector.trailing) {
    add("unfinished", "Only the start of the stream arrives, which is unfinished and not corrupt",
        std::bind_front(unfinished, can));
    cases.back().vector.level = Level::should;
  }
  if (can.pause && !vector.output.empty())
    add("pause", "The input pauses at the end of a block", std::bind_front(paused, scope_));
  if (can.header) {
    add("header-fields", "The caller asks for the fields of the header",
        [scope = scope_, streams = earlier_streams_](const Vector& own) {
          return header_asked_for(scope, *streams, own);
        });
  }
  return cases;
}

std::string variant_id(std::string_view id, std::string_view family) {
  const std::size_t start = id.find('/' + std::string(family_of(id))) + 1;
  return std::string(id).insert(start, std::string(family) + '/');
}

}  // namespace lzcheck::conformance
