#include "support/process/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "support/io/system_error.hpp"
#include "support/process/plain_command.hpp"
#include "support/system/system.hpp"

namespace lzcheck::inline support {
namespace {

constexpr std::size_t kept_errors = 2 * kibibyte;

/// Our environment, with the sanitizers told to abort. By default they exit with 1 or carry on, and
/// so a memory error on an invalid stream would pass for a rejection. The user's own options follow
/// ours, and so prevail.
std::vector<std::string> subject_environment() {
  const std::array<std::string, 3> sanitizers = {"ASAN_OPTIONS", "MSAN_OPTIONS", "UBSAN_OPTIONS"};
  std::vector<std::string> variables;
  for (const std::string& name : sanitizers) {
    const char* const own = std::getenv(name.c_str());
    variables.push_back(name + "=abort_on_error=1:halt_on_error=1:" + (own == nullptr ? "" : own));
  }
  for (char** entry = os::environment(); *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    if (std::ranges::count(sanitizers, variable.substr(0, variable.find('='))) == 0) {
      variables.emplace_back(variable);
    }
  }
  return variables;
}

Process start(const std::string& command, const std::array<std::optional<int>, 3>& streams) {
  ProcessOptions options = {streams, subject_environment(), true};
  const std::optional<std::vector<std::string>> words = plain_words(command);
  if (const std::optional<std::string> path = words ? find_program(words->front()) : std::nullopt) {
    try {
      return Process(*words, {streams, options.environment, true, *path});
    } catch (const UsageError&) {
      // The shell runs a script that has no `#!` line, and for anything else gives the reason.
    }
  }
  return Process({"/bin/sh", "-c", command}, std::move(options));
}

}  // namespace

ChildProcess::Pipe::Pipe() {
  std::array<int, 2> ends = {};
  if (os::open_pipe(ends) != 0) throw_system_error("make", "a pipe");
  reading.reset(ends[0]);
  writing.reset(ends[1]);
}

ChildProcess::ChildProcess(const std::string& command)
    : process_(start(command, {standard_input_.reading.get(), standard_output_.writing.get(),
                               standard_error_.writing.get()})) {
  standard_output_.writing.reset();
  standard_error_.writing.reset();
  for (const Descriptor* ours :
       {&standard_input_.writing, &standard_output_.reading, &standard_error_.reading}) {
    fcntl(ours->get(), F_SETFL, O_NONBLOCK);
  }
  exit_event_.reset(os::open_exit_event(process_.id()));
}

void ChildProcess::feed(std::unique_ptr<Source> input, bool last) {
  input_ = std::move(input);
  unwritten_ = {};
  close_input_ = last;
  write_input();
}

void ChildProcess::widen_pipes() {
  for (const Descriptor* end : {&standard_input_.writing, &standard_output_.reading})
    os::widen_pipe(end->get(), 256 * kibibyte);
}

void ChildProcess::write_input() {
  while (input_) {
    if (unwritten_.empty()) unwritten_ = input_->next();
    if (unwritten_.empty()) {
      input_.reset();
      if (close_input_) standard_input_.writing.reset();
      return;
    }
    const ssize_t count =
        write(standard_input_.writing.get(), unwritten_.data(), unwritten_.size());
    if (count <= 0) return;
    unwritten_ = unwritten_.subspan(static_cast<std::size_t>(count));
    written_ += static_cast<std::uint64_t>(count);
  }
}

/// Empty if nothing is there now. Closes the descriptor at the end of its data.
ByteView ChildProcess::read_some(Descriptor& descriptor) {
  const ssize_t count = ::read(descriptor.get(), buffer_->data(), buffer_->size());
  if (count == 0) descriptor.reset();
  return ByteView(*buffer_).first(count > 0 ? static_cast<std::size_t>(count) : 0);
}

void ChildProcess::read_errors() {
  errors_ += as_text(read_some(standard_error_.reading)).substr(0, kept_errors - errors_.size());
}

std::optional<ByteView> ChildProcess::read(Clock::time_point deadline) {
  while (process_.id() != 0) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    if (left <= 0) return std::nullopt;
    std::array<pollfd, 4> events = {{{standard_output_.reading.get(), POLLIN, 0},
                                     {standard_error_.reading.get(), POLLIN, 0},
                                     {input_ ? standard_input_.writing.get() : -1, POLLOUT, 0},
                                     {exit_event_.get(), POLLIN, 0}}};
    // Without such an event, the process is polled every millisecond.
    const bool must_poll = exit_event_.get() < 0;
    poll(events.data(), events.size(),
         must_poll ? 1 : static_cast<int>(std::min<long>(left, 1000)));
    if (events[2].revents != 0) write_input();
    if (events[1].revents != 0) read_errors();
    if (events[0].revents != 0) {
      const ByteView chunk = read_some(standard_output_.reading);
      if (!chunk.empty()) return chunk;
    }
    if ((must_poll || events[3].revents != 0) && process_.has_exited()) end();
  }
  return read_some(standard_output_.reading);
}

ExitStatus ChildProcess::end() {
  const bool was_running = process_.id() != 0;
  const ExitStatus status = process_.end();
  if (was_running) read_errors();
  return status;
}

std::uint64_t ChildProcess::unread() const {
  int count = 0;
  ioctl(standard_input_.reading.get(), FIONREAD, &count);
  return static_cast<std::uint64_t>(count);
}

}  // namespace lzcheck::inline support
