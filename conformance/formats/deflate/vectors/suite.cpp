#include "conformance/formats/deflate/vectors/suite.hpp"

#include <fmt/core.h>

#include "conformance/formats/deflate/clauses.hpp"

namespace lzcheck::conformance::flate {

std::size_t Suite::header_size() const {
  if (is_bare(framing_)) return 0;
  return framing_ == Framing::zlib ? 2 : 10;
}

std::size_t Suite::trailer_size() const {
  if (is_bare(framing_)) return 0;
  return framing_ == Framing::zlib ? 4 : 8;
}

void Suite::add(const Expectation& expectation, std::string_view name, Clause clause,
                std::string_view description, const Framed& sample) {
  Vector vector = {.id = fmt::format("{}/{}", name_of(framing_), name),
                   .description = std::string(description),
                   .clause = fmt::format("RFC {}, {}", clause.rfc, clause.section),
                   .stream = sample.bytes,
                   .output = sample.output,
                   .trailing = sample.trailing,
                   .dictionary = sample.dictionary};
  if (vector.clause == clause_on_matches(Framing::deflate))
    vector.clause = clause_on_matches(framing_);
  if (sample.has_several_members) vector.flags.push_back(Flag::multi_member);
  vectors_.add(expectation, std::move(vector));
}

void Suite::add(const Expectation& expectation, std::string_view name, Clause clause,
                std::string_view description, const Stream& stream) {
  if (stream.dialect().window != window())
    throw std::logic_error(fmt::format("{} is built in another dialect", name));
  add(expectation, name, clause, description, framed(framing_, stream));
}

}  // namespace lzcheck::conformance::flate
