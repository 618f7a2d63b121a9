#include "lzcheck/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <memory>

#include "conformance/grading/judging.hpp"
#include "conformance/registry/registry.hpp"
#include "support/text/escape.hpp"

namespace lzcheck {
namespace {

using Status = Verdict::Status;

struct MemoryExposed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

const conformance::Traits& traits_of(const TestVector& vector) {
  return conformance::find_codec(conformance::codec_of(vector.id())).traits;
}

/// With ample room, and then, for a valid block that holds no size, with none to spare. Returns the
/// first result that is wrong, or throws if that shows what the buffer held.
DecodeFunction::Result decode_into_buffers(DecodeFunction::IntoBuffer decode, ByteView stream,
                                           const TestVector& vector) {
  const DecodeFunction::Result right =
      vector.valid() ? std::optional(vector.output()) : std::nullopt;
  std::size_t capacity = vector.capacity();
  DecodeFunction::Result result = conformance::call_function(decode, stream, capacity);
  if (right && result == right && traits_of(vector).size_travels_outside)
    result = conformance::call_function(decode, stream, capacity = right->size());
  if (!result || result == right) return result;
  if (const auto exposure = conformance::exposure_in(*result, decode, stream, capacity))
    throw MemoryExposed(exposure->cause + ": it " + exposure->happened);
  return result;
}

/// As much of the vector as a judgement needs.
conformance::Vector expectation_of(const TestVector& test) {
  conformance::Vector vector = {
      .id = std::string(test.id()), .expect = conformance::Expect::reject, .error = test.error()};
  if (!test.valid()) return vector;
  vector.expect = conformance::Expect::accept;
  vector.output = test.output();
  vector.trailing = test.stream().size() - test.consumed();
  if (test.multi_member()) vector.flags.push_back(conformance::Flag::multi_member);
  return vector;
}

/// Whether the result is wrong on any reading, which no level excuses.
bool is_false_data(const TestVector& test, const DecodeFunction::Result& result) {
  if (!result || !test.valid()) return false;
  const conformance::Vector vector = expectation_of(test);
  conformance::ComparingSink output(vector.output, 0);
  output.write(*result);
  return conformance::is_false_data(traits_of(test), vector, output);
}

/// Empty if the function can be asked.
std::string reason_to_skip(const TestVector& vector, const DecodeFunction& decode,
                           const Rules& rules) {
  if (vector.multi_member() && rules.single_member) return "the decoder reads one member only";
  if (decode.takes_options()) return "";
  const Options options = vector.options();
  if (!options.dictionary.empty()) return "the function cannot be given a preset dictionary";
  const conformance::Codec& codec = conformance::find_codec(conformance::codec_of(vector.id()));
  const bool has_defaults = resolve(codec, {.parameters = options.parameters}).parameters ==
                            resolve(codec, {}).parameters;
  return options.raw && !has_defaults ? "the function cannot be given other parameters" : "";
}

/// The stream sits in a block of exactly its size, so that a sanitizer sees any read past it.
DecodeFunction::Result decode_alone(const TestVector& vector, const DecodeFunction& decode) {
  const Bytes stream = vector.stream();
  const auto block = std::make_unique<std::uint8_t[]>(stream.size());
  std::ranges::copy(stream, block.get());
  return decode({block.get(), stream.size()}, vector);
}

/// Empty if the expectation is met.
std::string miss_of(const TestVector& test, const DecodeFunction::Result& result) {
  const conformance::Vector vector = expectation_of(test);
  const conformance::Finding finding = conformance::judge_decoding(vector, result);
  if (!finding.is_miss()) return "";
  if (!result) return "refused a valid stream";
  if (test.valid()) {
    return fmt::format("gave {} where {} are expected; the first difference is at offset {}",
                       counted(result->size(), "byte"), with_commas(vector.output.size()),
                       finding.first_difference.value_or(0));
  }
  const std::string kind = vector.error ? fmt::format(" ({})", name_of(*vector.error)) : "";
  return fmt::format("accepted an invalid stream{}, and gave {}", kind,
                     counted(result->size(), "byte"));
}

Verdict missed(Status status, const TestVector& vector, const std::string& miss) {
  constexpr std::array<std::string_view, 3> levels = {"must", "should", "may"};
  return {status,
          fmt::format("{0}: the decoder {1}\n"
                      "  vector  {2}\n"
                      "  level   {3} ({4})\n"
                      "  files   lzcheck vectors export . --filter {0}",
                      vector.id(), miss, vector.description(),
                      levels.at(static_cast<std::size_t>(vector.level())), vector.clause())};
}

}  // namespace

DecodeFunction::DecodeFunction(IntoBuffer decode)
    : call_(std::bind_front(decode_into_buffers, decode)) {}

Verdict judge(const TestVector& vector, const DecodeFunction& decode, const Rules& rules) {
  if (const std::string reason = reason_to_skip(vector, decode, rules); !reason.empty()) {
    return {Status::skipped, vector.id() + ": " + reason};
  }
  DecodeFunction::Result result;
  try {
    result = decode_alone(vector, decode);
  } catch (const MemoryExposed& exposure) {
    return missed(Status::fail, vector, exposure.what());
  } catch (const std::exception& error) {
    return missed(Status::fail, vector, "broke down: " + printable(error.what()));
  } catch (...) {
    return missed(Status::fail, vector, "broke down with an exception");
  }
  const std::string miss = miss_of(vector, result);
  if (miss.empty()) return {};
  const bool fails = vector.level() <= rules.strictness || is_false_data(vector, result);
  return missed(fails ? Status::fail : Status::noted, vector, miss);
}

}  // namespace lzcheck
