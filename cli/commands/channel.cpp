#include "research/channel/channel.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include "cli/arguments.hpp"
#include "cli/stream_input.hpp"
#include "cli/transfer.hpp"
#include "conformance/registry/file_kinds.hpp"
#include "research/channel/capacity_report.hpp"
#include "research/channel/vectors/channel_vectors.hpp"
#include "support/io/output_file.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;
using namespace research;
using namespace research::channel;

/// A message of 1 bits can make a file larger than its data, but not twice as large.
constexpr std::size_t max_gzip_file = 2 * max_data;

constexpr std::size_t max_key = mebibyte;

/// A shorter key is easier to guess than the tag.
constexpr std::size_t advised_key = 16;

struct Arguments {
  std::string input;
  std::string output;
  std::string message_path;
  std::string key_path;
  std::string folder = "channel-vectors";
  ChannelMethod method = ChannelMethod::distance;
  unsigned strength = default_strength;
  bool as_gzip = false;
  ReadOptions options;

  std::string input_name() const { return name_of_input(input); }
};

bool is_same_file(const std::string& path, const std::string& other) {
  std::error_code error;
  return !is_standard(path) && !is_standard(other) &&
         std::filesystem::is_regular_file(path, error) &&
         std::filesystem::equivalent(path, other, error);
}

/// The key or the message, as `what` says.
Bytes read_second_input(const Arguments& arguments, const std::string& path,
                        const std::string& what, std::size_t max_size) {
  if (path.empty()) throw UsageError("the name of the " + what + " file is empty");
  if (is_standard(path) && is_standard(arguments.input)) {
    throw UsageError("standard input cannot be both the " + what + " and the input");
  }
  if (is_same_file(path, arguments.output)) {
    throw UsageError("the output would replace " + path + ", which is the " + what);
  }
  return read_file(path, max_size);
}

Bytes read_key(const Arguments& arguments) {
  Bytes key = read_second_input(arguments, arguments.key_path, "key", max_key);
  if (!key.empty()) return key;
  throw UsageError("the key file " + arguments.key_path +
                   " is empty; `head -c 32 /dev/urandom` makes a key");
}

Bytes read_gzip(const Arguments& arguments) {
  refuse_terminal_input(arguments.input);
  Bytes file = read_file(arguments.input, max_gzip_file);
  if (const auto format = compressed_format_of(file); format && *format != "gzip") {
    remark(fmt::format("warning: {} is in the {} format, and only gzip files carry anything",
                       arguments.input_name(), *format));
  }
  return file;
}

Bytes read_text(const Arguments& arguments) {
  Bytes text = read_file(arguments.input, max_data);
  warn_if_compressed(arguments.input_name(), text, "it has hardly any matches to carry bits");
  return text;
}

/// A bad path is refused before the work starts, and no byte is written until all of it is done.
void write_result(const Arguments& arguments, const std::function<Bytes()>& work) {
  std::vector<std::string> sources = {arguments.input};
  if (!arguments.message_path.empty()) sources.push_back(arguments.message_path);
  OutputFile output(arguments.output, sources);
  output.write(work());
  output.commit();
}

void write_gzip(const Arguments& arguments, const std::function<Bytes(ByteView data)>& work) {
  refuse_terminal_output(arguments.output);
  write_result(arguments, [&] { return work(read_text(arguments)); });
}

void run_capacity(const Arguments& arguments) {
  if (is_same_file(arguments.input, arguments.output)) {
    throw UsageError("the report would replace " + arguments.input);
  }
  write_result(arguments, [&] {
    const ChannelCapacity found = capacity(read_text(arguments), arguments.options.side);
    if (arguments.output != "-") std::cout << capacity_as_text(found) << std::flush;
    return to_bytes(arguments.output.empty() ? "" : capacity_as_json(found));
  });
}

void run_hide(const Arguments& arguments) {
  const Bytes message = read_second_input(arguments, arguments.message_path, "message", max_data);
  write_gzip(arguments, [&](ByteView data) {
    return hide(data, message, arguments.method, arguments.options.side);
  });
}

void run_reveal(const Arguments& arguments) {
  write_result(arguments, [&] { return reveal(read_gzip(arguments), arguments.options); });
}

void run_sign(const Arguments& arguments) {
  const Bytes key = read_key(arguments);
  write_gzip(arguments, [&](ByteView data) { return sign(data, key, arguments.options.side); });
  if (key.size() >= advised_key) return;
  remark(fmt::format("warning: a key of {} can be guessed; use {} random bytes or more",
                     counted(key.size(), "byte"), advised_key));
}

void run_check(const Arguments& arguments) {
  const Bytes key = read_key(arguments);
  check(read_gzip(arguments), key, arguments.options);
  std::cout << printable(arguments.input_name()) << ": the signature is good\n";
}

void run_protect(const Arguments& arguments) {
  write_gzip(arguments, [&](ByteView data) {
    return protect(data, arguments.strength, arguments.options.side);
  });
}

void run_repair(const Arguments& arguments) {
  if (arguments.as_gzip) refuse_terminal_output(arguments.output);
  Repaired repaired = {};
  write_result(arguments, [&] {
    repaired = repair(read_gzip(arguments), arguments.options,
                      arguments.as_gzip ? Restore::file : Restore::data);
    return std::move(repaired.data);
  });
  if (repaired.mended_bytes == 0) return;
  remark(fmt::format("{}: mended {}; the file's strength is {} in each segment of {}",
                     arguments.input_name(), counted(repaired.mended_bytes, "damaged byte"),
                     repaired.strength, counted(segment_size, "byte")));
}

