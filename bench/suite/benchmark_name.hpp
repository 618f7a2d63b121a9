#pragma once

#include <string>

namespace lzcheck::bench {

/// The parts of "TASK/FORMAT[:LEVEL]/IMPLEMENTATION/DATA".
struct BenchmarkName {
  explicit BenchmarkName(std::string name);

  std::string task;
  std::string format;  ///< With its level.
  std::string implementation;
  std::string data;  ///< It may have slashes of its own.
};

/// The parts of `other` that differ from those of `name`.
std::string difference(const std::string& other, const std::string& name);

}  // namespace lzcheck::bench
