#include "conformance/runner/trial.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/grading/comparing_sink.hpp"
#include "conformance/runner/complaint.hpp"
#include "conformance/runner/encoder_audit.hpp"
#include "conformance/vectors/room.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/exit_status.hpp"
#include "support/text/escape.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

Seconds timeout_for(const Requirements& requirements, const Vector& vector) {
  constexpr double large_factor = 60;
  if (requirements.timeout)
    return *requirements.timeout * (vector.has(Flag::large) ? large_factor : 1);
  const std::uint64_t steps =
      1 + std::max(vector.stream.size(), vector.output.size()) / (4 * mebibyte);
  return Seconds(10) * std::min(static_cast<double>(steps), large_factor);
}

/// Past this, output is a flood.
std::uint64_t output_limit(const Case& test) {
  if (test.task == Task::encode) return 8 * test.vector.output.size() + mebibyte;
  return room_to_decode(test.vector);
}

std::string describe(const Chunks& chunks) {
  if (chunks.first == chunks.rest) return "in chunks of " + counted(chunks.first, "byte");
  return "cut after " + counted(chunks.first, "byte");
}

std::string describe(const CallOptions& call) {
  std::vector<std::string> parts;
  if (call.level) parts.push_back(fmt::format("level {}", *call.level));
  if (call.input) parts.push_back("input " + describe(*call.input));
  if (call.output) parts.push_back("output " + describe(*call.output));
  if (call.buffer) parts.push_back("an output buffer of " + counted(*call.buffer, "byte"));
  if (call.flush) parts.push_back("a flush after " + counted(*call.flush, "byte"));
  if (call.window_bits) parts.push_back(fmt::format("a window of 2^{} bytes", *call.window_bits));
  return join(parts, ", ");
}

std::string with_gist(const Reply& reply) {
  const std::string gist = gist_of(reply.message);
  return gist.empty() ? gist : ": " + gist;
}

std::string with_exit_code(const Reply& reply) {
  return reply.exit_code ? fmt::format(" with exit code {}", *reply.exit_code) : "";
}

/// What is wrong whatever the vector expects.
std::optional<Finding> misconduct(const Reply& reply, const Request& request) {
  const std::string ending = describe(ExitStatus{reply.exit_code, reply.signal});
  if (reply.ending == Ending::crash) {
    return Finding{Outcome::crash, "crashes with " + ending, "crashed with " + ending};
  }
  if (reply.ending == Ending::other_exit) {
    return Finding{Outcome::crash, "ends with " + ending,
                   "ended with " + ending + ", which --reject-exit does not list"};
  }
  if (reply.ending == Ending::timeout) {
    return Finding{Outcome::timeout, "runs out of time",
                   fmt::format("timed out after {:g} s, and was killed", request.timeout.count())};
  }
  if (reply.ending == Ending::full && !request.call.buffer) {
    return Finding{
        Outcome::flood, "floods its output",
        "flooded its output: stopped after more than " + counted(request.max_output, "byte")};
  }
  if (reply.ignored_input) {
    return Finding{Outcome::unread_input, "never reads its input",
                   "ended with " + ending + " and never read its input"};
  }
  return std::nullopt;
}

Finding judge_invalid(const Vector& vector, const Reply& reply, const ComparingSink& output) {
  if (reply.ending != Ending::accept) return {Outcome::reject};
  const std::string_view kind = vector.error ? name_of(*vector.error) : family_of(vector.id);
  return {Outcome::accept, fmt::format("accepts an invalid stream ({})", kind),
          fmt::format("accepted it{}, and wrote {}", with_exit_code(reply),
                      counted(output.size(), "byte"))};
}

Finding judge_valid(const Vector& vector, const CallOptions& call, const Reply& reply,
                    const ComparingSink& output) {
  if (call.buffer && *call.buffer < vector.output.size()) {
    if (reply.ending != Ending::accept) return {Outcome::accept};
    return {Outcome::wrong_output, "does not notice that its buffer is too small",
            "reported success, though the data does not fit"};
  }
  if (reply.ending == Ending::full) {
    return {Outcome::buffer_full, "needs more room than the data", "found the buffer too small"};
  }
  if (reply.ending == Ending::reject) {
    return {Outcome::reject, "refuses a valid stream" + with_gist(reply),
            "refused it" + with_exit_code(reply)};
  }
  if (const std::optional<std::uint64_t> offset = output.first_difference()) {
    return {.outcome = Outcome::wrong_output,
            .cause = "accepts, but its output " + output.kind_of_difference(),
            .happened = fmt::format("accepted it{}, but the output {}", with_exit_code(reply),
                                    output.describe_difference()),
            .first_difference = offset};
  }
  const std::uint64_t size = vector.stream.size() - vector.trailing;
  if (reply.consumed.value_or(size) != size) {
    return {Outcome::wrong_consumed,
            *reply.consumed > size ? "consumes too much input" : "consumes too little input",
            fmt::format("says it consumed {}, but the stream has {}",
                        counted(*reply.consumed, "byte"), with_commas(size))};
  }
  return {Outcome::accept};
}

