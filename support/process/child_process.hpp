#pragma once

#include <array>
#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "lzcheck/limits.hpp"
#include "lzcheck/stream.hpp"
#include "support/io/descriptor.hpp"
#include "support/process/process.hpp"

namespace lzcheck::inline support {

using Clock = std::chrono::steady_clock;

/// A shell command running in a session of its own, with pipes on its three standard streams. All
/// three are served together, so that none can block another. A command of plain words is started
/// without `sh -c`, which would cost as much again.
class ChildProcess {
 public:
  /// Throws UsageError if no shell can be started.
  explicit ChildProcess(const std::string& command);

  /// Makes read() write `input` to the process, and then close its standard input if `last`.
  void feed(std::unique_ptr<Source> input, bool last);

  /// Lets the pipes hold more at a time, where the system can, so that long data takes fewer turns.
  void widen_pipes();

  /// The next chunk of standard output: empty once the process has exited and all is read, and
  /// nothing if the deadline comes first.
  std::optional<ByteView> read(Clock::time_point deadline);

  /// Kills what is left of the process group.
  ExitStatus end();

  /// The start of what standard error has carried since the last call.
  std::string take_errors() { return std::exchange(errors_, {}); }

  /// Whether the process has taken any byte from its standard input, and all that was fed.
  bool has_read_some() const { return written_ > unread(); }
  bool has_read_all() const { return !input_ && unread() == 0; }

 private:
  struct Pipe {
    Pipe();
    Descriptor reading;
    Descriptor writing;
  };

  void write_input();
  ByteView read_some(Descriptor& descriptor);
  void read_errors();
  std::uint64_t unread() const;

  /// Our copy of the reading end stays open: it shows what is unread, and prevents SIGPIPE.
  Pipe standard_input_;
  Pipe standard_output_;
  Pipe standard_error_;
  Process process_;
  Descriptor exit_event_;  ///< Becomes readable when the process exits.

  std::unique_ptr<Source> input_;
  ByteView unwritten_;
  bool close_input_ = false;
  std::uint64_t written_ = 0;
  using Buffer = std::array<std::uint8_t, 64 * kibibyte>;
  std::unique_ptr<Buffer> buffer_{new Buffer};  ///< Not cleared: most of it is seldom used.
  std::string errors_;
};

}  // namespace lzcheck::inline support
