#include <iostream>

#include "cli/command.hpp"
#include "cli/manual/outline.hpp"

namespace lzcheck::cli {

void add_manual(Command& program) {
  program.subcommand("manual", "Print the manual page, for `man -l -`")
      .example("lzcheck manual >lzcheck.1")
      .action([] {
        std::cout << manual_page(outline_of_program());
        return ExitCode::success;
      });
}

}  // namespace lzcheck::cli
