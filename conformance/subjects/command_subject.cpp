#include "conformance/subjects/command_subject.hpp"

#include <sys/stat.h>

#include "lzcheck/error.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/child_process.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using namespace std::chrono_literals;

/// The files that stand for `{in}` and `{out}` in one run; empty where the command has none.
struct CaseFiles {
  std::string input;
  std::string output;
};

std::string filled_in(std::string_view command, const CaseFiles& files, std::uint64_t size) {
  std::string result;
  while (!command.empty()) {
    const bool is_input = command.starts_with("{in}");
    const bool is_size = command.starts_with("{size}");
    if (is_input || is_size || command.starts_with("{out}")) {
      result +=
          is_size ? std::to_string(size) : shell_quoted(is_input ? files.input : files.output);
      command.remove_prefix(command.find('}') + 1);
    } else {
      result += command.front();
      command.remove_prefix(1);
    }
  }
  return result;
}

/// 0 for anything but a regular file.
std::uint64_t file_size(const std::string& path) {
  struct stat status = {};
  const bool regular = !path.empty() && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  return regular ? static_cast<std::uint64_t>(status.st_size) : 0;
}

/// Serves the process until it exits. Returns the ending if it has to be stopped first.
std::optional<Ending> watch(ChildProcess& child, const Request& request,
                            const std::string& output_file, Sink& output) {
  const auto deadline = Clock::now() + std::chrono::ceil<Clock::duration>(request.timeout);
  for (std::uint64_t received = 0;;) {
    const std::optional<ByteView> chunk = child.read(std::min(deadline, Clock::now() + 20ms));
    if (chunk && output_file.empty()) {
      output.write(*chunk);
      received += chunk->size();
    }
    if (received + file_size(output_file) > request.max_output) return Ending::full;
    if (chunk && chunk->empty()) return std::nullopt;
    if (Clock::now() >= deadline) return Ending::timeout;
  }
}

class CommandSubject final : public Subject {
 public:
  explicit CommandSubject(CommandOptions options)
      : options_(std::move(options)),
        capabilities_({.decode = options_.task == Task::decode,
                       .encode = options_.task == Task::encode,
                       .streams = true}) {}

  const Capabilities& capabilities() const override { return capabilities_; }

  Reply run(const Request& request, Sink& output) override {
    std::optional<ScratchFolder> folder;
    const CaseFiles files = {path_for("{in}", Task::decode, folder),
                             path_for("{out}", Task::encode, folder)};
    if (!files.input.empty()) write_file(files.input, *request.input.open());

    ChildProcess child(filled_in(options_.command, files, request.data_size));
    if (std::max(request.input.size(), request.data_size) > 256 * kibibyte) child.widen_pipes();
    child.feed(files.input.empty() ? request.input.open() : Content().open(), true);
    const std::optional<Ending> stopped = watch(child, request, files.output, output);
    const ExitStatus status = child.end();
    Reply reply = stopped ? Reply{.ending = *stopped} : reply_for(status);
    reply.message = child.take_errors();
    reply.ignored_input = files.input.empty() && !request.input.empty() && !child.has_read_some();

    if (!stopped && file_size(files.output) > 0) {
      InputFile file(files.output);
      for (ByteView chunk = file.next(); !chunk.empty(); chunk = file.next()) output.write(chunk);
    }
    return reply;
  }

 private:
  /// The file holds a compressed stream when the subject's task is `stream_task`.
  std::string path_for(std::string_view placeholder, Task stream_task,
                       std::optional<ScratchFolder>& folder) const {
    if (options_.command.find(placeholder) == std::string::npos) return {};
    if (!folder) folder.emplace();
    return folder->path() +
           (options_.task == stream_task ? "/stream" + options_.stream_suffix : "/data");
  }

  Reply reply_for(ExitStatus status) const {
    const bool listed = status.code && options_.reject_exits.contains(*status.code);
    if (!listed) status = through_shell(status);
    Reply reply = {.exit_code = status.code, .signal = status.signal};
    if (status.signal) {
      reply.ending = Ending::crash;
    } else if (status.code != 0) {
      reply.ending = listed || options_.reject_exits.empty() ? Ending::reject : Ending::other_exit;
    }
    return reply;
  }

  CommandOptions options_;
  Capabilities capabilities_;
};

}  // namespace

std::unique_ptr<Subject> command_subject(CommandOptions options) {
  return std::make_unique<CommandSubject>(std::move(options));
}

}  // namespace lzcheck::conformance
