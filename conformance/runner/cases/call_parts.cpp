#include "conformance/runner/cases/call_parts.hpp"

#include <algorithm>

#include "support/samples/draws.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::uint64_t most_calls = 20000;

void fit_chunks(Chunks& chunks, std::uint64_t size) {
  if (!chunks.empty()) chunks.back() = std::max(chunks.back(), 1 + size / most_calls);
}

}  // namespace

CallOptions fitted(CallOptions call, Task task, const Vector& vector) {
  const std::uint64_t data = vector.output.size();
  const std::uint64_t stream = vector.stream.size() - vector.trailing;
  fit_chunks(call.input, task == Task::decode ? stream : data);
  fit_chunks(call.output, data);
  std::uint64_t unwritten = data;
  for (Step& step : call.steps) {
    if (step.kind != Step::Kind::write) continue;
    step.number = std::min(step.number, unwritten);
    unwritten -= step.number;
  }
  if (call.flush) {
    call.flush = std::min(*call.flush, data);
    for (std::uint64_t& room : call.output) room = std::max(room, least_room_for_plain_flush);
  }
  if (vector.expect == Expect::reject || stream == 0) call.buffer = call.pause = call.cut = {};
  if (call.buffer)
    call.buffer = std::clamp(*call.buffer, data - std::min<std::uint64_t>(data, 1), data);
  if (call.pause) call.pause = std::clamp<std::uint64_t>(*call.pause, 1, stream);
  if (call.cut) call.cut = std::min(*call.cut, stream - 1);
  return call;
}

Bytes dictionary_for(ByteView data, DictionaryKind kind, Random& random) {
  const ByteView start = data.first(std::min<std::size_t>(data.size(), 500));
  Bytes dictionary;
  switch (kind) {
    case DictionaryKind::none:
      break;
    case DictionaryKind::tiny:
      dictionary = to_bytes(start);
      dictionary.resize(random.between(1, 4), 'a');
      break;
    case DictionaryKind::unrelated:
      dictionary = prose(5 + boundary_biased(2000, random), random.next());
      break;
    case DictionaryKind::equal:
      dictionary = data.empty() ? Bytes(1) : to_bytes(data);
      break;
    case DictionaryKind::overlapping:
      dictionary = prose(random.between(1, 300), random.next());
      append(dictionary, start);
      break;
    case DictionaryKind::longer_than_window:
      // The start of the data is in it twice: out of reach, and at its end.
      dictionary = to_bytes(start);
      append(dictionary,
             noise(one_in(4, random) ? 66000 : random.between(32769, 34000), random.next()));
      append(dictionary, start);
      break;
  }
  return dictionary;
}

std::shared_ptr<const EarlierRequest> earlier_decoding(const Vector& other, Leaving leaving,
                                                       Random& random) {
  Bytes stream = other.stream.bytes();
  EarlierRequest earlier = {.input = {}, .dictionary = other.dictionary};
  if (leaving == Leaving::out_of_room) {
    earlier.limit = random.below(std::max<std::uint64_t>(other.output.size(), 1));
  } else if (leaving == Leaving::cut_short && !stream.empty()) {
    stream.resize(random.below(stream.size()));
  } else if (leaving == Leaving::corrupt && !stream.empty()) {
    // Near the start is a header, and near the end a checksum.
    const std::size_t depth = boundary_biased(stream.size() - 1, random);
    stream[one_in(2, random) ? depth : stream.size() - 1 - depth] ^= 0x56;
  }
  earlier.input = std::move(stream);
  return std::make_shared<const EarlierRequest>(std::move(earlier));
}

std::shared_ptr<const EarlierRequest> earlier_encoding(const CaseScope& scope, ByteView data,
                                                       Leaving leaving, Random& random) {
  const bool slides_window =
      !scope.requirements.codec->traits.reference_is_slow && one_in(16, random);
  Bytes input = one_in(3, random) && !slides_window
                    ? Bytes()
                    : medley(slides_window ? 70000 : random.between(1, 600), random.next());
  if (!one_in(4, random)) append(input, data.first(std::min<std::size_t>(data.size(), 4000)));
  EarlierRequest earlier = {input};
  if (scope.capabilities.dictionary && one_in(2, random)) {
    earlier.dictionary = dictionary_for(
        data, one_in(2, random) ? DictionaryKind::overlapping : DictionaryKind::unrelated, random);
  }
  if (leaving == Leaving::out_of_room)
    earlier.limit = 1 + boundary_biased(input.size() / 4, random);
  if (!scope.levels.empty() && one_in(4, random)) earlier.level = any_of(scope.levels, random);
  earlier.has_defaults = one_in(4, random);
  return std::make_shared<const EarlierRequest>(std::move(earlier));
}

}  // namespace lzcheck::conformance
