#include <fmt/format.h>

#include "cli/manual/outline.hpp"

namespace lzcheck::cli {
namespace {

/// A term that is too long for its column has a line to itself.
std::string help_row(const std::string& term, const std::string& help) {
  constexpr std::size_t width = 28;
  const std::string next_line = "\n  " + std::string(width, ' ');
  std::string row = fmt::format("  {:<{}}{}", term, width, term.size() < width ? "" : next_line);
  for (const char letter : help) row += letter == '\n' ? next_line : std::string(1, letter);
  return row + "\n";
}

std::string help_section(std::string_view heading, const std::string& rows) {
  return rows.empty() ? "" : fmt::format("\n{}:\n{}", heading, rows);
}

}  // namespace

std::string help_text(const Outline& command) {
  std::string usage = command.path + " [OPTIONS]";
  std::string positionals;
  for (const Outline::Argument& each : command.positionals) {
    usage += fmt::format(fmt::runtime(each.required ? " {}{}" : " [{}{}]"), each.value,
                         each.repeats ? "..." : "");
    positionals += help_row(
        each.value + (each.repeats ? " ..." : "") + (each.required ? " REQUIRED" : ""), each.help);
  }
  std::string options = help_row("-h,--help", "Print this help message and exit");
  for (const Outline::Argument& each : command.options) {
    std::string term;
    for (const std::string& name : each.names) term += (term.empty() ? "" : ",") + name;
    options += help_row(each.value.empty() ? term : term + " " + each.value, each.help);
  }
  std::string subcommands;
  for (const Outline& below : command.subcommands) {
    subcommands += help_row(below.path.substr(command.path.size() + 1), below.summary);
  }
  std::string examples;
  for (const std::string& example : command.examples) examples += "  " + example + "\n";
  return fmt::format("{}\nUsage: {}{}\n", command.summary, usage,
                     subcommands.empty() ? "" : " SUBCOMMAND") +
         help_section("Positionals", positionals) + help_section("Options", options) +
         help_section("Subcommands", subcommands) + help_section("Examples", examples);
}

}  // namespace lzcheck::cli
