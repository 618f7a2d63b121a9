#pragma once

#include <chrono>

#include "conformance/grading/reply.hpp"
#include "conformance/subjects/capabilities.hpp"

namespace lzcheck::conformance {

using Seconds = std::chrono::duration<double>;

enum class Task { decode, encode };

constexpr std::string_view name_of(Task task) { return task == Task::decode ? "decode" : "encode"; }

struct Request {
  Task task;
  const Content& input;
  ByteView dictionary;
  CallOptions call;
  std::uint64_t max_output;
  Seconds timeout;
  Parameters parameters = {};   ///< Of the codec. Those that are left out have their defaults.
  std::uint64_t data_size = 0;  ///< What a command gets for `{size}`.

  /// To decode: what the output buffer holds beforehand, in at least its first `marked` bytes.
  std::optional<std::uint8_t> marker = {};
  std::uint64_t marked = 0;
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
