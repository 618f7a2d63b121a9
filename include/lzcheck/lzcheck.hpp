#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lzcheck/codec.hpp"
#include "lzcheck/error.hpp"

// Every codec, by name: docs/library.md. A fault in a stream is a DataError. A codec, level or
// parameter that does not exist is a UsageError. Any number of threads may call at once.
namespace lzcheck {

/// This release, as "MAJOR.MINOR.PATCH".
std::string_view version();

/// The names that the functions below take, in any letter case.
std::vector<std::string> codec_names();

struct Options {
  int level = default_level;
  Parameters parameters = {};  ///< A container's header overrides these on decoding.
  ByteView dictionary = {};    ///< A preset dictionary, if the codec takes one.
  std::uint64_t max_output = default_max_output;  ///< Decoders refuse to write more than this.
  bool raw = false;        ///< Write or read the bare payload, without lzcheck's container.
  bool reference = false;  ///< Use the slow reference implementation. The output is the same.
  unsigned threads = 1;    ///< Container frames coded in parallel, 1 to 256. Same output.
};

Bytes compress(std::string_view codec, ByteView data, const Options& options = {});

/// Stops at the stream's end. If `consumed` is less than the input's size, other bytes follow.
Decoded decompress(std::string_view codec, ByteView stream, const Options& options = {});

/// The streaming forms, which use bounded memory unless `raw` is set. Decoded data is written
/// before its checksum is checked.
void compress(std::string_view codec, Source& input, Sink& output, const Options& options = {});

/// Returns the number of input bytes up to the stream's end.
std::uint64_t decompress(std::string_view codec, Source& input, Sink& output,
                         const Options& options = {});

}  // namespace lzcheck