void run_vectors(const Arguments& arguments) {
  if (arguments.folder.empty()) throw UsageError("the folder's name is empty");
  const std::vector<ChannelVector> vectors = channel_vectors();
  export_channel_vectors(vectors, arguments.folder);
  std::cout << fmt::format("{} in {}/manifest.json\n", counted(vectors.size(), "vector"),
                           printable(arguments.folder));
}

ChannelMethod parse_method(const std::string& text) {
  return is_second_of(text, "distance", "length") ? ChannelMethod::length : ChannelMethod::distance;
}

std::uint64_t parse_limit(const std::string& text) {
  const std::uint64_t size = parse_size(text);
  if (size > max_data) throw UsageError("the side channel takes at most 256M of data");
  return size;
}

/// Declares the subcommands, which share one set of arguments.
class Subcommands {
 public:
  Subcommands(Command parent, std::shared_ptr<Arguments> arguments)
      : parent_(parent), arguments_(std::move(arguments)) {}

  using Run = void (*)(const Arguments&);

  Command bare(const std::string& name, const std::string& summary, Run run) {
    Command command = parent_.subcommand(name, summary);
    command.action([arguments = arguments_, run] {
      try {
        run(*arguments);
        return ExitCode::success;
      } catch (const Refusal& refusal) {
        remark(fmt::format("{}: {} ({})", arguments->input_name(), refusal.what(),
                           name_of(refusal.reason())));
      } catch (const DataError& error) {
        remark(arguments->input_name() + ": " + error.describe());
      }
      return ExitCode::finding;
    });
    return command;
  }

  Command of_text(const std::string& name, const std::string& summary, Run run) {
    return with_input(bare(name, summary, run), "The text, not compressed");
  }

  Command of_gzip(const std::string& name, const std::string& summary, Run run) {
    return with_input(bare(name, summary, run), "The gzip file")
        .option("--max-output", "SIZE", store_in(arguments_->options.max_output, parse_limit),
                "Fail if the file holds more data than this, such as 64K (default: 256M)");
  }

  Command with_output(Command command, const std::string& what) {
    return command.option("-o,--output", "FILE", arguments_->output,
                          what + ", written only on success (default: standard output)");
  }

  Command with_key(Command command) {
    return command
        .option("--key-file", "KEY", arguments_->key_path,
                "The secret key: all bytes of this file, including a final newline")
        .require("--key-file");
  }

 private:
  Command with_input(Command command, const std::string& what) {
    command.positional("FILE", arguments_->input, what + " (default: standard input)");
    add_impl_option(command, arguments_->options.side);
    return command;
  }

  Command parent_;
  std::shared_ptr<Arguments> arguments_;
};

}  // namespace

void add_channel(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Subcommands add(
      program
          .subcommand("channel", "Carry a message, a signature or parity in an ordinary gzip file")
          .example("lzcheck channel hide --message note book -o book.gz"),
      arguments);

  add.of_text("capacity", "Show how many bits a text's matches can carry", run_capacity)
      .option("--json", "FILE", arguments->output, "Write the figures as JSON")
      .example("lzcheck channel capacity book");
  add.with_output(
         add.of_text("hide", "Hide a message: neither encrypted nor undetectable", run_hide),
         "The gzip file")
      .option("--message", "FILE", arguments->message_path, "The message, of any bytes")
      .require("--message")
      .option("--method", "distance|length", store_in(arguments->method, parse_method),
              "Choose among the copies of a match, or shorten it by one (default: distance)")
      .example("lzcheck channel hide --message note --method length book -o book.gz");
  add.with_output(add.of_gzip("reveal", "Write the message that either method hid", run_reveal),
                  "The message")
      .example("lzcheck channel reveal book.gz -o note");
  add.with_key(add.with_output(add.of_text("sign", "Carry a keyed tag of the content", run_sign),
                               "The gzip file"))
      .example("lzcheck channel sign --key-file key book -o book.gz");
  add.with_key(
         add.of_gzip("check", "Exit 0 only if the file is just as `sign` wrote it", run_check))
      .example("lzcheck channel check --key-file key book.gz");
  add.with_output(
         add.of_text("protect", "Carry parity with which damage can be repaired", run_protect),
         "The gzip file")
      .option(
          "--strength", "N", store_in(arguments->strength, parse_number, 1U, max_strength),
          "Repair any N damaged bytes in each 4,000 of the gzip file, from 1 to 32 (default: 16)")
      .example("lzcheck channel protect --strength 8 book -o book.gz");
  add.with_output(add.of_gzip("repair",
                              "Write a protected file's data, correcting as many damaged bytes in "
                              "each 4,000 as its strength (by default 16)",
                              run_repair),
                  "The original data")
      .flag("--gzip", arguments->as_gzip, "Write the mended gzip file, not its data")
      .example("lzcheck channel repair book.gz -o book")
      .example("lzcheck channel repair --gzip book.gz -o book.gz");
  add.bare("vectors", "Write the side channel's test vectors and their manifest", run_vectors)
      .positional("DIR", arguments->folder, "The folder to write to (default: channel-vectors)")
      .example("lzcheck channel vectors testdata");
}

}  // namespace lzcheck::cli
