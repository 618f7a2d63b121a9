#pragma once

#include "fuzz/session/budget.hpp"
#include "fuzz/session/examiner.hpp"

namespace lzcheck::fuzz {

/// The bytes that the subject is given: a stream and its dictionary, or an encoder's data.
std::uint64_t input_size(conformance::Task task, const conformance::Vector& vector);

/// Shrinks a failing case, its calls and its settings, for as long as it fails for the same cause,
/// at no lighter a level, and within a fixed amount of work and the budget. Returns the smallest,
/// with the subject's output; or nothing if the case does not fail again. Throws OutOfTime.
std::optional<Attempt> reduce(const Examiner& examiner, Drawn drawn, const Attempt& original,
                              std::optional<conformance::Seconds> timeout, const Budget& budget,
                              conformance::Subject& subject);

}  // namespace lzcheck::fuzz
