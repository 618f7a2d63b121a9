#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/suite/data_set.hpp"
#include "lzcheck/stream.hpp"

namespace lzcheck::bench {

/// What is being measured gives a wrong result, or none. That is a finding, and it is not timed.
class WrongResult : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What is measured in the one iteration whose output is checked.
struct CheckedRun {
  std::uint64_t plain_bytes = 0;
  std::optional<std::uint64_t> compressed_bytes = {};
  std::optional<std::uint64_t> peak_memory = {};
  double seconds = 0;
};

/// Work whose result has been checked.
struct Job {
  CheckedRun facts;

  /// Does the work `iterations` times, and returns the seconds that all of them took.
  std::function<double(std::int64_t iterations)> run;
};

struct Benchmark {
  std::string name;                     ///< "TASK/FORMAT[:LEVEL]/IMPLEMENTATION/DATA".
  std::function<Job()> prepare;         ///< Throws WrongResult.
  std::vector<std::string> peers = {};  ///< The benchmarks that this one is compared with.
  bool is_redundant = false;  ///< Another benchmark runs the same code, so the gates skip this.
};

using Preparation = std::function<Job(const Files& plain)>;

/// The same job, checked and timed with this SIMD level forced.
Preparation at_simd_level(const std::string& level, const Preparation& prepare);

/// Turns one file into another.
using Coder = std::function<void(ByteView input, Sink& output)>;

/// Whether `output` is right for the file whose plain data is `plain`.
using Check = std::function<bool(ByteView plain, ByteView output)>;

enum class Timer {
  cpu,   ///< Other processes do not count.
  wall,  ///< For work on several threads.
};

// Each of these runs the coder once, and throws WrongResult unless its output is right. The files
// have to outlive the job.
Job encoding_job(const Coder& encode, const Files& plain, const Check& check,
                 Timer timer = Timer::cpu);
Job decoding_job(const Coder& decode, const Files& streams, const Files& plain,
                 Timer timer = Timer::cpu);
Job summing_job(const Coder& sum, const Files& plain, const Check& check);

}  // namespace lzcheck::bench
