#include <fmt/core.h>

#include "cli/stream_input.hpp"
#include "cli/transfer.hpp"
#include "support/io/byte_reader.hpp"
#include "support/io/output_file.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

struct DecompressArguments : TransferArguments {
  Notation notation;
  bool ignore_trailing = false;
};

/// Keeps the start of the input, which may tell why it does not decode.
class StartKeeper final : public Source {
 public:
  StartKeeper(Source& source, Bytes& start) : source_(source), start_(start) {}

  ByteView next() override {
    const ByteView chunk = source_.next();
    append(start_, chunk.first(std::min(chunk.size(), bytes_for_a_hint - start_.size())));
    return chunk;
  }

 private:
  Source& source_;
  Bytes& start_;
};

/// Remembers enough of the input to tell what follows a stream, however far its decoder read ahead.
class TrailingDataWatcher final : public Source {
 public:
  explicit TrailingDataWatcher(Source& source) : source_(source) {}

  ByteView next() override {
    const ByteView chunk = source_.next();
    std::size_t before_zeros = chunk.size();
    while (before_zeros > 0 && chunk[before_zeros - 1] == 0) --before_zeros;
    if (before_zeros > 0) size_before_zeros_ = size_ + before_zeros;
    size_ += chunk.size();
    return chunk;
  }

  /// Whether any byte follows `offset`, or with `allow_zeros` any but a zero.
  bool goes_on_after(std::uint64_t offset, bool allow_zeros) {
    while ((allow_zeros ? size_before_zeros_ : size_) <= offset) {
      if (next().empty()) return false;
    }
    return true;
  }

 private:
  Source& source_;
  std::uint64_t size_ = 0;
  std::uint64_t size_before_zeros_ = 0;
};

void restore(const DecompressArguments& arguments, const Codec* codec, Source& file, Sink& output) {
  ByteReader reader(file);
  if (codec == nullptr) codec = &recognize(reader.peek(recognition_bytes));
  if (codec->uses_container() && !arguments.coding.raw &&
      !arguments.coding.settings.parameters.empty()) {
    throw UsageError("a container has its own parameters; --param is for --raw");
  }
  TrailingDataWatcher input(reader);
  const std::uint64_t end = decompress(*codec, input, output, arguments.coding);
  if (arguments.ignore_trailing || !input.goes_on_after(end, codec->traits.allows_zero_padding)) {
    return;
  }
  throw DataError(ErrorKind::trailing_data, 8 * end,
                  fmt::format("the {} stream is complete, but other bytes follow it; "
                              "--ignore-trailing ignores them",
                              codec->name));
}

/// Leaves the start of the input in `start`.
void restore_file(const DecompressArguments& arguments, const Codec* codec, Source& source,
                  Bytes& start) {
  StartKeeper input(source, start);
  OutputFile output(arguments.output, {arguments.input});
  restore(arguments, codec, input, output);
  output.commit();
}

ExitCode run(DecompressArguments& arguments) {
  const Codec* const codec = arguments.codec.empty() ? nullptr : &find_codec(arguments.codec);
  arguments.complete();
  Bytes start;
  try {
    if (arguments.notation.is_text()) {
      const std::optional<Bytes> stream = arguments.notation.read(arguments.input);
      if (!stream) return ExitCode::finding;
      MemorySource input(*stream);
      restore_file(arguments, codec, input, start);
    } else {
      refuse_terminal_input(arguments.input);
      TransferInput input(arguments, "decompress");
      restore_file(arguments, codec, input, start);
    }
    return ExitCode::success;
  } catch (const DataError& error) {
    remark(name_of_input(arguments.input) + ": " + error.describe());
  }
  if (const auto hint = hint_at_input(start, codec, arguments.coding)) remark("hint: " + *hint);
  return ExitCode::finding;
}

}  // namespace

void add_decompress(Command& program) {
  const auto arguments = std::make_shared<DecompressArguments>();
  Command command = program.subcommand("decompress", "Restore a compressed file or standard input");
  command.option("--codec", "NAME", arguments->codec,
                 "One of `lzcheck codecs`; a stream with a signature is recognised without it");
  arguments->add_to(command);
  arguments->notation.add_to(command);
  command
      .flag("--ignore-trailing", arguments->ignore_trailing,
            "Succeed even if other bytes follow the stream")
      .example("lzcheck decompress book.gz -o book")
      .example("lzcheck decompress --codec deflate --impl reference --max-output 10M <payload")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
