#include "fuzz/session/drawn_calls.hpp"

#include <algorithm>

#include "conformance/runner/call_checks.hpp"
#include "conformance/runner/cases/call_parts.hpp"
#include "fuzz/generator/hard_data.hpp"
#include "fuzz/generator/sample.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

class SetupDrawer {
 public:
  SetupDrawer(const CaseScope& scope, const Vector& vector, Random& random)
      : scope_(scope), can_(scope.capabilities), vector_(vector), random_(random) {}

  Setup for_decoding() {
    Setup setup;
    CallOptions& call = setup.call;
    const std::uint64_t size = vector_.stream.size();
    const bool is_valid = vector_.expect == Expect::accept;
    if (can_.input_chunks && one_in(2, random_)) call.input = chunks(size);
    if (can_.output_chunks && one_in(2, random_)) call.output = chunks(vector_.output.size());
    if (can_.reuse && one_in(4, random_)) call.earlier = earlier_stream();
    if (can_.header && one_in(3, random_))
      call.header_room = boundary_biased(one_in(2, random_) ? 24 : max_header_room, random_);
    const Traits& traits = scope_.requirements.codec->traits;
    if (can_.exact_output && (traits.size_travels_outside || (traits.is_one_block && !is_valid)) &&
        one_in(2, random_)) {
      call.spare = traits.size_travels_outside ? 1 + boundary_biased(4096, random_) : 0;
      return setup;
    }
    if (!is_valid) return setup;
    if (can_.unfinished && one_in(6, random_)) {
      call.cut = one_in(2, random_) ? place_in(size) : end_of_a_block();
    } else if (can_.exact_output && call.output.empty() && one_in(3, random_)) {
      call.buffer =
          one_in(2, random_) ? 0 : all_the_rest;  // fitted() makes that one too few, or enough.
    } else {
      if (can_.pause && one_in(3, random_)) call.pause = end_of_a_block();
      setup.is_followed = can_.consumed && traits.marks_its_end && one_in(4, random_);
    }
    return setup;
  }

  Setup for_encoding() {
    Setup setup;
    CallOptions& call = setup.call;
    const Bytes data = vector_.output.bytes();
    const std::vector<int>& windows = scope_.requirements.codec->traits.window_bits;
    if (!scope_.levels.empty()) call.level = level();
    for (const Option& option : can_.options) {
      if (!one_in(3, random_)) call.options[option.name] = any_of(option.values, random_);
    }
    if (can_.window_bits && one_in(3, random_)) {
      call.window_bits = static_cast<int>(random_.between(
          static_cast<std::size_t>(windows.front()), static_cast<std::size_t>(windows.back())));
    }
    if (can_.dictionary && one_in(3, random_)) {
      // The last kind is long, and so takes much time.
      const std::size_t kind =
          one_in(12, random_) ? dictionary_kind_names.size() - 1 : random_.between(1, 4);
      setup.dictionary = dictionary_for(data, static_cast<DictionaryKind>(kind), random_);
    }
    if (can_.input_chunks && one_in(3, random_)) call.input = chunks(data.size());
    if (can_.output_chunks && one_in(2, random_)) call.output = chunks(data.size() + 20);
    if (!can_.steps.empty() && one_in(2, random_)) {
      call.steps = steps();
    } else if (can_.flush && one_in(can_.steps.empty() ? 2 : 6, random_)) {
      call.flush = write_size(0);
    }
    if (can_.reuse && one_in(4, random_))
      call.earlier =
          earlier_encoding(scope_, data, static_cast<Leaving>(random_.below(2)), random_);
    setup.sweeps_room =
        can_.output_chunks && one_in(data.size() > 4 * kibibyte ? 100 : 50, random_);
    return setup;
  }

 private:
  /// The lowest level often has code of its own.
  int level() {
    return one_in(8, random_) ? scope_.levels.front() : any_of(scope_.levels, random_);
  }

  /// Up to `size`: anywhere, near the start or near the end.
  std::uint64_t place_in(std::uint64_t size) {
    if (one_in(3, random_)) return random_.below(size + 1);
    const std::uint64_t depth = boundary_biased(size, random_);
    return one_in(2, random_) ? depth : size - depth;
  }

  std::uint64_t chunk_size(std::uint64_t size) {
    return 1 + (one_in(2, random_) ? random_.below(10) : place_in(one_in(3, random_) ? 300 : size));
  }

  Chunks chunks(std::uint64_t size) {
    const std::uint64_t rest = chunk_size(size);
    if (one_in(3, random_)) return {rest, rest};
    if (!can_.chunk_lists || one_in(3, random_)) return {1 + place_in(size), rest};
    Chunks list(1 + boundary_biased(40, random_));
    for (std::uint64_t& chunk : list) chunk = one_in(3, random_) ? 0 : chunk_size(size);
    list.push_back(rest);
    return list;
  }

