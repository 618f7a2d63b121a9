#include "support/process/run_on_files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <list>

#include "support/io/descriptor.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/io/system_error.hpp"
#include "support/process/process.hpp"
#include "support/system/system.hpp"

namespace lzcheck::inline support {

ProgramRun run_on_files(std::vector<std::string> words, const std::vector<Bytes>& inputs,
                        bool keep_output) {
  // A child inherits these files and can open them by path, and nothing can leave them behind.
  std::list<Descriptor> files;
  const auto path_of_new = [&files](int descriptor) {
    if (files.emplace_back(descriptor).get() < 0) throw_system_error("create", "a temporary file");
    return "/dev/fd/" + std::to_string(descriptor);
  };
  // On macOS such a path opens a copy of the descriptor, which shares its position.
  const auto rewind_last = [&files] { lseek(files.back().get(), 0, SEEK_SET); };
  for (const Bytes& input : inputs) {
    write_file(words.emplace_back(path_of_new(os::open_nameless_file())), input);
    rewind_last();
  }
  const std::string output =
      path_of_new(keep_output ? os::open_nameless_file() : open("/dev/null", O_WRONLY));
  Process process(std::move(words), {.streams = {std::nullopt, files.back().get(), std::nullopt},
                                     .environment = std::vector<std::string>()});
  const bool succeeded = process.wait().code == 0;
  rewind_last();
  return {succeeded, process.cpu_seconds(), keep_output ? read_file(output, SIZE_MAX) : Bytes()};
}

}  // namespace lzcheck::inline support
