#pragma once

#include <cstddef>
#include <cstdint>

// What scripts/mutants writes into a copy of a decoder's source. The copy holds every mutant, each
// behind a switch with a number, so that one build serves them all.
namespace lzcheck::mutation {

inline constexpr std::size_t no_mutant = SIZE_MAX;
inline std::size_t active = no_mutant;

/// While `effects` is set, each switch that is passed notes there what it would have done.
enum Effect : std::uint8_t { reached = 1, changes_a_value = 2 };
inline std::uint8_t* effects = nullptr;

template <class Value>
Value either(std::size_t mutant, Value original, Value mutated) {
  if (effects != nullptr)
    effects[mutant] |= original == mutated ? reached : reached | changes_a_value;
  return active == mutant ? mutated : original;
}

inline bool drops(std::size_t mutant) { return either(mutant, false, true); }

/// Two mutants: one more, and one less.
template <class Number>
Number nudged(std::size_t mutant, Number number) {
  const Number raised = either(mutant, number, static_cast<Number>(number + 1));
  return either(mutant + 1, raised, static_cast<Number>(number - 1));
}

/// A mutant for each of the other comparisons.
template <class Original, class... Others>
bool compared(std::size_t mutant, const auto& left, const auto& right) {
  bool result = Original()(left, right);
  ((result = either(mutant++, result, Others()(left, right))), ...);
  return result;
}

/// The program's `main`: see mutant_runner.cpp.
int run_mutants(int count, char** words);

}  // namespace lzcheck::mutation
