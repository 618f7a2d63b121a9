#include "conformance/grading/judging.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "conformance/grading/complaint.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

std::string with_exit_code(const Reply& reply) {
  return reply.exit_code ? fmt::format(" with exit code {}", *reply.exit_code) : "";
}

Finding judge_invalid(const Vector& vector, const Reply& reply, const ComparingSink& output) {
  if (reply.ending != Ending::accept) return {Outcome::reject};
  const std::string_view kind = vector.error ? name_of(*vector.error) : family_of(vector.id);
  return {Outcome::accept, fmt::format("accepts an invalid stream ({})", kind),
          fmt::format("accepted it{}, and wrote {}", with_exit_code(reply),
                      counted(output.size(), "byte"))};
}

Finding judge_valid(const Vector& vector, const Reply& reply, const ComparingSink& output,
                    std::optional<std::uint64_t> buffer) {
  if (buffer && *buffer < vector.output.size()) {
    if (reply.ending != Ending::accept) return {Outcome::accept};
    return {Outcome::wrong_output, "does not notice that its buffer is too small",
            "reported success, though the data does not fit"};
  }
  if (reply.ending == Ending::full) {
    return {Outcome::buffer_full, "needs more room than the data", "found the buffer too small"};
  }
  if (reply.ending == Ending::reject) return refusal(reply, "refuses a valid stream", "refused it");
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

}  // namespace

Finding refusal(const Reply& reply, const std::string& cause, const std::string& happened) {
  const std::string gist = gist_of(reply.message);
  return {Outcome::reject, gist.empty() ? cause : cause + ": " + gist,
          happened + with_exit_code(reply)};
}

Finding judge_decoding(const Vector& vector, const Reply& reply, const ComparingSink& output,
                       std::optional<std::uint64_t> buffer) {
  return vector.expect == Expect::accept ? judge_valid(vector, reply, output, buffer)
                                         : judge_invalid(vector, reply, output);
}

Finding judge_decoding(const Vector& vector, const std::optional<Bytes>& result) {
  ComparingSink output(vector.output);
  if (result) output.write(*result);
  return judge_decoding(vector, {result ? Ending::accept : Ending::reject}, output);
}

bool is_false_data(const Traits& traits, const Vector& vector, const ComparingSink& output) {
  if (!traits.has_one_reading || vector.expect == Expect::reject || !output.first_difference())
    return false;
  if (output.is_prefix()) return !vector.has(Flag::multi_member);
  return vector.trailing == 0 || output.first_difference() < vector.output.size();
}

std::optional<Finding> exposed_memory(ByteView first, ByteView second) {
  std::uint64_t count = 0;
  std::optional<std::uint64_t> start;
  for (std::size_t at = 0; at < std::min(first.size(), second.size()); ++at) {
    if (first[at] != markers[0] || second[at] != markers[1]) continue;
    if (count++ == 0) start = at;
  }
  if (!start) return std::nullopt;
  return Finding{.outcome = Outcome::exposed_memory,
                 .cause = "exposes old memory",
                 .happened = fmt::format("accepted it, and gave out {} that its buffer held "
                                         "beforehand, from offset {} on",
                                         counted(count, "byte"), with_commas(*start)),
                 .first_difference = start,
                 .is_false_data = true};
}

std::optional<Bytes> call_function(decltype(&lzcheck_decode) function, ByteView input,
                                   std::size_t capacity, std::uint8_t marker) {
  const auto copy = std::make_unique<std::uint8_t[]>(input.size());
  std::ranges::copy(input, copy.get());
  // Left unwritten, the rest of the buffer costs only the pages that the function touches.
  const std::unique_ptr<std::uint8_t[]> output(new std::uint8_t[capacity]);
  std::fill_n(output.get(), std::min(capacity, 512 * kibibyte), marker);
  const std::ptrdiff_t count = function(copy.get(), input.size(), output.get(), capacity);
  if (count < 0) return std::nullopt;
  if (static_cast<std::size_t>(count) > capacity)
    throw std::length_error("the function returned more than its capacity");
  return Bytes(output.get(), output.get() + count);
}

std::optional<Finding> exposure_in(ByteView output, decltype(&lzcheck_decode) function,
                                   ByteView input, std::size_t capacity) {
  return exposed_memory(output,
                        call_function(function, input, capacity, markers[1]).value_or(Bytes()));
}

}  // namespace lzcheck::conformance
