#include "support/testing/property.hpp"

#include <fmt/core.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <utility>

#include "lzcheck/limits.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::inline support {
namespace {

std::uint64_t property_seed() {
  const char* const text = std::getenv("LZCHECK_SEED");
  return text == nullptr ? 1 : std::stoull(text);
}

std::string failure_on(const PropertyCase& test, ByteView input) {
  try {
    return test.check(input);
  } catch (const std::exception& error) {
    return fmt::format("an exception is thrown: {}", error.what());
  }
}

/// The input without everything, then without each half, each quarter, and so on to single bytes.
rc::Seq<Bytes> without_aligned_parts(const Bytes& input) {
  const auto widths = rc::seq::takeWhile(
      rc::seq::iterate(input.size(), [](std::size_t width) { return width / 2; }),
      [](std::size_t width) { return width > 0; });
  return rc::seq::mapcat(widths, [input](std::size_t width) {
    const std::size_t parts = (input.size() + width - 1) / width;
    return rc::seq::map(rc::seq::range<std::size_t>(0, parts), [input, width](std::size_t part) {
      Bytes rest = to_bytes(ByteView(input).first(part * width));
      append(rest, ByteView(input).subspan(std::min(input.size(), (part + 1) * width)));
      return rest;
    });
  });
}

rc::Seq<Bytes> simpler_inputs(const Bytes& input) {
  // RapidCheck's own removeChunks tries every range, which is too many for a long input.
  return rc::seq::concat(
      input.size() <= 32 ? rc::shrink::removeChunks(input) : without_aligned_parts(input),
      rc::shrink::eachElement(
          input, [](std::uint8_t byte) { return rc::shrink::towards<std::uint8_t>(byte, 0); }));
}

/// Stops after 4,096 attempts or 32 MiB of input, so that a failure which needs a long input is
/// still reported soon.
Bytes shrunk_input(const PropertyCase& test) {
  std::size_t spent = 0;
  const auto within_budget = [&](const Bytes& input) {
    spent += std::max<std::size_t>(input.size(), 8 * kibibyte);
    return spent <= 32 * mebibyte;
  };
  const auto tree = rc::shrinkable::shrinkRecur(test.input, [&](const Bytes& input) {
    return rc::seq::takeWhile(simpler_inputs(input), within_budget);
  });
  const auto fails = [&](const Bytes& input) { return !failure_on(test, input).empty(); };
  return rc::shrinkable::findLocalMin(tree, fails).first;
}

}  // namespace

std::optional<CounterExample> find_counter_example(int runs, std::size_t largest,
                                                   const CaseGenerator& generate) {
  const rc::Gen<std::size_t> sizes = rc::gen::inRange<std::size_t>(0, largest + 1);
  rc::Random source(property_seed());
  for (int run = 0; run < runs; ++run) {
    const int scale = runs == 1 ? rc::kNominalSize : run * rc::kNominalSize / (runs - 1);
    const std::size_t size = sizes(source.split(), scale).value();
    Random random(source.split().next());
    const PropertyCase test = generate(size, random);
    std::string failure = failure_on(test, test.input);
    if (failure.empty()) continue;
    Bytes input = shrunk_input(test);
    if (input != test.input) failure = failure_on(test, input);
    return CounterExample{std::move(input), test.input.size(), std::move(failure), test.choices};
  }
  return std::nullopt;
}

std::string check_property(int runs, std::size_t largest, const CaseGenerator& generate) {
  const std::optional<CounterExample> found = find_counter_example(runs, largest, generate);
  if (!found) return "";
  const ByteView shown =
      ByteView(found->input).first(std::min<std::size_t>(found->input.size(), 512));
  return fmt::format("{}\ninput of {}, shrunk from {}: {}{}\nLZCHECK_SEED={}{}{}", found->failure,
                     counted(found->input.size(), "byte"), with_commas(found->original_size),
                     hex(shown), shown.size() < found->input.size() ? "..." : "", property_seed(),
                     found->choices.empty() ? "" : ", ", found->choices);
}

std::string check_on_data(int runs, std::size_t largest, const DataProperty& property,
                          const std::function<Bytes(std::size_t, Random&)>& generate) {
  return check_property(runs, largest, [&](std::size_t size, Random& random) {
    Bytes data = generate(size, random);
    return PropertyCase{std::move(data), [&property, random](ByteView input) {
                          Random choices = random;
                          return property(input, choices);
                        }};
  });
}

}  // namespace lzcheck::inline support
