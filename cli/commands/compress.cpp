#include "cli/transfer.hpp"
#include "support/io/output_file.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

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

ExitCode run(TransferArguments& arguments) {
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
  const auto arguments = std::make_shared<TransferArguments>();
  Command command = program.subcommand("compress", "Compress a file or standard input");
  command.option("--codec", "NAME", arguments->codec, "One of `lzcheck codecs` (default: gzip)");
  arguments->add_to(command);
  command.example("lzcheck compress --level 9 book -o book.gz")
      .example("lzcheck compress --codec lzss --param window-bits=16 --threads 2 <book >book.lzc")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
