#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

#include "cli/manual/outline.hpp"
#include "conformance/registry/registry.hpp"
#include "support/text/escape.hpp"
#include "support/text/names.hpp"

namespace lzcheck::cli {
namespace {

// It does not need the bash-completion package, and runs no program.
constexpr std::string_view completer = R"(
_lzcheck() {
  local path=lzcheck current=${COMP_WORDS[COMP_CWORD]} takes='' words='' offer='' word i
  for ((i = 1; i < COMP_CWORD; i++)); do
    word=${COMP_WORDS[i]}
    if [[ $word == = ]]; then
      continue # Bash cuts --codec=gzip into three words.
    elif [[ -n $takes ]]; then
      takes=''
    elif _lzcheck_offer "$path $word"; then
      if [[ $word == -* ]]; then takes=$word; else path+=" $word"; fi
    fi
  done
  [[ $current != = ]] || current=''
  if [[ -n $takes ]]; then
    _lzcheck_offer "$path $takes"
  elif [[ $current == -* ]]; then
    _lzcheck_offer "$path -*"
  else
    _lzcheck_offer "$path"
  fi
  if [[ -n $offer ]]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -A "$offer" -- "$current")
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  fi
}
complete -F _lzcheck lzcheck
)";

/// An arm of the `case` in _lzcheck_offer.
std::string arm(const std::string& key, const std::vector<std::string>& words,
                std::string_view offer = "") {
  return fmt::format("    {}) words={} offer={} ;;\n", shell_quoted(key),
                     shell_quoted(fmt::to_string(fmt::join(words, " "))), shell_quoted(offer));
}

/// What to offer follows from how `--help` names the value.
std::string arm_for_value(const std::string& key, const Outline::Argument& argument) {
  std::vector<std::string> words;
  if (std::ranges::count(argument.names, "--codec") > 0) {
    for (const conformance::Codec& codec : conformance::all_codecs()) words.push_back(codec.name);
    return arm(key, words);
  }
  if (argument.value == "DIR") return arm(key, {}, "directory");
  if (argument.value == "CMD") return arm(key, {}, "command");
  if (argument.value == "FILE" || argument.names.empty()) return arm(key, {}, "file");
  std::istringstream choices(argument.value);
  for (std::string choice; std::getline(choices, choice, '|');) {
    if (choice == lower_case(choice)) words.push_back(choice);
  }
  return arm(key, words);
}

std::string arms_of(const Outline& command) {
  std::string arms;
  std::vector<std::string> names = {"--help"};
  for (const Outline::Argument& option : command.options) {
    for (const std::string& name : option.names) {
      names.push_back(name);
      if (!option.value.empty()) arms += arm_for_value(command.path + " " + name, option);
    }
  }
  arms += arm(command.path + " -*", names);
  if (!command.positionals.empty())
    return arms + arm_for_value(command.path, command.positionals[0]);
  if (command.subcommands.empty()) return arms + arm(command.path, names);

  names.clear();
  for (const Outline& below : command.subcommands) {
    names.push_back(below.path.substr(command.path.size() + 1));
    arms += arms_of(below);
  }
  return arms + arm(command.path, names);
}

}  // namespace

std::string bash_completion(const Outline& program) {
  return fmt::format(
      "# shellcheck shell=bash\n"
      "# Completion for lzcheck, written by `lzcheck completion`.\n\n"
      "# What may follow a command or one of its options; \"COMMAND -*\" has the options' names.\n"
      "_lzcheck_offer() {{\n  case $1 in\n{}    *) return 1 ;;\n  esac\n}}\n{}",
      arms_of(program), completer);
}

}  // namespace lzcheck::cli
