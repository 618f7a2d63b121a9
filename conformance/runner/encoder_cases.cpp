#include "conformance/runner/encoder_cases.hpp"

#include <fmt/core.h>

#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

/// Longer inputs are about counters, not about levels or chunks.
constexpr std::uint64_t varied_size = mebibyte;

class CaseMaker {
 public:
  CaseMaker(const EncoderInput& input, const Requirements& requirements,
            const std::vector<int>& levels)
      : input_(input), requirements_(requirements), levels_(levels), size_(input.data.size()) {}

  Case plain() const {
    Case result = start("encode", nullptr, "");
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (runs_at(i)) result.calls.push_back({.level = levels_[i]});
    }
    if (levels_.empty()) result.calls = {CallOptions{}};
    if (size_ > max_payload_data) result.vector.flags.push_back(Flag::large);
    return result;
  }

  Case chunked(std::string_view side, bool Capabilities::*needs,
               std::optional<Chunks> CallOptions::*field) const {
    Case result = start(fmt::format("encode-chunked-{}", side), needs,
                        fmt::format(". The {} comes in chunks", side));
    for (const std::uint64_t chunk : {1U, 259U}) {
      CallOptions call = next_call(result);
      call.*field = Chunks{chunk, chunk};
      result.calls.push_back(call);
    }
    return result;
  }

  Case flushed() const {
    Case result =
        start("encode-flush", &Capabilities::flush, ". The encoder is flushed on the way");
    for (const std::uint64_t place : {size_ % 2, size_ / 2, size_}) {
      CallOptions call = next_call(result);
      call.flush = place;
      result.calls.push_back(call);
    }
    return result;
  }

  Case windowed() const {
    Case result =
        start("encode-window", &Capabilities::window_bits, ". The encoder is given a small window");
    for (const int bits : requirements_.codec->traits.window_bits) {
      CallOptions call = next_call(result);
      call.window_bits = bits;
      result.calls.push_back(call);
    }
    return result;
  }

  /// The dictionary ends with the start of the data, and for long data outgrows the window.
  Case with_dictionary() const {
    Case result = start("encode-dictionary", &Capabilities::dictionary,
                        ". The encoder is given a preset dictionary");
    const Bytes data = input_.data.bytes();
    result.vector.dictionary = prose(std::min<std::size_t>(data.size() + 20, 40000), 7);
    append(result.vector.dictionary, ByteView(data).first(std::min<std::size_t>(data.size(), 500)));
    result.calls.push_back(next_call(result));
    return result;
  }

 private:
  /// The first level often only stores. The second is then the fastest, and the default is usually
  /// two thirds of the way up.
  bool runs_at(std::size_t level_index) const {
    if (input_.at_every_level || level_index == levels_.size() - 1) return true;
    if (size_ > varied_size) return level_index == 0;
    return level_index <= 1 || level_index == levels_.size() * 2 / 3;
  }

  Case start(std::string_view family, bool Capabilities::*needs, std::string_view twist) const {
    const Codec& codec = *requirements_.codec;
    return {.vector = {.id = fmt::format("{}/{}{}/{}", codec.name, requirements_.raw ? "raw/" : "",
                                         family, input_.name),
                       .description = input_.description + std::string(twist),
                       .clause = codec.traits.encoder_clause,
                       .output = input_.data,
                       .dictionary = input_.dictionary,
                       .parameters = requirements_.settings.parameters},
            .task = Task::encode,
            .calls = {},
            .needs = needs};
  }

  /// Variants take the levels in turn, so that all are met without a trial for each.
  CallOptions next_call(const Case& growing) const {
    if (levels_.empty()) return {};
    return {.level = levels_[(size_ + 3 * growing.calls.size()) % levels_.size()]};
  }

  const EncoderInput& input_;
  const Requirements& requirements_;
  const std::vector<int>& levels_;
  std::uint64_t size_;
};

}  // namespace

CaseGroup encoder_cases(const EncoderInput& input, const Requirements& requirements,
                        const std::vector<int>& levels, bool for_adapter) {
  const CaseMaker maker(input, requirements, levels);
  CaseGroup cases = {maker.plain()};
  if (!for_adapter || input.data.size() > varied_size) return cases;
  cases.push_back(maker.chunked("input", &Capabilities::input_chunks, &CallOptions::input));
  cases.push_back(maker.chunked("output", &Capabilities::output_chunks, &CallOptions::output));
  const Traits& traits = requirements.codec->traits;
  if (traits.can_flush) cases.push_back(maker.flushed());
  if (!traits.window_bits.empty()) cases.push_back(maker.windowed());
  if (traits.takes_dictionary && input.dictionary.empty()) cases.push_back(maker.with_dictionary());
  return cases;
}

}  // namespace lzcheck::conformance
