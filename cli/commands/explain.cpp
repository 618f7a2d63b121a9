#include <memory>

#include "cli/arguments.hpp"
#include "conformance/listing/listing.hpp"
#include "conformance/registry/coding.hpp"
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
  bool raw = false;
  Settings settings = {.max_output = no_output_limit};
};

ExitCode run(Arguments& arguments) {
  const Codec* const named = arguments.codec.empty() ? nullptr : &find_codec(arguments.codec);
  if (arguments.raw && named == nullptr)
    throw UsageError("--raw needs --codec: a bare payload does not name its codec");
  const Bytes dictionary = arguments.dictionary.empty() ? Bytes() : read_file(arguments.dictionary);
  arguments.settings.dictionary = dictionary;
  const Bytes stream = read_file(arguments.input);
  const Codec& codec = named != nullptr ? *named : recognize(stream);

  OutputFile file(arguments.output, {arguments.input});
  SinkStream listing(file);
  std::exception_ptr fault;
  try {
    write_listing(codec, arguments.raw, stream, arguments.settings, listing);
  } catch (const DataError&) {
    fault = std::current_exception();  // The listing up to the fault is still written.
  }
  listing.flush();
  file.commit();
  if (fault) std::rethrow_exception(fault);
  return ExitCode::success;
}

}  // namespace

void add_explain(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command command =
      program.subcommand("explain", "List a stream field by field; exit 1 if it is invalid");
  command.positional("FILE", arguments->input, "The stream (default: standard input)")
      .option("--codec", "CODEC", arguments->codec, "Not needed for a stream with a signature")
      .flag("--raw", arguments->raw, "A bare payload, without the container")
      .option("--dictionary", "FILE", arguments->dictionary, "The preset dictionary")
      .option("-o,--output", "FILE", arguments->output, "The listing (default: standard output)");
  add_parameter_option(command, arguments->settings);
  command.example("printf 'abababab' | gzip | lzcheck explain").action([arguments] {
    return run(*arguments);
  });
}

}  // namespace lzcheck::cli
