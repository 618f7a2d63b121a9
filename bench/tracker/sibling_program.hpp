#pragma once

#include <string>

namespace lzcheck::tracker {

/// The path of a program that is built with the benchmarks, beside the running one. Throws
/// UsageError if it is not there.
std::string sibling_program(const std::string& name);

}  // namespace lzcheck::tracker
