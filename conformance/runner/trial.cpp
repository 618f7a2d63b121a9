#include "conformance/runner/trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "conformance/grading/complaint.hpp"
#include "conformance/grading/encoder_audit.hpp"
#include "conformance/grading/judging.hpp"
#include "conformance/runner/call_checks.hpp"
#include "conformance/runner/zipped_cases.hpp"
#include "conformance/vectors/room.hpp"
#include "support/io/input_file.hpp"
#include "support/io/null_sink.hpp"
#include "support/io/output_file.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/exit_status.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

Seconds timeout_for(const Requirements& requirements, const Vector& vector) {
  constexpr double large_factor = 60;
  if (requirements.timeout)
    return *requirements.timeout * (vector.has(Flag::large) ? large_factor : 1);
  const std::uint64_t steps =
      1 + std::max(vector.stream.size(), vector.output.size()) / (4 * mebibyte);
  return default_timeout * std::min(static_cast<double>(steps), large_factor);
}

/// Past this, output is a flood.
std::uint64_t output_limit(const Case& test) {
  if (test.task == Task::encode) return 8 * test.vector.output.size() + mebibyte;
  return room_to_decode(test.vector);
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

/// A warning yields to a miss of a lighter level, and that to any other miss.
int rank_of(const Finding& finding) {
  if (!finding.is_miss()) return 0;
  return finding.outcome == Outcome::unportable ? 1 : finding.level ? 2 : 3;
}

/// Puts the calls of one case to a subject.
class Trial {
 public:
  Trial(const Requirements& requirements, const Case& test, Subject& subject, bool keep_output,
        double time_factor)
      : requirements_(requirements),
        test_(test),
        vector_(test.vector),
        subject_(subject),
        keep_output_(keep_output),
        timeout_(timeout_for(requirements, test.vector) * time_factor),
        audit_(*requirements.codec, requirements.raw, test.vector) {}

  Finding run() {
    for (const CallOptions& call : test_.make_calls ? test_.make_calls(vector_) : test_.calls) {
      if (!passes(call)) break;
      if (!test_.sweeps_room) continue;
      CallOptions tight = call;
      for (const std::uint64_t room : rooms_to_sweep(call)) {
        tight.output = {room, room};
        if (!passes(tight)) return std::move(result_);
      }
    }
    return std::move(result_);
  }

 private:
  /// False after a miss that no other can outweigh.
  bool passes(const CallOptions& call) {
    Finding finding = make(call);
    if (rank_of(finding) > rank_of(result_) || !result_.is_miss()) result_ = std::move(finding);
    return rank_of(result_) < 3;
  }

  Request request_for(const Content& input, const CallOptions& call) const {
    return {test_.task,          input,    vector_.dictionary, call,
            output_limit(test_), timeout_, vector_.parameters, size_to_tell(vector_)};
  }

  Finding make(const CallOptions& call) {
    Content input = test_.task == Task::encode ? vector_.output
                    : requirements_.zip        ? zipped(requirements_, vector_)
                                               : vector_.stream;
    if (call.cut) input = to_bytes(ByteView(input.bytes()).first(*call.cut));
    const Request request = request_for(input, call);
    std::string story;
    std::optional<Finding> earlier_miss =
        call.earlier ? use_object_first(call, story) : std::nullopt;
    Finding finding = earlier_miss                 ? std::move(*earlier_miss)
                      : test_.task == Task::decode ? decode(request)
                      : vector_.has(Flag::large)   ? encode_to_file(request)
                                                   : encode(request);
    finding.exit_code = reply_.exit_code;
    finding.signal = reply_.signal;
    const bool is_suspect = reply_.ending == Ending::reject && tells_of_a_bug(reply_.message);
    if (finding.is_miss() || is_suspect) finding.message = shortened(reply_.message);
    if (!finding.is_miss()) return finding;
    finding.call = std::make_shared<const CallOptions>(call);
    const std::string calls = describe(call, input.size());
    story += story.empty() || calls.empty() ? calls : "; " + calls;
    if (!story.empty()) finding.happened += " [" + story + "]";
    return finding;
  }

  /// Sends the request that precedes a reuse, and tells in `story` how that left the object. Its
  /// answer does not matter, so long as there is one.
  std::optional<Finding> use_object_first(const CallOptions& call, std::string& story) {
    const EarlierRequest& earlier = *call.earlier;
    Request request =
        request_for(earlier.input, {.level = earlier.level ? earlier.level : call.level,
                                    .window_bits = call.window_bits,
                                    .options = call.options,
                                    .header_room = call.header_room});
    if (earlier.has_defaults) {
      request.call.window_bits.reset();
      request.call.options.clear();
    }
    request.dictionary = earlier.dictionary;
    request.max_output = earlier.limit.value_or(request.max_output + 8 * earlier.input.size());
    NullSink output;
    reply_ = subject_.run(request, output);
    story = fmt::format("first {} {}", test_.task == Task::decode ? "decode" : "encode",
                        counted(earlier.input.size(), "byte"));
    if (earlier.level) story += fmt::format(" at level {}", *earlier.level);
    if (earlier.has_defaults && (call.window_bits || !call.options.empty()))
      story += " with the default window and options";
    if (!earlier.dictionary.empty())
      story += " with a dictionary of " + counted(earlier.dictionary.size(), "byte");
    if (reply_.ending == Ending::crash || reply_.ending == Ending::timeout) {
      story += ", which is where it happened";
      return misconduct(reply_, request);
    }
    story += reply_.ending == Ending::accept ? ", to the end"
             : reply_.ending == Ending::full
                 ? ", until " + counted(request.max_output, "byte") + " of room run out"
             : reply_.unfinished ? ", which are cut short"
                                 : ", which are refused";
    story += "; reset";
    return std::nullopt;
  }

  /// An adapter may say `full` at once to a stream that announces more data than its limit.
  bool refuses_a_declared_size(const Request& request) const {
    return reply_.ending == Ending::full && subject_.capabilities().has_limit &&
           vector_.expect == Expect::reject &&
           grade_of(requirements_, vector_).declared_size > request.max_output;
  }

  /// For an output that is wrong: decodes again with each marker, to see where its bytes come from.
  std::optional<Finding> look_for_exposure(Request request, std::uint64_t output_size) {
    std::array<Bytes, markers.size()> outputs;
    request.marked = output_size;
    request.call.earlier = nullptr;
    for (std::size_t i = 0; i < markers.size(); ++i) {
      MemorySink sink(outputs.at(i));
      request.marker = markers.at(i);
      subject_.run(request, sink);
    }
    return exposed_memory(outputs[0], outputs[1]);
  }

  Finding decode(Request request) {
    CallOptions& call = request.call;
    const Capabilities& can = subject_.capabilities();
    const Traits& traits = requirements_.codec->traits;
    if ((traits.size_travels_outside || call.spare) && can.has_limit && !call.buffer)
      call.buffer = request.data_size + call.spare.value_or(0);
    if (can.marker) request.marker = markers[0];
    request.marked = vector_.output.size();
    ComparingSink output(vector_.output, keep_output_ ? max_kept_output : 0);
    reply_ = subject_.run(request, output);
    if (refuses_a_declared_size(request)) reply_.ending = Ending::reject;
    std::optional<Finding> finding = misconduct(reply_, request);
    if (!finding && call.cut)
      finding =
          check_cut(requirements_, vector_, *call.cut, reply_).value_or(Finding{Outcome::reject});
    if (!finding) finding = judge_decoding(vector_, reply_, output, call.buffer);
    if (finding->is_miss() && reply_.ending == Ending::accept && !call.cut) {
      finding->is_false_data = is_false_data(traits, vector_, output);
      if (can.marker) finding = look_for_exposure(request, output.size()).value_or(*finding);
    }
    if (!finding->is_miss() && !call.cut && reply_.ending == Ending::accept) {
      std::optional<Finding> miss;
      if (call.header_room)
        miss =
            check_header(grade_of(requirements_, vector_).header, *call.header_room, reply_.header);
      if (call.pause && !miss)
        miss =
            check_pause(grade_of(requirements_, vector_), *call.pause, reply_.paused.value_or(0));
      if (miss) finding = std::move(miss);
    }
    if (finding->is_miss()) finding->output = output.take_kept();
    return std::move(*finding);
  }

  std::optional<Finding> failure_to_encode(const Request& request) const {
    if (std::optional<Finding> finding = misconduct(reply_, request)) return finding;
    if (reply_.ending == Ending::reject) return refusal(reply_, "fails to encode", "failed");
    return std::nullopt;
  }

  Finding encode(const Request& request) {
    Bytes stream;
    MemorySink sink(stream);
    reply_ = subject_.run(request, sink);
    std::optional<Finding> finding = failure_to_encode(request);
    if (!finding && requirements_.zip) finding = unzip(requirements_, vector_, stream);
    if (!finding) finding = judge_encoding(request.call, stream);
    if (finding->is_miss()) finding->output = std::move(stream);
    return std::move(*finding);
  }

  Finding judge_encoding(const CallOptions& call, const Bytes& stream) {
    const std::vector<Flush> flushes = flushes_of(call, reply_);
    MatchLimits limits = {call.window_bits};
    for (const Flush& flush : flushes) {
      if (flush.is_full) limits.restarts.push_back(flush.data_size);
    }
    Finding finding = audit_.of_stream(stream, limits);
    stream_size_ = stream.size();
    if (rank_of(finding) > 1) return finding;
    for (const Flush& flush : flushes) {
      if (auto miss = audit_.of_flush(ByteView(stream).first(flush.stream_size), flush.data_size))
        return *miss;
    }
    if (auto miss = check_bound(call, reply_, stream.size())) return *miss;
    if (!has_exact_bytes(call)) return finding;
    return audit_.of_exactness(stream, call.level.value_or(requirements_.settings.level))
        .value_or(finding);
  }

  /// No format says what a flush, a small window, an option or a level of the adapter's own does to
  /// the bytes.
  bool has_exact_bytes(const CallOptions& call) const {
    const std::vector<int>& ours = requirements_.codec->levels;
    const bool is_our_level =
        !call.level || ours.empty() || std::ranges::count(ours, *call.level) > 0;
    const bool only_writes = std::ranges::all_of(call.steps, [](const Step& step) {
      return step.kind == Step::Kind::write || step.kind == Step::Kind::finish;
    });
    return requirements_.exact && is_our_level && only_writes && !call.flush && !call.window_bits &&
           call.options.empty();
  }

  Finding encode_to_file(const Request& request) {
    const ScratchFolder folder;
    const std::string path = folder.path() + "/stream";
    OutputFile file(path);
    reply_ = subject_.run(request, file);
    file.commit();
    if (std::optional<Finding> finding = failure_to_encode(request)) return *finding;
    InputFile stream(path);
    return audit_.of_long_stream(stream);
  }

  /// After a call that passed: each size of room for a short stream, and for a long one those that
  /// end near the first and the last ends of blocks, a flush, or the end of the stream.
  std::set<std::uint64_t> rooms_to_sweep(const CallOptions& call) const {
    constexpr std::uint64_t reach = 9;
    constexpr std::uint64_t short_stream = 160;
    if (!stream_size_) return {};
    const std::uint64_t size = *stream_size_;
    std::vector<std::uint64_t> places = reply_.marks;
    places.push_back(size);
    if (const std::vector<BlockEnd>& ends = audit_.grade().block_ends; !ends.empty())
      places.insert(places.end(), {ends.front().stream_size, ends.back().stream_size});
    const std::uint64_t least = call.flush ? least_room_for_plain_flush : 1;
    std::set<std::uint64_t> rooms;
    for (const std::uint64_t place : places) {
      const std::uint64_t first = size <= short_stream ? 0 : place - std::min(place, reach);
      for (std::uint64_t room = std::max(first, least); room <= std::min(place + reach, size + 1);
           ++room)
        rooms.insert(room);
    }
    return rooms;
  }

  const Requirements& requirements_;
  const Case& test_;
  const Vector& vector_;
  Subject& subject_;
  bool keep_output_;
  Seconds timeout_;
  EncoderAudit audit_;
  std::optional<std::uint64_t> stream_size_;  ///< Of the encoder's last stream.
  Reply reply_;
  Finding result_;
};

}  // namespace

Finding try_case(const Requirements& requirements, const Case& test, Subject& subject,
                 bool keep_output, double time_factor) {
  return Trial(requirements, test, subject, keep_output, time_factor).run();
}

std::string expectation_of(const Case& test) {
  const Vector& vector = test.vector;
  const std::string size = counted(vector.output.size(), "byte");
  if (test.task == Task::encode) return "a valid stream that decodes to these " + size;
  if (vector.expect == Expect::accept) return "accept it, and write " + size;
  return vector.error ? fmt::format("reject it ({})", name_of(*vector.error)) : "reject it";
}

}  // namespace lzcheck::conformance
