#include "fuzz/session/examiner.hpp"

#include "conformance/runner/cases/call_parts.hpp"
#include "conformance/runner/cases/decoder_cases.hpp"
#include "conformance/runner/cases/encoder_cases.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/runner/verdict.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

CaseScope scope_for(const FuzzOptions& options, Capabilities capabilities) {
  capabilities.single_member = capabilities.single_member || options.subject.single_member;
  return scope_of(options.requirements, capabilities, options.only);
}

/// With steps, chunks or options, most bugs are in the calls, and short data reaches them soonest.
bool has_many_calls(const Capabilities& can) {
  return can.input_chunks || can.output_chunks || !can.steps.empty() || !can.options.empty();
}

/// A smaller stream has its sensitive places elsewhere, so the call is also tried with those moved.
void add_moved_cuts(Case& test) {
  constexpr std::uint64_t most_places = 96;
  const CallOptions drawn = test.calls.front();
  if (test.task == Task::encode) {
    test.sweeps_room = !drawn.output.empty() && test.vector.output.size() <= most_places;
    return;
  }
  const auto add = [&](auto field, const auto& value) {
    test.calls.push_back(drawn);
    test.calls.back().*field = value;
  };
  const std::uint64_t size = test.vector.stream.size() - test.vector.trailing;
  if (!drawn.input.empty()) {
    for (const Chunks& chunks : ways_to_cut(size, true)) add(&CallOptions::input, chunks);
  }
  if (!drawn.output.empty() && !test.vector.output.empty()) {
    for (const Chunks& chunks : ways_to_cut(test.vector.output.size(), true))
      add(&CallOptions::output, chunks);
  }
  for (std::uint64_t place = 1; place < size && size <= most_places; ++place) {
    if (drawn.pause) add(&CallOptions::pause, place);
    if (drawn.cut) add(&CallOptions::cut, place);
  }
}

}  // namespace

Examiner::Examiner(const FuzzOptions& options, Referee& referee, Subject& subject)
    : options_(options),
      referee_(referee),
      scope_(scope_for(options, subject.capabilities())),
      known_(options, scope_.capabilities, referee, subject) {
  if (scope_.capabilities.decode) tasks_.push_back(Task::decode);
  if (scope_.capabilities.encode) tasks_.push_back(Task::encode);
}

Task Examiner::task_of(std::uint64_t number) const {
  // Long data is slow to encode, and with no calls to vary, an encoder has the smaller space.
  const std::uint64_t cases_per_encoding = has_many_calls(scope_.capabilities) ? 2 : 16;
  return number % cases_per_encoding == 1 ? tasks_.back() : tasks_.front();
}

Drawn Examiner::draw(std::uint64_t number) const {
  Random random(Random(Random(options_.seed).next() + number).next());
  const Task task = task_of(number);
  const std::uint64_t call_seed = random.next();
  return {task,
          task == Task::decode
              ? draw_stream(options_.requirements, scope_.capabilities, random)
              : draw_input(options_.requirements, has_many_calls(scope_.capabilities), random),
          call_seed};
}

CaseGroup Examiner::cases_for(const Drawn& drawn, Vector vector, bool every_call) const {
  Random random(drawn.call_seed);
  const Setup setup = drawn.setup ? *drawn.setup : draw_setup(scope_, drawn.task, vector, random);
  vector.id = id_of(options_.requirements, "case");
  Case plain = {.vector = vector};
  if (drawn.task == Task::encode) {
    plain =
        encoder_case(options_.requirements, {"case", vector.description, vector.output}, "encode");
    plain.calls = {{.level = setup.call.level}};
  }
  if (vector.level == Level::may) return {plain};

  const bool is_followed = setup.is_followed && vector.expect == Expect::accept;
  Case variant = is_followed ? bytes_consumed(vector) : plain;
  variant.is_variant = true;
  variant.sweeps_room = setup.sweeps_room;
  variant.calls = {fitted(setup.call, drawn.task, variant.vector)};
  if (drawn.task == Task::encode) variant.vector.dictionary = setup.dictionary;
  if (variant.calls.front().buffer) variant.vector.level = Level::should;
  const bool adds_nothing = variant.calls == plain.calls && !is_followed && !setup.sweeps_room &&
                            setup.dictionary.empty();
  if (adds_nothing || !scope_.capabilities.allow(variant.calls.front())) return {plain};
  if (every_call) add_moved_cuts(variant);
  return {std::move(plain), std::move(variant)};
}

Attempt Examiner::examine(const Drawn& drawn, const Vector& vector, Subject& subject,
                          const Effort& effort) const {
  Requirements requirements = options_.requirements;
  if (effort.timeout) requirements.timeout = effort.timeout;
  Attempt attempt;
  for (Case& test : cases_for(drawn, vector, effort.every_call)) {
    if (!reason_to_skip(requirements, test, scope_.capabilities).empty()) break;
    Finding finding = effort.retries_timeouts
                          ? referee_.try_fairly(requirements, test, subject, effort.keep_output)
                          : referee_.try_once(requirements, test, subject, effort.keep_output);
    if (!test.is_variant) {
      attempt.is_control_case = is_control_case(test);
      attempt.meets_plain = is_met(finding);
    } else if (is_met(finding)) {
      break;
    }
    attempt.status = weigh(test, finding, options_.strictness);
    attempt.test = std::move(test);
    attempt.finding = std::move(finding);
    if (!is_met(attempt.finding)) break;
  }
  if (!attempt.finding.is_miss()) return attempt;
  name_the_cause(requirements, attempt.test, attempt.finding, referee_, subject);
  attempt.test.vector.level = level_of(attempt.test, attempt.finding);
  attempt.id = id_of(requirements, attempt.finding.cause);
  if (attempt.status == Status::fail && known_.covers(attempt.id, attempt.test.vector.level))
    attempt.status = Status::known;
  return attempt;
}

}  // namespace lzcheck::fuzz
