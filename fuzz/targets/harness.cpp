#include "fuzz/targets/harness.hpp"

#include <fmt/core.h>

#include "conformance/grading/encoder_audit.hpp"
#include "conformance/grading/judging.hpp"
#include "fuzz/mutator/recipe.hpp"

namespace lzcheck::fuzz {
namespace {

using conformance::call_function;
using conformance::Codec;
using conformance::Finding;
using conformance::Vector;

/// For coders that want more room than they fill.
constexpr std::size_t slack = 4 * kibibyte;

/// The exact size, or a little less.
std::size_t tight_capacity(std::size_t size, const Input& input) {
  return size - std::min<std::size_t>(size, input.output_chunk);
}

std::string words_for(const Finding& finding) {
  const bool fails = finding.is_miss() && finding.outcome != conformance::Outcome::unportable;
  return fails ? fmt::format("the function {}: it {}", finding.cause, finding.happened) : "";
}

std::string check_decoder(const Codec& codec, Coder decode, bool lenient, const Input& input) {
  const std::optional<Vector> vector =
      graded(codec, true, {.stream = input.body}, max_decoded(codec));
  const bool is_valid = vector && vector->expect == conformance::Expect::accept;
  const std::size_t size = is_valid ? vector->output.size() : max_decoded(codec);
  const std::optional<Bytes> roomy = call_function(decode, input.body, size + slack);
  if (roomy && !(is_valid && *roomy == vector->output.bytes())) {
    if (const auto exposure = conformance::exposure_in(*roomy, decode, input.body, size + slack))
      return words_for(*exposure);
  }
  // A function of this form may well stop after one member.
  if (!vector || vector->level == conformance::Level::may ||
      vector->has(conformance::Flag::multi_member) || (lenient && !is_valid)) {
    return "";
  }
  if (const Finding finding = judge_decoding(*vector, roomy); finding.is_miss())
    return fmt::format("{}. {} ({})", words_for(finding), vector->description, vector->clause);
  if (!is_valid) return "";
  const std::optional<Bytes> tight = call_function(decode, input.body, tight_capacity(size, input));
  return !tight || tight == roomy ? "" : "the data is wrong or cut where the room is tight";
}

std::string check_encoder(const Codec& codec, Coder encode, const Input& input) {
  const Bytes data = expand_recipe(input.body, max_encoded(codec));
  const std::optional<Bytes> roomy = call_function(encode, data, 8 * data.size() + slack);
  if (!roomy) return "data is refused, though there is room for eight times its size";
  const Vector vector = {.output = data};
  conformance::EncoderAudit audit(codec, true, vector);
  if (std::string mismatch = words_for(audit.of_stream(*roomy)); !mismatch.empty()) return mismatch;
  const std::optional<Bytes> tight =
      call_function(encode, data, tight_capacity(roomy->size(), input));
  return !tight || tight == roomy ? "" : words_for(audit.of_stream(*tight));
}

/// Keeps the mutator from building streams for settings that the function is never told.
Mutator with_default_settings(Mutator mutator) {
  const auto reset = [](Input& input) {
    input = {.output_chunk = input.output_chunk, .body = std::move(input.body)};
  };
  mutator.edit = [reset, edit = mutator.edit](Input& input, Random& random) {
    reset(input);
    edit(input, random);
  };
  mutator.mend = [reset, mend = mutator.mend](Input& input) {
    reset(input);
    mend(input);
  };
  return mutator;
}

}  // namespace

Target user_decode_target(std::string_view codec_name, Coder decode, bool lenient) {
  const Codec& codec = conformance::find_codec(codec_name);
  return {codec.name + "-decoder",
          [=, &codec](const Input& input) { return check_decoder(codec, decode, lenient, input); },
          with_default_settings(stream_mutator(codec))};
}

Target user_encode_target(std::string_view codec_name, Coder encode) {
  const Codec& codec = conformance::find_codec(codec_name);
  return {codec.name + "-encoder",
          [=, &codec](const Input& input) { return check_encoder(codec, encode, input); },
          data_mutator(codec)};
}

}  // namespace lzcheck::fuzz
