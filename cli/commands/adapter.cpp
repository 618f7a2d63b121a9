#include <iostream>
#include <memory>

#include "cli/command.hpp"
#include "cli/templates/adapter_templates.hpp"

namespace lzcheck::cli {

void add_adapter(Command& program) {
  const auto language = std::make_shared<std::string>();
  program.subcommand("adapter", "Print a working adapter in one file, to change for your library")
      .positional("LANGUAGE", *language, "One of " + template_languages())
      .require("LANGUAGE")
      .example("lzcheck adapter go >adapter.go")
      .action([language] {
        std::cout << adapter_template(*language);
        return ExitCode::success;
      });
}

}  // namespace lzcheck::cli
