#include "cli/transfer.hpp"

#include <malloc.h>
#include <unistd.h>

#include <thread>

#include "cli/arguments.hpp"
#include "support/text/names.hpp"

namespace lzcheck::cli {
namespace {

using conformance::Side;

constexpr unsigned max_threads = 256;

Side parse_side(const std::string& text) {
  for (const Side side : {Side::reference, Side::optimized}) {
    if (lower_case(text) == name_of(side)) return side;
  }
  throw UsageError("'" + text + "' is neither 'reference' nor 'optimized'");
}

unsigned parse_threads(const std::string& text) {
  const auto threads = static_cast<unsigned>(parse_number(text, 0, max_threads));
  return threads > 0 ? threads : std::clamp(std::thread::hardware_concurrency(), 1U, max_threads);
}

/// Each frame needs the same large buffers as the last. Left to itself, glibc hands them back to
/// the system in between, and the threads queue for the page faults that follow.
void keep_freed_buffers() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
  mallopt(M_TRIM_THRESHOLD, 256 * mebibyte);
#endif
}

}  // namespace

bool is_standard(const std::string& path) { return path.empty() || path == "-"; }

void add_impl_option(Command& command, Side& side) {
  command.option(
      "--impl", "reference|optimized",
      [&side](const std::string& text) { side = parse_side(text); },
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
      .option("--dictionary", "FILE", dictionary_path, "A preset dictionary, for zlib or deflate")
      .flag("--raw", coding.raw, "One bare payload, for a codec that would use the container")
      .option(
          "--threads", "N",
          [this](const std::string& text) { coding.threads = parse_threads(text); },
          "Code this many frames of a container at once; 0 for one a core (default: 1)")
      .option(
          "--max-output", "SIZE",
          [this](const std::string& text) { coding.settings.max_output = parse_size(text); },
          "Fail rather than write more than this, such as 64K or 2G (default: no limit)");
}

void TransferArguments::complete() {
  if (!coding.raw) keep_freed_buffers();
  if (coding.raw && codec.empty())
    throw UsageError("--raw needs --codec: a bare payload names none");
  if (dictionary_path.empty()) return;
  if (is_standard(dictionary_path) && is_standard(input)) {
    throw UsageError("standard input cannot be both the dictionary and the input");
  }
  dictionary = read_file(dictionary_path);
  coding.settings.dictionary = dictionary;
}

TransferInput::TransferInput(const TransferArguments& arguments, std::string label)
    : file_(arguments.input) {
  // A bar would be drawn into the data.
  if (is_standard(arguments.output) && isatty(STDOUT_FILENO) == 1) return;
  std::optional<std::uint64_t> total = file_.size();
  if (total) *total /= kibibyte;
  progress_ = std::make_unique<ProgressBar>(std::move(label), total, "KiB read");
}

ByteView TransferInput::next() {
  if (progress_) progress_->update(size_ / kibibyte);
  const ByteView chunk = file_.next();
  size_ += chunk.size();
  return chunk;
}

}  // namespace lzcheck::cli
