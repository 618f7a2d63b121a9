#include "cli/subject_options.hpp"

#include <cerrno>
#include <sstream>

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "support/system/system.hpp"

namespace lzcheck::cli {
namespace {

using conformance::Status;
using Kind = conformance::SubjectSpec::Kind;

/// Five descriptors a job stay below the usual limit of 1,024.
constexpr std::size_t max_jobs = 128;

}  // namespace

void SubjectOptions::declare(Command& command) {
  jobs_ = std::min(os::usable_processors(), max_jobs);
  const auto command_of = [this](Kind kind) {
    return [this, kind](const std::string& text) {
      subject_.kind = kind;
      subject_.command = text;
      ++commands_;
    };
  };
  const auto parse_exits = [this](const std::string& text) {
    std::istringstream codes(text + ",");
    for (std::string code; std::getline(codes, code, ',');)
      subject_.reject_exits.insert(static_cast<int>(parse_number(code, 1, 255)));
  };
  command
      .option("--codec", "CODEC", codec_,
              "The format that the subject speaks; `lzcheck codecs` lists them")
      .require("--codec")
      .option("--decoder", "CMD", command_of(Kind::decoder),
              "Run for each case: stdin to stdout, or {in} to {out}; {size} is the data's size; "
              "exit 0 accepts")
      .option("--encoder", "CMD", command_of(Kind::encoder), "The same for an encoder")
      .option("--adapter", "CMD", command_of(Kind::adapter),
              "One process that speaks the adapter protocol")
      .option("--reject-exit", "N[,N...]", parse_exits,
              "The exit codes that mean a rejection; others then count as crashes")
      .flag("--single-member", subject_.single_member,
            "The subject stops after one gzip member or LZ4 frame, on purpose")
      .flag("--raw", requirements_.raw, "Bare payloads, without lzcheck's container")
      .flag("--zip", requirements_.zip, "The command reads or writes a ZIP file with one entry")
      .flag("--exact", requirements_.exact, "An encoder has to write lzcheck's own bytes")
      .option(
          "--timeout", "SECONDS",
          [this](const std::string& text) {
            requirements_.timeout = conformance::Seconds(parse_seconds(text));
          },
          "For each case (default: 10, and 10 more for each 4 MiB)")
      .option(
          "--jobs", "N",
          [this](const std::string& text) { jobs_ = parse_number(text, 1, max_jobs); },
          "Subjects at a time (default: one a processor)");
  add_level_option(command, requirements_.settings);
  add_parameter_option(command, requirements_.settings);
}

conformance::Requirements SubjectOptions::requirements() const {
  conformance::Requirements requirements = requirements_;
  requirements.codec = &conformance::find_codec(codec_);
  requirements.raw = requirements.raw && requirements.codec->uses_container();
  if (requirements.zip && requirements.codec->traits.zip_method == 0)
    throw UsageError("--zip: a ZIP file has no method for " + requirements.codec->name);
  // An adapter declares levels of its own.
  Settings ours = requirements.settings;
  if (subject_.kind == Kind::adapter && !requirements.exact) ours.level = default_level;
  conformance::resolve(*requirements.codec, ours);
  return requirements;
}

conformance::SubjectSpec SubjectOptions::subject() const {
  if (commands_ != 1)
    throw UsageError("name the subject with exactly one of --decoder, --encoder and --adapter");
  if (subject_.kind == Kind::decoder && requirements_.exact)
    throw UsageError("--exact is for encoders");
  if (subject_.kind == Kind::adapter && !subject_.reject_exits.empty()) {
    throw UsageError("--reject-exit is for commands: an adapter rejects in its reply");
  }
  if (subject_.kind == Kind::adapter && requirements_.zip)
    throw UsageError("--zip is for commands: an adapter gets the bare stream");
  return subject_;
}

conformance::TextStyle terminal_style(bool verbose) {
  return {verbose, [](Status status, std::string_view text) {
            return colored(status == Status::fail   ? Color::red
                           : status == Status::pass ? Color::green
                                                    : Color::yellow,
                           text);
          }};
}

std::string program_name() { return os::invocation_name(); }

}  // namespace lzcheck::cli
