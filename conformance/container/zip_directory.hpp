#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/error.hpp"

// Finds the entries of any ZIP file: PKWARE's APPNOTE, 4.3 to 4.5.3, with Zip64.
namespace lzcheck::conformance::zip {

inline constexpr std::string_view local_signature = "PK\x03\x04";
inline constexpr std::string_view central_signature = "PK\x01\x02";
inline constexpr std::string_view end_signature = "PK\x05\x06";

/// The method of an entry that is not compressed.
inline constexpr std::uint16_t stored = 0;

struct Entry {
  std::string_view name = {};
  std::uint16_t method = stored;
  bool is_encrypted = false;
  std::uint32_t crc32 = 0;
  std::uint64_t data_size = 0;
  std::uint64_t offset = 0;  ///< Of its stream in the file.
  ByteView stream = {};

  /// Why the stream is empty or cut short: it is not where it should be, or another entry has it.
  std::optional<DataError> fault = {};
};

struct Directory {
  std::vector<Entry> entries = {};
  std::optional<DataError> fault = {};  ///< Why entries may be missing.
};

/// As the central directory describes them or, where that is lost, as the local headers do. It
/// throws for no fault of the file, and no two streams share a byte.
Directory directory_of(ByteView file);

/// Whether the record that closes a central directory ends the file.
bool has_end_record(ByteView file);

}  // namespace lzcheck::conformance::zip
