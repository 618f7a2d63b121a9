#include "cli/transfer.hpp"

#include <unistd.h>

#include <thread>

#include "cli/arguments.hpp"
#include "support/system/system.hpp"

namespace lzcheck::cli {
namespace {

using conformance::Side;

constexpr unsigned max_threads = 256;

Side parse_side(const std::string& text) {
  return is_second_of(text, "reference", "optimized") ? Side::optimized : Side::reference;
}

unsigned parse_threads(const std::string& text) {
  const auto threads = static_cast<unsigned>(parse_number(text, 0, max_threads));
  return threads > 0 ? threads : std::clamp(std::thread::hardware_concurrency(), 1U, max_threads);
}

/// Each frame needs the same large buffers as the last. Left to itself, glibc hands them back to
/// the system in between, and the threads queue for the page faults that follow.
void keep_freed_buffers() { os::keep_freed_memory(256 * mebibyte); }

}  // namespace

bool is_standard(const std::string& path) { return path.empty() || path == "-"; }

void refuse_terminal_input(const std::string& path) {
  if (!path.empty() || isatty(STDIN_FILENO) != 1) return;
  throw UsageError("compressed data is not read from a terminal; give a FILE, or `-` to insist");
}

void refuse_terminal_output(const std::string& path) {
  if (!path.empty() || isatty(STDOUT_FILENO) != 1) return;
  throw UsageError(
      "compressed data is not written to a terminal; give -o FILE, or `-o -` to insist");
}

void add_impl_option(Command& command, Side& side) {
  command.option("--impl", "reference|optimized", store_in(side, parse_side),
                 "Which of the two implementations runs (default: optimized)");
}

void TransferArguments::add_to(Command& command) {
  command.positional("FILE", input, "The input (default: standard input)")
      .option("-o,--output", "FILE", output,
              "The output, replaced only on success (default: standard output)");
  add_impl_option(command, coding.side);
  add_level_option(command, coding.settings);
  add_parameter_option(command, coding.settings);
  command
      .option("--dictionary", "FILE", dictionary_path,
              "A preset dictionary, if the codec takes one")
      .flag("--raw", coding.raw, "One bare payload, for a codec that would use the container")
      .option("--threads", "N", store_in(coding.threads, parse_threads),
              "Code this many frames of a container at once; 0 for one a core (default: 1)")
      .option("--max-output", "SIZE", store_in(coding.settings.max_output, parse_size),
              "Fail rather than write more than this, such as 64K or 2G (default: no limit)");
}

void TransferArguments::complete() {
  if (!coding.raw) keep_freed_buffers();
  if (coding.raw && codec.empty())
    throw UsageError("--raw needs --codec: a bare payload does not name its codec");
  if (dictionary_path.empty()) return;
  if (is_standard(dictionary_path) && is_standard(input)) {
    throw UsageError("standard input cannot be both the dictionary and the input");
  }
  dictionary = read_file(dictionary_path);
  coding.settings.dictionary = dictionary;
}

TransferInput::TransferInput(const TransferArguments& arguments, std::string label)
    : file_(arguments.input) {
  // A progress bar would be mixed with the data on the terminal.
  if (is_standard(arguments.output) && isatty(STDOUT_FILENO) == 1) return;
  std::optional<std::uint64_t> total = file_.size();
  if (total) *total /= kibibyte;
  progress_ = std::make_unique<ProgressBar>(std::move(label), total, "KiB read",
                                            ProgressBar::Audience::terminal);
}

ByteView TransferInput::next() {
  if (progress_) progress_->update(size_ / kibibyte);
  const ByteView chunk = file_.next();
  size_ += chunk.size();
  return chunk;
}

}  // namespace lzcheck::cli