  /// Often up to an edge of the format's encoders, or to the end of the data.
  std::uint64_t write_size(std::uint64_t written) {
    const std::uint64_t rest = vector_.output.size() - written;
    std::vector<std::size_t> edges = scope_.requirements.codec->traits.edges;
    std::erase_if(edges,
                  [&](std::size_t edge) { return edge <= written || edge > written + rest; });
    if (edges.empty() || one_in(2, random_)) return place_in(rest);
    const std::size_t edge = one_in(2, random_) ? edges.back() : any_of(edges, random_);
    return std::min(edge - 1 + random_.below(3) - written, rest);
  }

  std::vector<Step> steps() {
    std::vector<Step::Kind> kinds = can_.steps;
    std::erase(kinds, Step::Kind::finish);
    if (scope_.levels.empty()) std::erase(kinds, Step::Kind::level);
    std::vector<Step> steps;
    std::uint64_t written = 0;
    for (std::size_t count = boundary_biased(one_in(16, random_) ? 100 : 8, random_); count > 0;
         --count) {
      if (kinds.empty() || !one_in(3, random_)) {
        steps.push_back({Step::Kind::write, write_size(written)});
        written += steps.back().number;
      }
      if (kinds.empty() || one_in(6, random_)) continue;
      const Step::Kind kind = any_of(kinds, random_);
      steps.push_back({kind, kind == Step::Kind::level ? static_cast<std::uint64_t>(level()) : 0});
    }
    if (can_.takes(Step::Kind::finish) && (steps.empty() || one_in(3, random_)))
      steps.push_back({Step::Kind::finish});
    return steps;
  }

  /// Now and then any other place.
  std::uint64_t end_of_a_block() {
    const std::vector<BlockEnd> ends = grade_of(scope_.requirements, vector_).block_ends;
    if (ends.empty() || one_in(4, random_)) return place_in(vector_.stream.size());
    return any_of(ends, random_).stream_size;
  }

  std::shared_ptr<const EarlierRequest> earlier_stream() {
    const std::optional<Vector> other =
        one_in(3, random_) ? std::nullopt
                           : draw_stream(scope_.requirements, can_, random_)->vector();
    return earlier_decoding(other ? *other : vector_, static_cast<Leaving>(random_.below(4)),
                            random_);
  }

  const CaseScope& scope_;
  const Capabilities& can_;
  const Vector& vector_;
  Random& random_;
};

template <class Part>
bool drop(Part& part, Shrinker& shrinker) {
  return part == Part() || shrinker.replace(part, Part());
}

void shrink_chunks(Chunks& chunks, Shrinker& shrinker) {
  if (drop(chunks, shrinker)) return;
  const std::uint64_t last = chunks.back();
  if (chunks.size() > 2 && !shrinker.replace(chunks, {last, last})) shrinker.thin(chunks, 2);
  if (chunks.size() == 2 && chunks[0] == chunks[1]) {
    for (std::uint64_t size = 1; size < std::min<std::uint64_t>(chunks[0], 10); ++size)
      shrinker.replace(chunks, {size, size});
    return;
  }
  if (chunks.back() != all_the_rest) shrinker.replace(chunks.back(), all_the_rest);
  for (std::size_t i = 0; i + 1 < chunks.size(); ++i) shrinker.lower(chunks[i], 1);
}

void shrink_earlier(std::shared_ptr<const EarlierRequest>& shared, Shrinker& shrinker) {
  if (drop(shared, shrinker)) return;
  EarlierRequest earlier = *shared;
  Bytes input = earlier.input.bytes();
  Shrinker of_earlier(
      [&] {
        earlier.input = input;
        return shrinker.replace(shared, std::make_shared<const EarlierRequest>(earlier));
      },
      [&] { return shrinker.is_spent(); });
  drop(earlier.level, of_earlier);
  if (earlier.has_defaults) of_earlier.replace(earlier.has_defaults, false);
  drop(earlier.limit, of_earlier);
  drop(earlier.dictionary, of_earlier);
  of_earlier.thin(input);
}

}  // namespace

Setup draw_setup(const CaseScope& scope, Task task, const Vector& vector, Random& random) {
  SetupDrawer drawer(scope, vector, random);
  return task == Task::decode ? drawer.for_decoding() : drawer.for_encoding();
}

void shrink_setup(Setup& setup, Shrinker& shrinker) {
  CallOptions& call = setup.call;
  drop(setup.is_followed, shrinker);
  shrink_earlier(call.earlier, shrinker);
  shrinker.thin(call.steps);
  for (Step& step : call.steps) {
    if (step.kind == Step::Kind::write) shrinker.lower(step.number, 0);
  }
  shrink_chunks(call.input, shrinker);
  shrink_chunks(call.output, shrinker);
  for (const auto& [name, value] : decltype(call.options)(call.options)) {
    auto fewer = call.options;
    fewer.erase(name);
    shrinker.replace(call.options, std::move(fewer));
  }
  drop(call.window_bits, shrinker);
  for (std::optional<std::uint64_t>* size :
       {&call.flush, &call.pause, &call.header_room, &call.cut, &call.spare}) {
    if (!drop(*size, shrinker) && size->has_value()) shrinker.lower(**size, 0);
  }
  if (!drop(setup.dictionary, shrinker)) shrink_data(setup.dictionary, shrinker);
}

}  // namespace lzcheck::fuzz
