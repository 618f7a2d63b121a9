#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "conformance/vectors/content.hpp"

namespace lzcheck::conformance {

using Seconds = std::chrono::duration<double>;

enum class Task { decode, encode };

/// What a subject can do, and be asked. A command can only take whole streams.
struct Capabilities {
  std::string name = {};  ///< An adapter's own words for its library and version.
  bool decode = false;
  bool encode = false;
  bool input_chunks = false;
  bool output_chunks = false;
  bool exact_output = false;
  bool consumed = false;
  bool dictionary = false;
  bool flush = false;
  bool window_bits = false;
  bool single_member = false;
  bool streams = false;  ///< It can be given gigabytes.
  std::vector<int> levels = {};
};

/// One chunk of `first` bytes, then chunks of `rest` bytes.
struct Chunks {
  std::uint64_t first;
  std::uint64_t rest;
};

/// How a subject is to go about a task. Each field needs its capability.
struct CallOptions {
  std::optional<Chunks> input = {};
  std::optional<Chunks> output = {};
  std::optional<std::uint64_t> buffer = {};  ///< The exact size of the output buffer.
  std::optional<int> level = {};
  std::optional<std::uint64_t> flush = {};  ///< After this many bytes of input.
  std::optional<int> window_bits = {};
};

struct Request {
  Task task;
  const Content& input;
  ByteView dictionary;
  CallOptions call;
  std::uint64_t max_output;
  Seconds timeout;
};

enum class Ending {
  accept,
  reject,
  full,  ///< The output passed its limit or its buffer.
  crash,
  timeout,
  other_exit,  ///< An exit code that `--reject-exit` does not list.
};

struct Reply {
  Ending ending = Ending::accept;
  std::optional<int> exit_code = {};
  std::optional<int> signal = {};
  std::string message = {};    ///< The start of standard error, or an adapter's reason.
  bool ignored_input = false;  ///< It read no byte of a non-empty input.
  std::optional<std::uint64_t> consumed = {};
  std::optional<std::uint64_t> flushed = {};  ///< The size of the output after the flush.
};

/// The implementation under test. One object serves one thread.
class Subject {
 public:
  virtual ~Subject() = default;
  virtual const Capabilities& capabilities() const = 0;

  /// Writes the subject's output to `output`, and never much more than the limit. Throws UsageError
  /// where the subject cannot be started or breaks the adapter protocol.
  virtual Reply run(const Request& request, Sink& output) = 0;
};

}  // namespace lzcheck::conformance
