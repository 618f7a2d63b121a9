#include <iostream>

#include "cli/command.hpp"
#include "cli/manual/outline.hpp"

namespace lzcheck::cli {

void add_completion(Command& program) {
  program.subcommand("completion", "Print a script for bash that completes these commands")
      .example("lzcheck completion >lzcheck.bash")
      .action([] {
        std::cout << bash_completion(outline_of_program());
        return ExitCode::success;
      });
}

}  // namespace lzcheck::cli
