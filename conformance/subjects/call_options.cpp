#include "conformance/subjects/call_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

std::string word_for(const Step& step) {
  if (step.kind == Step::Kind::write) return std::to_string(step.number);
  if (step.kind == Step::Kind::level) return fmt::format("level:{}", step.number);
  return std::string(step_names.at(static_cast<std::size_t>(step.kind)));
}

bool is_uniform(const Chunks& chunks) {
  return std::ranges::min(chunks) == std::ranges::max(chunks);
}

/// "0, 1, 0, then 7 bytes at a time".
std::string list_sizes(const Chunks& chunks) {
  constexpr std::size_t most = 12;
  const std::size_t leading = chunks.size() - 1;
  const auto shown = static_cast<std::ptrdiff_t>(std::min(leading, most));
  return fmt::format("{}{}, then {}", fmt::join(chunks.begin(), chunks.begin() + shown, ", "),
                     leading > most ? fmt::format(" and {} more sizes", leading - most) : "",
                     chunks.back() >= all_the_rest ? "all the rest"
                                                   : counted(chunks.back(), "byte") + " at a time");
}

std::string describe_chunks(const Chunks& chunks) {
  if (is_uniform(chunks)) return "in chunks of " + counted(chunks.front(), "byte");
  if (chunks.size() == 2 && chunks.front() > 0 && chunks.back() >= all_the_rest)
    return "cut after " + counted(chunks.front(), "byte");
  return "in chunks of " + list_sizes(chunks);
}

void describe_steps(const CallOptions& call, std::uint64_t unwritten,
                    std::vector<std::string>& parts) {
  const std::vector<Step> steps =
      call.flush ? std::vector<Step>{{Step::Kind::write, *call.flush}, {Step::Kind::sync}}
                 : call.steps;
  for (const Step& step : steps) {
    if (step.kind == Step::Kind::write) {
      parts.push_back("write " + counted(step.number, "byte"));
      unwritten -= std::min(unwritten, step.number);
    } else if (step.kind == Step::Kind::level) {
      parts.push_back(fmt::format("change to level {}", step.number));
    } else if (step.is_flush()) {
      parts.push_back(call.flush ? "flush" : word_for(step) + " flush");
    }
  }
  const std::string rest = "write " + counted(unwritten, "byte");
  const bool is_late = steps.back().kind == Step::Kind::finish;
  if (is_late && unwritten > 0) parts.push_back(rest);
  parts.push_back(is_late || unwritten == 0 ? "finish" : rest + " and finish");
}

}  // namespace

std::string words_of(const CallOptions& call) {
  std::string words;
  const auto add = [&words](std::string_view key, const auto& value) {
    if (value) words += fmt::format(" {}={}", key, *value);
  };
  if (!call.input.empty()) words += fmt::format(" in={}", fmt::join(call.input, ","));
  if (!call.output.empty()) words += fmt::format(" out={}", fmt::join(call.output, ","));
  add("level", call.level);
  add("flush", call.flush);
  add("window-bits", call.window_bits);
  for (const auto& [name, value] : call.options) words += fmt::format(" option:{}={}", name, value);
  for (std::size_t i = 0; i < call.steps.size(); ++i)
    words += (i == 0 ? " steps=" : ",") + word_for(call.steps[i]);
  add("pause", call.pause);
  add("header-room", call.header_room);
  return call.earlier ? words + " reuse=1" : words;
}

std::string describe(const CallOptions& call, std::uint64_t input_size) {
  std::vector<std::string> parts;
  if (call.level) parts.push_back(fmt::format("level {}", *call.level));
  for (const auto& [name, value] : call.options) parts.push_back(fmt::format("{}={}", name, value));
  if (call.window_bits) parts.push_back(fmt::format("a window of 2^{} bytes", *call.window_bits));
  if (call.header_room)
    parts.push_back("ask for the header, with " + counted(*call.header_room, "byte") + " a field");
  if (call.cut) parts.push_back("only the first " + counted(*call.cut, "byte"));
  if (!call.input.empty()) parts.push_back("input " + describe_chunks(call.input));
  if (call.pause) parts.push_back("a pause after " + counted(*call.pause, "byte"));
  if (call.buffer) parts.push_back("an output buffer of " + counted(*call.buffer, "byte"));
  if (call.spare)
    parts.push_back("an output buffer with " + counted(*call.spare, "byte") + " to spare");
  const bool has_steps = call.flush || !call.steps.empty();
  if (has_steps) describe_steps(call, input_size, parts);
  if (has_steps && !call.output.empty() && is_uniform(call.output)) {
    parts.back() += " with " + counted(call.output.front(), "byte") + " of room, as in each call";
  } else if (!call.output.empty()) {
    parts.push_back("output " + describe_chunks(call.output));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace lzcheck::conformance
