#pragma once

#include "conformance/formats/deflate/vectors/families/parts.hpp"

namespace lzcheck::conformance::flate {

/// Writes one block with a fault, and the output that a decoder without the check would produce.
using FaultyBlock = std::function<void(Stream&)>;

/// Adds the block twice. In "NAME-alone" it is the whole stream. In "NAME-amid" it has long valid
/// blocks on both sides, so a decoder meets it with stale tables and on its fast path.
inline void add_alone_and_amid(Suite& suite, const Expectation& expectation, std::string_view name,
                               Clause clause, std::string_view description,
                               const FaultyBlock& block) {
  Stream alone = suite.stream();
  block(alone.last());
  suite.add(expectation, format("{}-alone", name), clause, description, alone);
  Stream amid = suite.stream();
  block(fill(amid.dynamic(full_header()), 300).end());
  suite.add(expectation, format("{}-amid", name), clause,
            format("{}; valid blocks come before and after", description),
            fill(amid.last().fixed(), 600).end());
}

}  // namespace lzcheck::conformance::flate
