#include "conformance/formats/deflate/vectors/suite.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace lzcheck::conformance::flate {

std::size_t Suite::header_size() const {
  if (framing_ == Framing::deflate) return 0;
  return framing_ == Framing::zlib ? 2 : 10;
}

std::size_t Suite::trailer_size() const {
  if (framing_ == Framing::deflate) return 0;
  return framing_ == Framing::zlib ? 4 : 8;
}

bool Suite::is_new(const Framed& sample, const Expectation& expectation, std::string_view name) {
  if (sample.bytes.size() > 16 * kibibyte) return true;
  const auto [known, is_new] =
      short_streams_.emplace(std::pair(std::string(as_text(sample.bytes.bytes())),
                                       std::string(as_text(sample.dictionary))),
                             expectation.error);
  if (known->second != expectation.error) {
    throw std::logic_error(fmt::format("{} contradicts an earlier vector", name));
  }
  return is_new;
}

void Suite::add(const Expectation& expectation, std::string_view name, Clause clause,
                std::string_view description, const Framed& sample) {
  if (!is_new(sample, expectation, name)) return;
  std::vector<Flag> flags;
  if (sample.has_several_members) flags.push_back(Flag::multi_member);
  if (sample.trailing > 0) flags.push_back(Flag::trailing_bytes);
  if (expectation.is_known_leniency) flags.push_back(Flag::known_leniency);
  vectors_.push_back({.id = fmt::format("{}/{}", name_of(framing_), name),
                      .description = std::string(description),
                      .clause = fmt::format("RFC {}, {}", clause.rfc, clause.section),
                      .level = expectation.level,
                      .expect = expectation.error ? Expect::reject : Expect::accept,
                      .stream = sample.bytes,
                      .output = sample.output,
                      .error = expectation.error,
                      .trailing = expectation.error ? 0 : sample.trailing,
                      .dictionary = sample.dictionary,
                      .flags = std::move(flags)});
}

void Suite::add(const Expectation& expectation, std::string_view name, Clause clause,
                std::string_view description, const Stream& stream) {
  add(expectation, name, clause, description, framed(framing_, stream));
}

}  // namespace lzcheck::conformance::flate
