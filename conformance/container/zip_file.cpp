#include "conformance/container/zip_file.hpp"

#include "lzcheck/error.hpp"
#include "optimized/kernels/checksums.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::zip {
namespace {

/// Each is a value and its width in bytes.
Bytes fields(std::initializer_list<std::pair<std::uint64_t, std::size_t>> values) {
  Bytes bytes;
  for (const auto& [value, width] : values) append(bytes, to_little_endian(value, width));
  return bytes;
}

}  // namespace

std::uint32_t crc32_of(const Content& data) {
  std::uint32_t crc = 0;
  const std::unique_ptr<Source> source = data.open();
  for (ByteView chunk = source->next(); !chunk.empty(); chunk = source->next())
    crc = optimized::crc32(chunk, crc);
  return crc;
}

Content file_of(std::uint16_t method, const Content& stream, const Content& data) {
  constexpr std::string_view name = "data";
  constexpr unsigned version = 21;
  constexpr unsigned first_of_january_1980 = 0x21;
  // Both headers have these, from the version needed to the length of the extra field.
  const Bytes description = fields({{version, 2},
                                    {0, 2},
                                    {method, 2},
                                    {0, 2},
                                    {first_of_january_1980, 2},
                                    {crc32_of(data), 4},
                                    {stream.size(), 4},
                                    {data.size(), 4},
                                    {name.size(), 2},
                                    {0, 2}});
  Content file(to_bytes(local_signature));
  file.append(description).append(to_bytes(name)).append(stream);
  const std::uint64_t directory = file.size();
  file.append(to_bytes(central_signature)).append(fields({{version, 2}})).append(description);
  file.append(Bytes(14)).append(to_bytes(name));  // No comment or attributes; the offset is 0.
  const Bytes end =
      fields({{0, 4}, {1, 2}, {1, 2}, {file.size() - directory, 4}, {directory, 4}, {0, 2}});
  return file.append(to_bytes(end_signature)).append(end);
}

Entry first_entry(ByteView file) {
  const Directory directory = directory_of(file);
  if (directory.fault) throw DataError(*directory.fault);
  if (directory.entries.empty()) throw DataError(ErrorKind::truncated, 0, "it has no entry");
  const Entry& entry = directory.entries.front();
  if (entry.fault) throw DataError(*entry.fault);
  return entry;
}

}  // namespace lzcheck::conformance::zip
