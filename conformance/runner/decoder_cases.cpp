#include "conformance/runner/decoder_cases.hpp"

#include "support/samples/samples.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::uint64_t all_the_rest = 1U << 30;

/// Up to this size, each boundary also gets a trial in which it is the only cut.
constexpr std::uint64_t cut_everywhere_size = 96;

/// Up to this size, one trial has a cut at every boundary.
constexpr std::uint64_t byte_by_byte_size = 128 * kibibyte;

/// Small chunks keep a decoder on its careful path. Odd, middling ones make it change paths at ever
/// different places.
std::vector<Chunks> ways_to_cut(std::uint64_t size, bool everywhere) {
  std::vector<Chunks> ways;
  if (size <= byte_by_byte_size) ways.push_back({1, 1});
  if (everywhere && size <= cut_everywhere_size) {
    for (std::uint64_t cut = 1; cut < size; ++cut) ways.push_back({cut, all_the_rest});
    return ways;
  }
  for (const std::uint64_t chunk : {7U, 61U, 263U, 32768U}) {
    if (chunk < size && size / chunk <= byte_by_byte_size) ways.push_back({chunk, chunk});
  }
  if (everywhere) ways.push_back({size - 1, 1});
  return ways;
}

Case variant(const Vector& plain, std::string_view family, bool Capabilities::*needs,
             std::string_view twist) {
  Case result = {.vector = plain, .calls = {}, .needs = needs};
  result.vector.id = variant_id(plain.id, family);
  if (!result.vector.description.ends_with('.')) result.vector.description += '.';
  result.vector.description += " " + std::string(twist);
  return result;
}

Case chunked_input(const Vector& vector) {
  Case result =
      variant(vector, "chunked-input", &Capabilities::input_chunks, "The input arrives in chunks");
  for (const Chunks chunks : ways_to_cut(vector.stream.size(), vector.expect == Expect::accept)) {
    result.calls.push_back({.input = chunks});
  }
  return result;
}

Case chunked_output(const Vector& vector) {
  Case result = variant(vector, "chunked-output", &Capabilities::output_chunks,
                        "The output leaves in chunks");
  for (const Chunks chunks : ways_to_cut(vector.output.size(), true)) {
    result.calls.push_back({.output = chunks});
  }
  return result;
}

Case exact_output(const Vector& vector) {
  Case result = variant(vector, "exact-output", &Capabilities::exact_output,
                        "The output buffer has no byte to spare, or lacks one");
  result.vector.level = Level::should;
  result.calls.push_back({.buffer = vector.output.size()});
  if (!vector.output.empty()) result.calls.push_back({.buffer = vector.output.size() - 1});
  return result;
}

/// A decoder that reads ahead has to give back what it did not need.
Case bytes_consumed(const Vector& vector) {
  Case result =
      variant(vector, "bytes-consumed", &Capabilities::consumed, "Other bytes follow the stream");
  const Bytes others = periodic(40, as_bytes("\xA5\x5A\xFF"));
  result.vector.level = Level::should;
  result.vector.stream.append(others);
  result.vector.trailing += others.size();
  result.calls = {CallOptions{}};
  return result;
}

}  // namespace

CaseGroup decoder_cases(const Vector& vector, bool for_adapter) {
  CaseGroup cases = {{.vector = vector}};
  if (!for_adapter || vector.level == Level::may || vector.has(Flag::large)) return cases;
  cases.push_back(chunked_input(vector));
  if (vector.expect == Expect::accept) {
    if (!vector.output.empty()) cases.push_back(chunked_output(vector));
    cases.push_back(exact_output(vector));
    cases.push_back(bytes_consumed(vector));
  }
  return cases;
}

std::string variant_id(std::string_view id, std::string_view family) {
  const std::size_t start = id.find('/' + std::string(family_of(id))) + 1;
  return std::string(id).insert(start, std::string(family) + '/');
}

}  // namespace lzcheck::conformance
