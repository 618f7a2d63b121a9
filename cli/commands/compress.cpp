#include <array>

#include "cli/transfer.hpp"
#include "support/io/output_file.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

struct CompressArguments : TransferArguments {
  // The flags of gzip.
  std::array<bool, 9> levels = {};
  bool to_stdout = false;
  bool decompress = false;
  bool always_so = false;
};

void apply_gzip_flags(CompressArguments& arguments) {
  if (arguments.decompress)
    throw UsageError("`compress` does not take -d; use `lzcheck decompress`");
  if (arguments.to_stdout && !is_standard(arguments.output))
    throw UsageError("-c and -o name two outputs; give one");
  int& chosen = arguments.coding.settings.level;
  int level = 0;
  for (const bool is_given : arguments.levels) {
    ++level;
    if (!is_given) continue;
    if (chosen != default_level && chosen != level)
      throw UsageError("two levels are given; give one");
    chosen = level;
  }
}

void add_gzip_flags(Command& command, CompressArguments& arguments) {
  for (std::size_t level = 1; level <= arguments.levels.size(); ++level) {
    const std::string digit = std::to_string(level);
    command.flag("-" + digit +
                     (level == 1   ? ",--fast"
                      : level == 9 ? ",--best"
                                   : ""),
                 arguments.levels.at(level - 1), "As in gzip: --level " + digit);
  }
  command.flag("-c,--stdout", arguments.to_stdout, "As in gzip: write to standard output")
      .flag("-k,--keep", arguments.always_so, "As in gzip, and always so: keep the input")
      .flag("-n,--no-name", arguments.always_so, "As in gzip, and always so: store no name or time")
      .flag("-d", arguments.decompress, "Refused: use `lzcheck decompress`");
}

/// Encoders take no output limit, so this enforces `--max-output` on what they write.
class LimitedSink final : public Sink {
 public:
  LimitedSink(Sink& sink, std::uint64_t limit) : sink_(sink), limit_(limit) {}

  void write(ByteView chunk) override {
    size_ += chunk.size();
    if (size_ > limit_) {
      throw DataError(ErrorKind::output_limit, 8 * limit_,
                      "the stream is longer than the output limit of " + counted(limit_, "byte"));
    }
    sink_.write(chunk);
  }

 private:
  Sink& sink_;
  std::uint64_t limit_;
  std::uint64_t size_ = 0;
};

ExitCode run(CompressArguments& arguments) {
  apply_gzip_flags(arguments);
  const Codec& codec = find_codec(arguments.codec.empty() ? "gzip" : arguments.codec);
  arguments.complete();
  resolve(codec, arguments.coding.settings);
  refuse_terminal_output(arguments.output);
  TransferInput input(arguments, "compress");
  OutputFile file(arguments.output, {arguments.input});
  LimitedSink output(file, arguments.coding.settings.max_output);
  compress(codec, input, output, arguments.coding);
  file.commit();
  return ExitCode::success;
}

}  // namespace

void add_compress(Command& program) {
  const auto arguments = std::make_shared<CompressArguments>();
  Command command = program.subcommand("compress", "Compress a file or standard input");
  command.option("--codec", "NAME", arguments->codec, "One of `lzcheck codecs` (default: gzip)");
  arguments->add_to(command);
  add_gzip_flags(command, *arguments);
  command.example("lzcheck compress -9 book -o book.gz")
      .example("lzcheck compress --codec lzss --param window-bits=16 --threads 2 <book >book.lzc")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
