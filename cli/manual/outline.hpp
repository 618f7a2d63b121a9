#pragma once

#include <string>
#include <vector>

namespace lzcheck::cli {

/// A command as it was declared, from which its help, manual page and completion are written.
struct Outline {
  struct Argument {
    std::vector<std::string> names;  ///< "-o", "--output"; none for a positional.
    std::string value;               ///< "FILE"; empty for a flag.
    std::string help;
    bool required = false;
    bool repeats = false;
  };

  std::string path;  ///< "lzcheck bench ab"
  std::string summary;
  std::vector<Argument> options = {};
  std::vector<Argument> positionals = {};
  std::vector<std::string> examples = {};
  std::vector<Outline> subcommands = {};
};

/// The whole program's.
Outline outline_of_program();

/// What `--help` prints. CLI11's own layout changes with its version.
std::string help_text(const Outline& command);

/// lzcheck(1), in roff.
std::string manual_page(const Outline& program);

/// A script for bash to source.
std::string bash_completion(const Outline& program);

}  // namespace lzcheck::cli
