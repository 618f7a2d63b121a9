// The targets with no engine, which any compiler builds.

#include <cstdio>
#include <cstdlib>

#include "fuzz/engines/distill.hpp"
#include "fuzz/targets/engine.hpp"
#include "fuzz/targets/pack.hpp"
#include "support/io/byte_reader.hpp"
#include "support/io/digest.hpp"
#include "support/io/input_file.hpp"
#include "support/io/little_endian.hpp"
#include "support/io/output_file.hpp"

namespace lzcheck::fuzz {
namespace {

constexpr const char* usage =
    R"(The fuzz targets, with no engine. A PATH is an input, a .pack or a folder.

  list                          name the targets
  replay TARGET PATH...         run inputs, and abort at a finding
  body TARGET FILE              write the stream or text of an input to standard output
  seeds TARGET FOLDER           write the seeds, one a file
  unpack TARGET FOLDER PATH...  write inputs, one a file
  distill TARGET PACK PATH...   write a small pack that reaches all that the inputs do
  mutate TARGET SEED            answer each packed input on standard input with a mutation

Example: lzcheck-targets replay decode-gzip corpus/fuzz/decode-gzip.pack
)";

// What one target's corpus should stay under, so that every test run can replay it.
constexpr double corpus_seconds = 0.7;
constexpr std::size_t corpus_bytes = 48 * kibibyte;

using Arguments = std::span<const std::string>;

std::vector<Bytes> inputs_in(Arguments paths) {
  std::vector<Bytes> inputs;
  for (const std::string& path : paths) {
    for (Bytes& input : read_inputs(path)) inputs.push_back(std::move(input));
  }
  return inputs;
}

void write_each(const std::vector<Bytes>& inputs, const std::string& folder) {
  make_folder(folder);
  for (const Bytes& input : inputs) {
    write_file(folder + "/" + sha256(input).substr(0, 16), input);
  }
}

void serve_mutations(const Target& target, std::uint64_t seed) {
  Random random(seed);
  InputFile requests("-");
  ByteReader reader(requests);
  OutputFile replies("-");
  while (true) {
    const Bytes length = reader.take(pack_length_bytes);
    if (length.size() < pack_length_bytes) return;
    const Bytes input = reader.take(from_little_endian(length));
    replies.write(pack({mutated(target.mutator, input, max_input_size, random)}));
  }
}

/// Returns whether the arguments make sense.
bool perform(const std::string& verb, const Target& target, Arguments rest) {
  if (verb == "replay") {
    for (const Bytes& input : inputs_in(rest)) run_or_abort(target, input);
  } else if (verb == "body" && rest.size() == 1) {
    write_file("-", Input::parse(read_file(rest[0])).body);
  } else if (verb == "seeds" && rest.size() == 1) {
    write_each(seeds_of(target), rest[0]);
  } else if (verb == "unpack" && rest.size() > 1) {
    write_each(inputs_in(rest.subspan(1)), rest[0]);
  } else if (verb == "distill" && rest.size() > 1) {
    write_file(rest[0],
               pack(distill(target, inputs_in(rest.subspan(1)), corpus_seconds, corpus_bytes)));
  } else if (verb == "mutate" && rest.size() == 1) {
    serve_mutations(target, std::strtoull(rest[0].c_str(), nullptr, 10));
  } else {
    return false;
  }
  return true;
}

int run(Arguments arguments) {
  if (arguments.size() == 1 && arguments[0] == "list") {
    for (const Target& target : all_targets()) std::puts(target.name.c_str());
    return 0;
  }
  if (arguments.size() > 2 &&
      perform(arguments[0], find_target(arguments[1]), arguments.subspan(2))) {
    return 0;
  }
  const bool asked = arguments.size() == 1 && arguments[0] == "--help";
  std::fputs(usage, asked ? stdout : stderr);
  return asked ? 0 : 2;
}

}  // namespace
}  // namespace lzcheck::fuzz

int main(int argc, char** argv) {
  try {
    return lzcheck::fuzz::run(std::vector<std::string>(argv + 1, argv + argc));
  } catch (const lzcheck::UsageError& error) {
    std::fprintf(stderr, "%s: %s\n", argv[0], error.what());
    return 2;
  }
}
