#include "bench/suite/benchmark_name.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

namespace lzcheck::bench {

BenchmarkName::BenchmarkName(std::string name) : data(std::move(name)) {
  for (std::string* const part : {&task, &format, &implementation}) {
    *part = data.substr(0, data.find('/'));
    data.erase(0, part->size() + 1);
  }
}

std::string difference(const std::string& other, const std::string& name) {
  const BenchmarkName theirs(other);
  const BenchmarkName ours(name);
  std::vector<std::string> differing;
  for (const auto part : {&BenchmarkName::task, &BenchmarkName::format,
                          &BenchmarkName::implementation, &BenchmarkName::data}) {
    if (theirs.*part != ours.*part) differing.push_back(theirs.*part);
  }
  return fmt::to_string(fmt::join(differing, "/"));
}

}  // namespace lzcheck::bench
