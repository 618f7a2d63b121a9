#include "conformance/runner/cases/encoder_cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "conformance/runner/cases/factors.hpp"
#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

/// Longer inputs are about counters, not about levels or chunks.
constexpr std::uint64_t varied_size = mebibyte;

/// Up to this size, an input meets every pair of values of the options, and not only each value.
constexpr std::uint64_t option_pairs_size = 48 * kibibyte;

class CaseMaker {
 public:
  CaseMaker(const CaseScope& scope, const EncoderInput& input)
      : scope_(scope), input_(input), levels_(scope.levels), size_(input.data.size()) {}

  CaseGroup make() {
    add_plain();
    const Capabilities& can = scope_.capabilities;
    if (size_ > varied_size) return std::move(cases_);
    if (!can.options.empty()) add_options();
    if (!input_.at_every_level) return std::move(cases_);
    if (can.input_chunks) add_chunked("input", &CallOptions::input);
    if (can.output_chunks) add_chunked("output", &CallOptions::output);
    if (can.flush) {
      start("encode-flush", "The encoder is flushed on the way");
      for (const std::uint64_t place : {size_ % 2, size_ / 2, size_}) next_call().flush = place;
    }
    if (can.window_bits) {
      start("encode-window", "The encoder is given a small window");
      for (const int bits : scope_.requirements.codec->traits.window_bits)
        next_call().window_bits = bits;
    }
    if (can.dictionary && input_.dictionary.empty()) add_dictionary();
    if (can.reuse) add_reuse();
    return std::move(cases_);
  }

 private:
  void add_plain() {
    Case& plain = cases_.emplace_back(encoder_case(scope_.requirements, input_, "encode"));
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (runs_at(i)) plain.calls.push_back({.level = levels_[i]});
    }
    if (levels_.empty()) plain.calls = {CallOptions{}};
    if (size_ > max_payload_data) plain.vector.flags.push_back(Flag::large);
  }

  /// The first level often only stores. The second is then the fastest, and the default is usually
  /// two thirds of the way up.
  bool runs_at(std::size_t level_index) const {
    if (input_.at_every_level || level_index == levels_.size() - 1) return true;
    if (size_ > varied_size) return level_index == 0;
    return level_index <= 1 || level_index == levels_.size() * 2 / 3;
  }

  /// Options mostly bear on the search and the codes, so these calls leave out the first level.
  void add_options() {
    start("encode-options", "The encoder's own options are varied");
    const bool has_pairs = size_ <= option_pairs_size && !input_.at_every_level;
    for (const EncoderRow& row : crossed(option_factors(scope_.capabilities), has_pairs ? 2 : 1)) {
      CallOptions& call = next_call();
      call.options = row.call.options;
      if (levels_.size() > 1 && call.level == levels_.front()) call.level = levels_[1];
    }
  }

  void add_chunked(std::string_view side, Chunks CallOptions::*field) {
    start(fmt::format("encode-chunked-{}", side), fmt::format("The {} comes in chunks", side));
    for (const std::uint64_t chunk : {1U, 259U}) next_call().*field = {chunk, chunk};
  }

  /// The dictionary ends with the start of the data, and for long data outgrows the window.
  void add_dictionary() {
    start("encode-dictionary", "The encoder is given a preset dictionary");
    const Bytes data = input_.data.bytes();
    Bytes& dictionary = cases_.back().vector.dictionary;
    dictionary = prose(std::min<std::size_t>(data.size() + 20, 40000), 7);
    append(dictionary, ByteView(data).first(std::min<std::size_t>(data.size(), 500)));
    next_call();
  }

  void add_reuse() {
    start("encode-reuse", "The encoder was used before, and reset");
    next_call().earlier = std::make_shared<const EarlierRequest>(EarlierRequest{input_.data});
    // The reset also goes from the default settings to the smallest window and other options.
    const Capabilities& can = scope_.capabilities;
    if (!can.window_bits && can.options.empty()) return;
    CallOptions& call = next_call();
    call.earlier = std::make_shared<const EarlierRequest>(
        EarlierRequest{.input = input_.data, .has_defaults = true});
    if (can.window_bits) call.window_bits = scope_.requirements.codec->traits.window_bits.front();
    for (const Option& option : can.options)
      call.options[option.name] = option.values[size_ % option.values.size()];
  }

  void start(std::string_view family, std::string_view twist) {
    if (std::ranges::count(encoder_input_families, family) == 0)
      throw std::logic_error(std::string(family) + " is not among the encoder's families");
    cases_.push_back(encoder_case(scope_.requirements, input_, family, twist));
    cases_.back().is_variant = true;
  }

  /// Variants take the levels in turn, so that all are met without a trial for each.
  CallOptions& next_call() {
    std::vector<CallOptions>& calls = cases_.back().calls;
    CallOptions call;
    if (!levels_.empty()) call.level = levels_[(size_ + 3 * calls.size()) % levels_.size()];
    return calls.emplace_back(call);
  }

  const CaseScope& scope_;
  const EncoderInput& input_;
  const std::vector<int>& levels_;
  std::uint64_t size_;
  CaseGroup cases_;
};

}  // namespace

CaseGroup encoder_cases(const CaseScope& scope, const EncoderInput& input) {
  return CaseMaker(scope, input).make();
}

Case encoder_case(const Requirements& requirements, const EncoderInput& input,
                  std::string_view family, std::string_view twist) {
  const Codec& codec = *requirements.codec;
  return {.vector = {.id = fmt::format("{}/{}{}/{}", codec.name, requirements.raw ? "raw/" : "",
                                       family, input.name),
                     .description = twist.empty() ? input.description
                                                  : fmt::format("{}. {}", input.description, twist),
                     .clause = codec.traits.encoder_clause,
                     .output = input.data,
                     .dictionary = input.dictionary,
                     .parameters = requirements.settings.parameters},
          .task = Task::encode,
          .calls = {}};
}

}  // namespace lzcheck::conformance
