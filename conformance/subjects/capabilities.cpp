#include "conformance/subjects/capabilities.hpp"

#include <algorithm>

#include "conformance/registry/registry.hpp"

namespace lzcheck::conformance {

bool Capabilities::takes(Step::Kind step) const {
  return step == Step::Kind::write ? !steps.empty() : std::ranges::count(steps, step) > 0;
}

bool Capabilities::allow(const CallOptions& call) const {
  const auto has_level = [this](int level) { return std::ranges::count(levels, level) > 0; };
  const auto has_chunks = [this](const Chunks& chunks, bool is_declared) {
    const bool is_plain = chunks.size() == 2 && chunks.front() > 0;
    return chunks.empty() || (is_declared && (is_plain || chunk_lists));
  };
  const auto has_step = [&](const Step& step) {
    return takes(step.kind) &&
           (step.kind != Step::Kind::level || has_level(static_cast<int>(step.number)));
  };
  const auto has_option = [this](const auto& setting) {
    const auto option = std::ranges::find(options, setting.first, &Option::name);
    return option != options.end() && std::ranges::count(option->values, setting.second) > 0;
  };
  if (const auto& earlier = call.earlier) {
    if (!reuse || (earlier->level && !has_level(*earlier->level))) return false;
    if (!earlier->dictionary.empty() && !dictionary) return false;
  }
  return has_chunks(call.input, input_chunks) && has_chunks(call.output, output_chunks) &&
         (!call.level || has_level(*call.level)) && std::ranges::all_of(call.steps, has_step) &&
         std::ranges::all_of(call.options, has_option) && (!call.buffer || exact_output) &&
         (!call.flush || flush) && (!call.window_bits || window_bits) && (!call.pause || pause) &&
         (!call.header_room || header) && (!call.cut || unfinished) &&
         (!call.spare || exact_output);
}

Capabilities Capabilities::for_codec(const Codec& codec) const {
  const Traits& traits = codec.traits;
  Capabilities usable = *this;
  usable.dictionary = dictionary && traits.takes_dictionary;
  usable.flush = flush && traits.can_flush;
  usable.window_bits = window_bits && !traits.window_bits.empty();
  usable.unfinished = unfinished && traits.marks_its_end;
  // Only a format's own grader knows where blocks end.
  usable.pause = pause && codec.grader && !traits.is_one_block;
  usable.header = header && traits.has_header_fields;
  if (!traits.can_flush)
    std::erase_if(usable.steps, [](Step::Kind kind) { return Step{kind}.is_flush(); });
  return usable;
}

Capabilities every_capability() {
  using enum Step::Kind;
  return {.decode = true,
          .encode = true,
          .input_chunks = true,
          .output_chunks = true,
          .exact_output = true,
          .consumed = true,
          .dictionary = true,
          .flush = true,
          .window_bits = true,
          .chunk_lists = true,
          .reuse = true,
          .unfinished = true,
          .pause = true,
          .bound = true,
          .header = true,
          .parameters = true,
          .marker = true,
          .has_limit = true,
          .steps = {sync, full, finish}};
}

}  // namespace lzcheck::conformance
