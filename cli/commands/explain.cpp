#include <memory>

#include "cli/arguments.hpp"
#include "cli/stream_input.hpp"
#include "conformance/listing/embedded_listing.hpp"
#include "conformance/listing/listing.hpp"
#include "conformance/listing/summary.hpp"
#include "conformance/registry/file_kinds.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"
#include "support/io/sink_stream.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;

struct Arguments {
  std::string codec;
  std::string input;
  std::string output;
  std::string dictionary;
  Notation notation;
  bool summary = false;
  std::optional<std::size_t> stream;
  Coding coding = {.settings = {.max_output = no_output_limit}};
};

/// The streams of a PNG or ZIP file. No valid stream of their codecs starts as these files do, so
/// naming one of those changes nothing.
std::optional<EmbeddedStreams> embedded_streams(ByteView file, const Codec* named) {
  if (named != nullptr && named->format != find_codec("deflate").format) return std::nullopt;
  if (is_png_file(file)) return streams_in_png(file);
  if (is_zip_file(file)) return streams_in_zip(file);
  if (named != nullptr || !ends_like_a_zip_file(file)) return std::nullopt;
  try {
    recognize(file);  // A stream may store a ZIP file as it is.
    return std::nullopt;
  } catch (const DataError&) {
    return streams_in_zip(file);
  }
}

void list(const Arguments& arguments, const Codec* named, ByteView stream) {
  const std::optional<EmbeddedStreams> embedded = embedded_streams(stream, named);
  if (arguments.stream && !embedded) throw UsageError("--stream is for a PNG or a ZIP file");
  const Codec* const codec = named != nullptr || embedded ? named : &recognize(stream);

  OutputFile file(arguments.output, {arguments.input});
  SinkStream listing(file);
  std::exception_ptr fault;
  try {
    if (embedded) {
      write_embedded_listing(*embedded, arguments.stream, arguments.summary, listing);
    } else {
      (arguments.summary ? write_summary : write_listing)(*codec, arguments.coding.raw, stream,
                                                          arguments.coding.settings, listing);
    }
  } catch (const DataError&) {
    fault = std::current_exception();  // The listing up to the fault is still written.
  }
  listing.flush();
  file.commit();
  if (fault) std::rethrow_exception(fault);
}

ExitCode run(Arguments& arguments) {
  const Codec* const named = arguments.codec.empty() ? nullptr : &find_codec(arguments.codec);
  if (arguments.coding.raw && named == nullptr)
    throw UsageError("--raw needs --codec: a bare payload does not name its codec");
  const Bytes dictionary = arguments.dictionary.empty() ? Bytes() : read_file(arguments.dictionary);
  arguments.coding.settings.dictionary = dictionary;
  const std::optional<Bytes> stream = arguments.notation.read(arguments.input);
  if (!stream) return ExitCode::finding;
  try {
    list(arguments, named, *stream);
    return ExitCode::success;
  } catch (const DataError& error) {
    remark(error.describe());
  }
  if (is_png_file(*stream) || is_zip_file(*stream)) {
    if (!embedded_streams(*stream, named))
      remark("hint: without --codec, a PNG or ZIP file is read");
  } else if (const auto hint = hint_at_input(*stream, named, arguments.coding)) {
    remark("hint: " + *hint);
  }
  return ExitCode::finding;
}

}  // namespace

void add_explain(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command command =
      program.subcommand("explain", "List a stream field by field; exit 1 if it is invalid");
  command
      .positional("FILE", arguments->input,
                  "The stream, or a PNG or ZIP file (default: standard input)")
      .option("--codec", "CODEC", arguments->codec, "Not needed for a stream with a signature");
  arguments->notation.add_to(command);
  command.flag("--summary", arguments->summary, "One line for each block")
      .option("--stream", "N", store_in(arguments->stream, parse_number, 1U, UINT32_MAX),
              "Only this stream of a PNG or ZIP file, from 1")
      .flag("--raw", arguments->coding.raw, "A bare payload, without the container")
      .option("--dictionary", "FILE", arguments->dictionary, "The preset dictionary")
      .option("-o,--output", "FILE", arguments->output, "The listing (default: standard output)");
  add_parameter_option(command, arguments->coding.settings);
  command.example("printf 'abababab' | gzip | lzcheck explain")
      .example("echo 4b 4c 4a 04 43 00 | lzcheck explain --codec deflate --hex")
      .example("lzcheck explain --summary picture.png")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
