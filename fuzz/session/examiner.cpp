#include "fuzz/session/examiner.hpp"

#include <fmt/core.h>

#include "conformance/runner/decoder_cases.hpp"
#include "conformance/runner/encoder_cases.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/runner/trial.hpp"
#include "conformance/runner/verdict.hpp"
#include "support/samples/draws.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

/// Encoding is slow, and has the smaller space.
constexpr std::size_t cases_per_encoding = 16;

Capabilities capabilities_for(const FuzzOptions& options, Capabilities capabilities) {
  capabilities.single_member = capabilities.single_member || options.subject.single_member;
  capabilities.decode = capabilities.decode && options.only != Task::encode;
  capabilities.encode = capabilities.encode && options.only != Task::decode;
  if (capabilities.decode || capabilities.encode) return capabilities;
  throw UsageError(fmt::format("--only leaves nothing to try: the subject does not {}",
                               options.only == Task::encode ? "encode" : "decode"));
}

/// Long data gets chunks large enough that it takes no more than some thousand calls.
Chunks draw_chunks(std::uint64_t size, Random& random) {
  const std::uint64_t least = 1 + size / 20000;
  const std::uint64_t rest = least + boundary_biased(one_in(2, random) ? 300 : size, random);
  return {one_in(2, random) ? rest : 1 + random.below(size + 1), rest};
}

/// The variant's own kind of call, with other numbers.
CallOptions redrawn(CallOptions call, const Case& test, Random& random) {
  const std::uint64_t data = test.vector.output.size();
  const bool is_decoding = test.task == Task::decode;
  if (call.input) call.input = draw_chunks(is_decoding ? test.vector.stream.size() : data, random);
  if (call.output) call.output = draw_chunks(data, random);
  if (call.flush)
    call.flush = one_in(2, random) ? random.below(data + 1) : boundary_biased(data, random);
  if (call.window_bits) call.window_bits = static_cast<int>(random.between(9, 14));
  return call;
}

}  // namespace

Examiner::Examiner(const FuzzOptions& options, Subject& subject)
    : options_(options),
      capabilities_(capabilities_for(options, subject.capabilities())),
      known_(options, capabilities_, subject) {
  if (capabilities_.decode) tasks_.push_back(Task::decode);
  if (!capabilities_.encode) return;
  tasks_.push_back(Task::encode);
  levels_ = levels_to_try(options.requirements, capabilities_);
}

Task Examiner::task_of(std::uint64_t number) const {
  return number % cases_per_encoding == 1 ? tasks_.back() : tasks_.front();
}

Drawn Examiner::draw(std::uint64_t number) const {
  Random random(Random(Random(options_.seed).next() + number).next());
  const Task task = task_of(number);
  const std::uint64_t call_seed = random.next();
  return {task,
          task == Task::decode ? draw_stream(options_.requirements, capabilities_, random)
                               : draw_input(options_.requirements, random),
          call_seed};
}

CaseGroup Examiner::cases_for(const Drawn& drawn, Vector vector, bool every_call) const {
  Random random(drawn.call_seed);
  const bool for_adapter = !capabilities_.streams;
  CaseGroup group;
  if (drawn.task == Task::decode) {
    vector.id = id_of(options_.requirements, "case");
    group = decoder_cases(vector, for_adapter);
  } else {
    const std::vector<int> level = levels_.empty() ? levels_ : std::vector{any_of(levels_, random)};
    group = encoder_cases({"case", vector.description, vector.output}, options_.requirements, level,
                          for_adapter);
  }
  std::erase_if(group, [&](const Case& test) {
    return test.needs != nullptr && !(capabilities_.*test.needs);
  });
  if (group.size() == 1) return group;

  // The variant is picked by its name, so that a smaller sample that has fewer gets the same one.
  const std::uint64_t salt = random.next();
  const auto luck = [salt](const Case& test) {
    Random mixer(salt);
    for (const char letter : family_of(test.vector.id))
      mixer = Random(mixer.next() + static_cast<std::uint8_t>(letter));
    return mixer.next();
  };
  Case variant = std::move(*std::ranges::max_element(group.begin() + 1, group.end(), {}, luck));
  std::vector<CallOptions>& calls = variant.calls;
  if (calls.empty()) return {std::move(group.front())};
  if (const CallOptions& model = calls.front();
      model.input || model.output || model.flush || model.window_bits) {
    calls.insert(calls.begin(), redrawn(model, variant, random));
    if (!every_call) calls.resize(1);
  }
  return {std::move(group.front()), std::move(variant)};
}

Attempt Examiner::examine(const Drawn& drawn, const Vector& vector, Subject& subject,
                          const Effort& effort) const {
  Requirements requirements = options_.requirements;
  if (effort.timeout) requirements.timeout = effort.timeout;
  Attempt attempt;
  for (Case& test : cases_for(drawn, vector, effort.every_call)) {
    if (!reason_to_skip(requirements, test, capabilities_).empty()) break;
    Finding finding = try_case(requirements, test, subject, effort.keep_output);
    if (test.needs == nullptr) {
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
  attempt.finding.cause = cause_of(attempt.test, attempt.finding);
  attempt.id = id_of(requirements, attempt.finding.cause);
  if (attempt.status == Status::fail && known_.covers(attempt.id, attempt.test.vector.level))
    attempt.status = Status::known;
  return attempt;
}

}  // namespace lzcheck::fuzz