Finding judge_encoding(const Requirements& requirements, const Case& test, const Request& request,
                       const Reply& reply, Source& stream) {
  if (std::optional<Finding> finding = misconduct(reply, request)) return *finding;
  if (reply.ending == Ending::reject) {
    return {Outcome::reject, "fails to encode" + with_gist(reply),
            "failed" + with_exit_code(reply)};
  }
  return audit_encoding(requirements, test.vector, request.call, stream);
}

class Trial {
 public:
  Trial(const Requirements& requirements, const Case& test, const CallOptions& call,
        Subject& subject)
      : requirements_(requirements),
        test_(test),
        subject_(subject),
        request_({test.task, test.task == Task::decode ? test.vector.stream : test.vector.output,
                  test.vector.dictionary, call, output_limit(test),
                  timeout_for(requirements, test.vector)}) {}

  Finding run(bool keep_output) {
    Finding finding = test_.task == Task::decode      ? decode(keep_output)
                      : test_.vector.has(Flag::large) ? encode_to_file()
                                                      : encode();
    finding.exit_code = reply_.exit_code;
    finding.signal = reply_.signal;
    const bool is_suspect = reply_.ending == Ending::reject && tells_of_a_bug(reply_.message);
    if (finding.is_miss() || is_suspect) finding.message = shortened(reply_.message);
    if (!finding.is_miss()) return finding;
    if (const std::string call = describe(request_.call); !call.empty())
      finding.happened += " [" + call + "]";
    return finding;
  }

 private:
  Finding decode(bool keep_output) {
    const Vector& vector = test_.vector;
    ComparingSink output(vector.output, keep_output ? max_kept_output : 0);
    reply_ = subject_.run(request_, output);
    std::optional<Finding> finding = misconduct(reply_, request_);
    if (!finding) {
      finding = vector.expect == Expect::accept ? judge_valid(vector, request_.call, reply_, output)
                                                : judge_invalid(vector, reply_, output);
    }
    if (finding->is_miss()) finding->output = output.take_kept();
    return std::move(*finding);
  }

  Finding encode() {
    Bytes stream;
    MemorySink sink(stream);
    reply_ = subject_.run(request_, sink);
    MemorySource source(stream);
    Finding finding = judge_encoding(requirements_, test_, request_, reply_, source);
    const bool is_valid = !finding.is_miss() || finding.outcome == Outcome::unportable;
    if (is_valid && reply_.flushed) {
      const ByteView before = ByteView(stream).first(*reply_.flushed);
      finding =
          audit_flush(requirements_, test_.vector, *request_.call.flush, before).value_or(finding);
    }
    // What a flush or a small window does to the bytes is no part of any format.
    if (is_valid && requirements_.exact && !request_.call.flush && !request_.call.window_bits) {
      finding =
          audit_exactness(requirements_, test_.vector, request_.call, stream).value_or(finding);
    }
    if (finding.is_miss()) finding.output = std::move(stream);
    return finding;
  }

  Finding encode_to_file() {
    const ScratchFolder folder;
    const std::string path = folder.path() + "/stream";
    OutputFile file(path);
    reply_ = subject_.run(request_, file);
    file.commit();
    InputFile stream(path);
    return judge_encoding(requirements_, test_, request_, reply_, stream);
  }

  const Requirements& requirements_;
  const Case& test_;
  Subject& subject_;
  Request request_;
  Reply reply_;
};

}  // namespace

Finding try_case(const Requirements& requirements, const Case& test, Subject& subject,
                 bool keep_output) {
  Finding result;
  for (const CallOptions& call : test.calls) {
    Finding finding = Trial(requirements, test, call, subject).run(keep_output);
    if (finding.is_miss() && finding.outcome != Outcome::unportable) return finding;
    if (!result.is_miss()) result = std::move(finding);
  }
  return result;
}

std::string expectation_of(const Case& test) {
  const Vector& vector = test.vector;
  const std::string size = counted(vector.output.size(), "byte");
  if (test.task == Task::encode) return "a valid stream that decodes to these " + size;
  if (vector.expect == Expect::accept) return "accept it, and write " + size;
  return vector.error ? fmt::format("reject it ({})", name_of(*vector.error)) : "reject it";
}

}  // namespace lzcheck::conformance
