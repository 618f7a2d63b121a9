#include "conformance/runner/call_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/grading/grader.hpp"
#include "support/io/null_sink.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

std::string shown(ByteView field) {
  constexpr std::size_t most = 16;
  if (field.empty()) return "nothing";
  return fmt::format("{} ({}{})", counted(field.size(), "byte"),
                     hex(field.first(std::min(field.size(), most))),
                     field.size() > most ? "..." : "");
}

}  // namespace

const Grade& grade_of(const Requirements& requirements, const Vector& vector) {
  struct Graded {
    const Codec* codec = nullptr;
    bool raw = false;
    Vector vector;
    Grade grade;
  };
  thread_local Graded last;
  if (last.codec != requirements.codec || last.raw != requirements.raw ||
      last.vector.stream.pieces() != vector.stream.pieces() || last.vector.flags != vector.flags ||
      last.vector.dictionary != vector.dictionary || last.vector.parameters != vector.parameters)
    last = {requirements.codec, requirements.raw, vector,
            grade_of(requirements, vector, UINT64_MAX)};
  return last.grade;
}

Grade grade_of(const Requirements& requirements, const Vector& vector, std::uint64_t size) {
  const Bytes stream = vector.stream.bytes();
  NullSink data;
  return grade(*requirements.codec, requirements.raw,
               ByteView(stream).first(std::min<std::uint64_t>(size, stream.size())), data,
               vector.settings());
}

std::optional<Finding> check_cut(const Requirements& requirements, const Vector& vector,
                                 std::uint64_t size, const Reply& reply) {
  if (reply.unfinished) return std::nullopt;
  const Grade prefix = grade_of(requirements, vector, size);
  if (prefix.error && prefix.error->kind() != ErrorKind::truncated && prefix.level != Level::may)
    return std::nullopt;
  if (reply.ending == Ending::accept) {
    // A cut between two members leaves a valid stream, and some others leave a grey area.
    if (!prefix.error || prefix.level == Level::may) return std::nullopt;
    return Finding{.outcome = Outcome::accept,
                   .cause = "accepts an invalid stream (truncated)",
                   .happened = "said that the stream had ended",
                   .level = Level::should};
  }
  return Finding{.outcome = Outcome::called_corrupt,
                 .cause = "calls an unfinished stream corrupt",
                 .happened = "refused it as corrupt, though it only lacks its end",
                 .level = Level::should};
}

std::optional<Finding> check_pause(const Grade& grade, std::uint64_t given,
                                   std::uint64_t delivered) {
  std::uint64_t flushed = 0;
  std::uint64_t in_whole_blocks = 0;
  for (const BlockEnd& end : grade.block_ends) {
    if (end.stream_size > given) break;
    in_whole_blocks = end.data_size;
    if (end.is_flush) flushed = end.data_size;
  }
  if (delivered >= in_whole_blocks) return std::nullopt;
  const bool is_flushed = delivered < flushed;
  const std::string_view data = is_flushed ? "before a sync flush" : "of whole blocks";
  return Finding{
      .outcome = Outcome::late_output,
      .cause = fmt::format("waits for input while it holds back data {}", data),
      .happened = fmt::format("had delivered {} of the {} {} when it wanted more input",
                              with_commas(delivered),
                              counted(is_flushed ? flushed : in_whole_blocks, "byte"), data),
      .level = is_flushed ? std::nullopt : std::optional(Level::should)};
}

std::optional<Finding> check_header(const HeaderFields& expected, std::uint64_t room,
                                    const HeaderFields& actual) {
  if (actual.mtime != expected.mtime) {
    return Finding{Outcome::wrong_header, "reports a wrong time from the header",
                   fmt::format("reported the time {}, not {}", actual.mtime, expected.mtime)};
  }
  for (const auto& [name, field] : {std::pair("extra field", &HeaderFields::extra),
                                    {"name", &HeaderFields::name},
                                    {"comment", &HeaderFields::comment}}) {
    // Many libraries, Go's among them, have one value for an empty field and for none.
    const Bytes whole = (expected.*field).value_or(Bytes());
    const Bytes given = (actual.*field).value_or(Bytes());
    const bool is_prefix = std::ranges::mismatch(given, whole).in1 == given.end();
    const bool fits = whole.size() + (field == &HeaderFields::extra ? 0 : 1) <= room;
    if (is_prefix && (given.size() == whole.size() || !fits)) continue;
    return Finding{Outcome::wrong_header, fmt::format("reports a wrong {} from the header", name),
                   fmt::format("reported {} as the {}, where the header has {}", shown(given), name,
                               shown(whole))};
  }
  return std::nullopt;
}

std::optional<Finding> check_bound(const CallOptions& call, const Reply& reply,
                                   std::uint64_t stream_size) {
  const bool is_one_call =
      call.steps.empty() && !call.flush && call.input.empty() && call.output.empty();
  if (!is_one_call || !reply.bound || stream_size <= *reply.bound) return std::nullopt;
  return Finding{Outcome::over_bound, "writes more than the bound that it gives",
                 fmt::format("wrote {}, though it promises at most {}",
                             counted(stream_size, "byte"), with_commas(*reply.bound))};
}

std::vector<Flush> flushes_of(const CallOptions& call, const Reply& reply) {
  std::vector<Flush> flushes;
  if (call.flush && reply.flushed) flushes.push_back({*call.flush, *reply.flushed, false});
  std::uint64_t written = 0;
  for (const Step& step : call.steps) {
    if (step.kind == Step::Kind::write) written += step.number;
    if (step.is_flush())
      flushes.push_back({written, reply.marks.at(flushes.size()), step.kind == Step::Kind::full});
  }
  return flushes;
}

}  // namespace lzcheck::conformance
