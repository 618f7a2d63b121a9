#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

// This interface keeps CLI11 in one source file, because its header is slow to compile.
namespace CLI {
class App;
}

namespace lzcheck::cli {

enum class ExitCode {
  success = 0,
  finding = 1,  ///< A failed vector, bad data. A DataError ends a command with this.
  usage = 2,    ///< Wrong usage or set-up. A UsageError ends a command with this.
};

/// Declares a subcommand. A file NAME.cpp in `commands/` defines `void add_NAME(Command& program)`,
/// which adds the subcommand NAME. The variables that receive arguments have to outlive that
/// function, so they usually sit in a shared_ptr that the action holds.
class Command {
 public:
  /// The chosen subcommand's action is stored in `chosen` while the arguments are parsed.
  using Action = std::function<ExitCode()>;
  Command(CLI::App& app, Action& chosen) : app_(&app), chosen_(&chosen) {}

  Command subcommand(const std::string& name, const std::string& summary);

  /// Shown at the end of `--help`.
  Command& example(const std::string& command_line);

  /// `names` is "--save" or "-o,--output"; `value` stands for the argument in `--help`.
  Command& option(const std::string& names, const std::string& value, std::string& target,
                  const std::string& help);

  /// An option that may be given several times.
  Command& option(const std::string& names, const std::string& value,
                  std::vector<std::string>& targets, const std::string& help);

  /// An option whose argument `parse` takes, or refuses with a UsageError.
  Command& option(const std::string& names, const std::string& value,
                  const std::function<void(const std::string&)>& parse, const std::string& help);

  Command& flag(const std::string& names, bool& target, const std::string& help);
  Command& positional(const std::string& name, std::string& target, const std::string& help);
  Command& positional(const std::string& name, std::vector<std::string>& targets,
                      const std::string& help);

  /// Makes the option or positional of this name compulsory.
  Command& require(const std::string& name);

  void action(Action run);

 private:
  CLI::App* app_;
  Action* chosen_;
};

/// Returns the action of the subcommand that the arguments name. It is empty if they only ask for
/// help or the version, which has then been printed.
Command::Action parse_command_line(int argc, const char* const* argv);

}  // namespace lzcheck::cli
