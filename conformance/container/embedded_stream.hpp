#pragma once

#include <optional>
#include <string>
#include <vector>

#include "conformance/registry/registry.hpp"

// The compressed streams inside a PNG or a ZIP file.
namespace lzcheck::conformance {

struct EmbeddedStream {
  /// What a ZIP file says of an entry's data.
  struct Declared {
    std::uint64_t size;
    std::uint32_t crc32;
  };

  std::string name = {};   ///< From the file, and so of any bytes.
  std::string place = {};  ///< "3 chunks from byte 33".
  std::vector<ByteView> pieces = {};
  const Codec* codec = nullptr;  ///< Null for data that is stored, or that cannot be read.
  std::string unread = {};       ///< Why it cannot be read: "encrypted".
  std::optional<Declared> declared = {};
  std::optional<DataError> fault = {};  ///< Of the file, in what belongs to this stream.
};

struct EmbeddedStreams {
  std::string format;
  std::vector<EmbeddedStream> streams = {};
  std::optional<DataError> fault = {};  ///< What ended the search for more.
};

/// These throw for no fault of the file. No two streams share a byte, whatever the file claims.
EmbeddedStreams streams_in_png(ByteView file);
EmbeddedStreams streams_in_zip(ByteView file);

/// Whether a ZIP file's directory ends the file, as it also does after a self-extracting program.
bool ends_like_a_zip_file(ByteView file);

}  // namespace lzcheck::conformance
