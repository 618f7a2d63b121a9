#include "conformance/container/zip_file.hpp"

#include "lzcheck/error.hpp"
#include "optimized/kernels/checksums.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::zip {
namespace {

constexpr std::string_view local_signature = "PK\x03\x04";
constexpr std::string_view central_signature = "PK\x01\x02";
constexpr std::string_view end_signature = "PK\x05\x06";

/// Each is a value and its width in bytes.
Bytes fields(std::initializer_list<std::pair<std::uint64_t, std::size_t>> values) {
  Bytes bytes;
  for (const auto& [value, width] : values) append(bytes, to_little_endian(value, width));
  return bytes;
}

ByteView part_of(ByteView file, std::uint64_t offset, std::uint64_t size) {
  if (offset + size <= file.size()) return file.subspan(offset, size);
  throw DataError(ErrorKind::truncated, 8 * file.size(), "the file ends inside one of its records");
}

/// A function that gives a field of the record at `start`, from its offset and its width.
auto record_at(ByteView file, std::uint64_t start, std::string_view signature) {
  if (as_text(part_of(file, start, signature.size())) != signature)
    throw DataError(ErrorKind::bad_magic, 8 * start, "a record lacks its signature");
  return [=](std::size_t offset, std::size_t width) {
    return from_little_endian(part_of(file, start + offset, width));
  };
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
  const std::size_t end = as_text(file).rfind(end_signature);
  if (end == std::string_view::npos)
    throw DataError(ErrorKind::bad_magic, 0, "it has no central directory");
  const auto central =
      record_at(file, record_at(file, end, end_signature)(16, 4), central_signature);
  const std::uint64_t start = central(42, 4);
  const auto local = record_at(file, start, local_signature);
  return {static_cast<std::uint16_t>(central(10, 2)), central(16, 4), central(24, 4),
          part_of(file, start + 30 + local(26, 2) + local(28, 2), central(20, 4))};
}

}  // namespace lzcheck::conformance::zip
