#include "support/process/plain_command.hpp"

#include <algorithm>

namespace lzcheck::inline support {
namespace {

bool is_plain_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') ||
         std::string_view("_-+=@%:,./").find(letter) != std::string_view::npos;
}

/// The reserved words and built-in commands of POSIX, dash and bash. PATH has programs of some of
/// these names, which differ from the shell's own.
bool is_the_shells_own(const std::string& word) {
  constexpr std::string_view names =
      " . : alias bg bind break builtin caller case cd chdir command compgen complete continue "
      "coproc "
      "declare dirs disown do done echo elif else enable esac eval exec exit export false fc fg fi "
      "for "
      "function getopts hash help history if in jobs kill let local logout mapfile newgrp popd "
      "printf pushd "
      "pwd read readarray readonly return select set shift shopt source suspend test then time "
      "times trap "
      "true type typeset ulimit umask unalias unset until wait while ";
  return names.find(' ' + word + ' ') != names.npos;
}

}  // namespace

std::optional<std::vector<std::string>> plain_words(std::string_view command) {
  std::vector<std::string> words;
  bool in_word = false;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char letter = command[at];
    const bool is_blank = letter == ' ' || letter == '\t';
    if (!is_blank && !in_word) words.emplace_back();
    in_word = !is_blank;
    if (letter == '\'' || letter == '"') {
      const std::size_t end = command.find(letter, at + 1);
      if (end == command.npos) return std::nullopt;
      const std::string_view quoted = command.substr(at + 1, end - at - 1);
      if (letter == '"' && quoted.find_first_of("$`\\") != quoted.npos) return std::nullopt;
      words.back() += quoted;
      at = end;
    } else if (is_plain_letter(letter)) {
      words.back() += letter;
    } else if (!is_blank) {
      return std::nullopt;
    }
  }
  // With `=` the first word may set a variable, and with `%` it may name a job.
  if (words.empty() || words.front().empty() ||
      words.front().find_first_of("=%") != std::string::npos || is_the_shells_own(words.front()))
    return std::nullopt;
  return words;
}

}  // namespace lzcheck::inline support
