#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/manual/outline.hpp"
#include "lzcheck/lzcheck.hpp"

namespace lzcheck::cli {
namespace {

constexpr std::string_view page_start = R"(.SH DESCRIPTION
lzcheck tells whether a codec of the LZ77 family is correct, whether it stays correct on input that
nobody thought of, and whether it got slower or compresses worse.
The implementation under test, the
.IR subject ,
may be written in any language.
.PP
A CMD runs through
.BR "sh \-c" ,
once a case.
It reads standard input and writes standard output, or the files that
.B {in}
and
.B {out}
stand for.
Exit 0 accepts a stream, and another code rejects it.
A crash or a timeout never passes.
.PP
Each command takes
.BR \-\-help ,
and
.B lzcheck \-\-version
names the release.
.SH COMMANDS
)";

constexpr std::string_view page_end = R"(.SH EXIT STATUS
.TP
.B 0
All is well.
.TP
.B 1
A finding: a failed vector, bad data, a regression.
.TP
.B 2
Wrong usage or set-up.
.SH ENVIRONMENT
.TP
.B LZCHECK_CORPORA
The folder of the Calgary and Canterbury corpora.
.TP
.B LZCHECK_SIMD
Forces a SIMD level, such as
.BR scalar .
A wrong name lists those of the machine.
.TP
.B NO_COLOR
Turns colour off.
.SH FILES
Below the prefix of the installation:
.TP
.I share/doc/lzcheck
The full manual.
.TP
.I share/lzcheck/vectors
Test vectors as plain files, with a manifest.
.TP
.IR libexec/lzcheck/adapters ", " share/lzcheck/adapters
Adapters, compiled and as sources.
.SH SEE ALSO
.BR gzip (1),
RFC 1950, RFC 1951, RFC 1952
)";

/// One line of text that roff prints verbatim, so that a command can be copied from the page.
std::string roff(std::string_view text) {
  std::string line = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        line += "\\e";
        break;
      case '-':
        line += "\\-";
        break;
      case '\'':
        line += "\\(aq";
        break;
      case '"':
        line += "\\(dq";
        break;
      case '`':
        line += "\\(ga";
        break;
      case '^':
        line += "\\(ha";
        break;
      case '~':
        line += "\\(ti";
        break;
      case '\n':
        line += ' ';
        break;
      default:
        line += letter;
    }
  }
  return line;
}

std::string term_of(const Outline::Argument& argument) {
  std::vector<std::string> words;
  if (!argument.names.empty()) {
    words.push_back("\\fB" + roff(fmt::to_string(fmt::join(argument.names, ", "))) + "\\fR");
  }
  if (!argument.value.empty()) words.push_back("\\fI" + roff(argument.value) + "\\fR");
  return fmt::to_string(fmt::join(words, " "));
}

std::string synopsis_of(const Outline& command) {
  std::string line = "\\fB" + roff(command.path) + "\\fR";
  bool has_optional = false;
  for (const Outline::Argument& option : command.options) {
    if (option.required) line += " " + term_of(option);
    has_optional = has_optional || !option.required;
  }
  if (has_optional) line += " [\\fIOPTION\\fR...]";
  for (const Outline::Argument& positional : command.positionals) {
    const std::string term = term_of(positional) + (positional.repeats ? "..." : "");
    line += positional.required ? " " + term : " [" + term + "]";
  }
  return line;
}

/// A section for each command that can be run.
std::string sections_of(const Outline& command) {
  std::string text;
  for (const Outline& below : command.subcommands) text += sections_of(below);
  if (!command.subcommands.empty()) return text;

  text = fmt::format(".SS {}\n{}\n.PP\n{}.\n", roff(command.path), synopsis_of(command),
                     roff(command.summary));
  for (const auto* arguments : {&command.positionals, &command.options}) {
    for (const Outline::Argument& argument : *arguments) {
      text += fmt::format(".TP\n{}\n{}\n", term_of(argument), roff(argument.help));
    }
  }
  for (const std::string& example : command.examples) {
    text += fmt::format(".IP $ 2\n{}\n", roff(example));
  }
  return text;
}

}  // namespace

std::string manual_page(const Outline& program) {
  return fmt::format(
      ".TH LZCHECK 1 \"\" \"lzcheck {}\" \"User Commands\"\n.nh\n.ad l\n"
      ".SH NAME\nlzcheck \\- {}\n"
      ".SH SYNOPSIS\n\\fBlzcheck\\fR \\fICOMMAND\\fR [\\fIARGUMENT\\fR...]\n{}{}{}",
      version(), roff(program.summary), page_start, sections_of(program), page_end);
}

}  // namespace lzcheck::cli
