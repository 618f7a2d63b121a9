#include <memory>

#include "cli/command.hpp"
#include "cli/stream_input.hpp"
#include "conformance/listing/assembler.hpp"
#include "support/io/input_file.hpp"
#include "support/io/output_file.hpp"

namespace lzcheck::cli {

void add_assemble(Command& program) {
  struct Arguments {
    std::string input;
    std::string output;
  };
  const auto arguments = std::make_shared<Arguments>();
  program.subcommand("assemble", "Turn a listing into the stream that it describes, valid or not")
      .positional("FILE", arguments->input, "The listing (default: standard input)")
      .option("-o,--output", "FILE", arguments->output, "The stream (default: standard output)")
      .example(
          "printf 'block fixed final\\nliterals \"ab\"\\nmatch 6 2\\nend\\n' | lzcheck assemble -o "
          "ab.deflate")
      .action([arguments] {
        using namespace conformance;
        const Bytes listing = read_file(arguments->input, max_listing_size);
        try {
          const Bytes stream = assemble(listing);
          OutputFile file(arguments->output, {arguments->input});
          file.write(stream);
          file.commit();
        } catch (const ListingError& mistake) {
          const std::string place = arguments->input.empty() ? "" : arguments->input + ", ";
          remark(place + mistake.what());
          return ExitCode::finding;
        }
        return ExitCode::success;
      });
}

}  // namespace lzcheck::cli
