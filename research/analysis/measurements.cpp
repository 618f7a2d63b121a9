#include "research/analysis/measurements.hpp"

#include <algorithm>
#include <cmath>

#include "optimized/lz77/match_finder.hpp"
#include "reference/deflate/decode.hpp"
#include "support/io/null_sink.hpp"

namespace lzcheck::research {
namespace {

using conformance::Codec;

using reference::GreedyRules;

/// Adds up the choices of the matches of a parse, which come in order.
class ChoiceCounter {
 public:
  ChoiceCounter(ByteView data, const GreedyRules& rules)
      : data_(data), rules_(rules), finder_(data, rules.matches) {}

  void add(std::size_t position, std::uint32_t length) {
    const std::size_t reach = std::min<std::size_t>(position, rules_.reach_of(length));
    const ByteView scene = data_.subspan(position - reach, reach + length);
    // In a run, match after match has the same window, and thousands of choices in it.
    if (length != last_length_ || !std::ranges::equal(scene, last_scene_)) {
      const std::vector<std::uint32_t> distances = finder_.occurrences(position, length);
      choices_ = std::ranges::upper_bound(distances, reach) - distances.begin();
    }
    last_scene_ = scene;
    last_length_ = length;
    capacity_.matches += 1;
    capacity_.matches_with_choice += choices_ > 1 ? 1 : 0;
    capacity_.bits += std::log2(choices_);
  }

  const ChannelCapacity& capacity() const { return capacity_; }

 private:
  ByteView data_;
  GreedyRules rules_;
  optimized::MatchFinder finder_;
  ByteView last_scene_;
  std::uint32_t last_length_ = 0;
  std::ptrdiff_t choices_ = 0;
  ChannelCapacity capacity_;
};

/// Follows the reference decoder.
class DeflateChoices final : public reference::Observer {
 public:
  explicit DeflateChoices(ByteView data) : counter_(data, {.matches = {32768, 3, 258}}) {}

  void element(const reference::Element& element) override {
    using reference::Field;
    if (element.field == Field::literal || element.field == Field::stored_byte) ++position_;
    if (element.field != Field::match) return;
    counter_.add(position_, element.value);
    position_ += element.value;
  }

  const ChannelCapacity& capacity() const { return counter_.capacity(); }

 private:
  ChoiceCounter counter_;
  std::size_t position_ = 0;
};

}  // namespace

reference::LzssDistributions lzss_distributions(ByteView data) {
  reference::LzssDistributions distributions(data.size());
  optimized::MatchFinder finder(data, reference::pylak_parse.matches);
  reference::greedy_parse(
      data, reference::pylak_parse,
      [&](std::size_t position) { return finder.closest_longest(position); },
      [&](std::size_t position, const Token& token) { distributions.add(position, token); });
  return distributions;
}

MeasuredParse measure_parse(ByteView data) {
  ChoiceCounter choices(data, reference::table_3_parse);
  const auto count_choices = [&](std::size_t position, const Token& token) {
    if (!token.is_literal()) choices.add(position, token.length);
  };
  reference::ParseCounts counts = reference::count_parse(
      data, reference::table_3_parse, reference::HalfMatch::midpoint, count_choices);
  return {std::move(counts), choices.capacity()};
}

ChannelCapacity capacity_of_deflate(ByteView stream, ByteView data) {
  MemorySource input(stream);
  NullSink output;
  DeflateChoices choices(data);
  reference::decode(Framing::deflate, input, output, {.max_output = data.size()}, choices);
  return choices.capacity();
}

int measured_level(const Codec& codec) {
  int highest = default_level;
  for (const int level : codec.levels) {
    if (level != max_level) highest = std::max(highest, level);
  }
  return highest;
}

Bytes measured_stream(const Codec& codec, ByteView data) {
  return codec.optimized.encode(data, {.level = measured_level(codec)});
}

}  // namespace lzcheck::research
