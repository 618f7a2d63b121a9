#pragma once

#include <functional>

#include "conformance/runner/cases/call_parts.hpp"
#include "conformance/vectors/encoder_inputs.hpp"

// The things that can vary in an encoder's case, and the rows that cross them.
namespace lzcheck::conformance {

/// One request to an encoder, before its data is made.
struct EncoderRow {
  InputKind kind = {};
  std::size_t size = 0;
  DictionaryKind dictionary = DictionaryKind::none;
  std::uint64_t place = 0;  ///< Where the steps act.
  std::optional<Leaving> reuse = {};
  CallOptions call = {};
};

/// Each value changes a row. A factor with no values takes no part.
using Factor = std::vector<std::function<void(EncoderRow&)>>;
using Factors = std::vector<Factor>;

/// The factor that puts each of the values in a field of the row.
template <class Field, class Value = Field>
Factor factor_of(Field EncoderRow::*field, const std::vector<Value>& values) {
  Factor factor;
  for (const Value& value : values)
    factor.emplace_back([=](EncoderRow& row) { row.*field = value; });
  return factor;
}

/// Rows that cover any `strength` factors, or fewer factors where that would take thousands of
/// rows. The factors act on `start` in their order.
std::vector<EncoderRow> crossed(Factors factors, std::size_t strength,
                                const EncoderRow& start = {});

Factor level_factor(const std::vector<int>& levels);
Factors option_factors(const Capabilities& capabilities);
Factor window_factor(const CaseScope& scope);
Factor dictionary_factor(const Capabilities& capabilities);
Factor reuse_factor(const Capabilities& capabilities);

/// For the input and for the output.
Factors chunk_factors(const Capabilities& capabilities);

/// Sets `place` from `size`.
Factor place_factor();

/// The sequences of steps that the subject can take, all of them or only the shortest of each kind.
/// The first value is that of no steps. It goes after the factors of `size`, `place` and the level.
Factor step_factor(const CaseScope& scope, bool only_short = false);

}  // namespace lzcheck::conformance
