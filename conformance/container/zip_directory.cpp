#include "conformance/container/zip_directory.hpp"

#include <algorithm>

#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::zip {
namespace {

constexpr std::string_view descriptor_signature = "PK\x07\x08";
constexpr std::string_view zip64_end_signature = "PK\x06\x06";
constexpr std::string_view zip64_locator_signature = "PK\x06\x07";

constexpr std::size_t local_size = 30;
constexpr std::size_t central_size = 46;
constexpr std::size_t end_size = 22;
constexpr std::size_t zip64_end_size = 56;
constexpr std::size_t zip64_locator_size = 20;

constexpr unsigned encrypted_flag = 1;
constexpr unsigned descriptor_flag = 8;

/// A field with this value stands for one in Zip64's extra field.
constexpr std::uint64_t see_zip64 = 0xFFFFFFFF;

bool has_signature(ByteView file, std::uint64_t offset, std::string_view signature) {
  return offset <= file.size() && as_text(file.subspan(offset)).starts_with(signature);
}

DataError cut_short(ByteView file) {
  return {ErrorKind::truncated, 8 * file.size(), "the file ends inside one of its records"};
}

/// Reads the fields of the record at an offset, and throws DataError for what is not there.
class Record {
 public:
  Record(ByteView file, std::uint64_t start, std::string_view signature) : file_(file) {
    if (start > file.size() || file.size() - start < signature.size()) throw cut_short(file);
    if (!has_signature(file, start, signature))
      throw DataError(ErrorKind::bad_magic, 8 * start, "a record lacks its signature");
    rest_ = file.subspan(start);
  }

  ByteView bytes(std::uint64_t offset, std::uint64_t size) const {
    if (offset + size > rest_.size()) throw cut_short(file_);
    return rest_.subspan(offset, size);
  }

  std::uint64_t number(std::uint64_t offset, std::size_t width) const {
    if (width == 8) return number(offset, 4) | number(offset + 4, 4) << 32;
    return from_little_endian(bytes(offset, width));
  }

 private:
  ByteView file_;
  ByteView rest_;
};

/// An entry as a header describes it, before its stream is found.
struct Description {
  Entry entry;
  std::uint64_t stream_size;
  std::uint64_t header_offset;
  bool has_descriptor;
  bool is_zip64 = false;
};

/// Both kinds of header have the same fields from `flags_at` on, and their name at `name_at`.
Description describe(const Record& header, std::size_t flags_at, std::size_t name_at,
                     std::uint64_t header_offset) {
  const std::uint64_t flags = header.number(flags_at, 2);
  const std::uint64_t name_size = header.number(flags_at + 20, 2);
  Description found = {{.name = as_text(header.bytes(name_at, name_size)),
                        .method = static_cast<std::uint16_t>(header.number(flags_at + 2, 2)),
                        .is_encrypted = (flags & encrypted_flag) != 0,
                        .crc32 = static_cast<std::uint32_t>(header.number(flags_at + 8, 4)),
                        .data_size = header.number(flags_at + 16, 4)},
                       header.number(flags_at + 12, 4),
                       header_offset,
                       (flags & descriptor_flag) != 0};
  const std::uint64_t end = name_at + name_size + header.number(flags_at + 22, 2);
  for (std::uint64_t at = name_at + name_size; at + 4 <= end; at += 4 + header.number(at + 2, 2)) {
    if (header.number(at, 2) != 1) continue;
    found.is_zip64 = true;
    std::uint64_t next = at + 4;
    for (std::uint64_t* field :
         {&found.entry.data_size, &found.stream_size, &found.header_offset}) {
      if (*field != see_zip64 || next + 8 > end) continue;
      *field = header.number(next, 8);
      next += 8;
    }
  }
  return found;
}

std::uint64_t stream_offset(ByteView file, std::uint64_t header_offset) {
  const Record local(file, header_offset, local_signature);
  const std::uint64_t size = local_size + local.number(26, 2) + local.number(28, 2);
  return header_offset + local.bytes(0, size).size();
}

void take_stream(ByteView file, std::uint64_t offset, std::uint64_t size, Entry& entry) {
  entry.offset = offset;
  entry.stream = file.subspan(offset, std::min<std::uint64_t>(size, file.size() - offset));
  if (entry.stream.size() < size) entry.fault = cut_short(file);
}

/// Gives each entry its stream. Sharing one among many is how a small file yields terabytes.
void find_streams(ByteView file, std::vector<Description>& found) {
  std::vector<Description*> in_order;
  for (Description& one : found) in_order.push_back(&one);
  std::ranges::stable_sort(in_order, {}, &Description::header_offset);
  std::uint64_t taken = 0;
  for (Description* one : in_order) {
    try {
      if (one->header_offset < taken) {
        throw DataError(ErrorKind::invalid_length, 8 * one->header_offset,
                        "the entry overlaps another");
      }
      take_stream(file, stream_offset(file, one->header_offset), one->stream_size, one->entry);
      taken = one->entry.offset + one->entry.stream.size();
    } catch (const DataError& error) {
      one->entry.fault = error;
    }
  }
}

/// The last one whose comment ends with the file or, unless `exactly`, before it.
std::optional<std::size_t> find_end_record(ByteView file, bool exactly) {
  if (file.size() < end_size) return std::nullopt;
  const std::size_t last = file.size() - end_size;
  for (std::size_t room = 0; room <= std::min<std::size_t>(last, 0xFFFF); ++room) {
    if (!has_signature(file, last - room, end_signature)) continue;
    const std::size_t comment = from_little_endian(file.subspan(last - room + 20, 2));
    if (exactly ? comment == room : comment <= room) return last - room;
  }
  return std::nullopt;
}

void read_central_directory(ByteView file, std::uint64_t end, std::vector<Description>& found) {
  const Record closing(file, end, end_signature);
  std::uint64_t size = closing.number(12, 4);
  std::uint64_t declared_start = closing.number(16, 4);
  if (has_signature(file, end - zip64_locator_size, zip64_locator_signature)) {
    const std::uint64_t locator = end - zip64_locator_size;
    end = locator - zip64_end_size;
    if (!has_signature(file, end, zip64_end_signature))
      end = Record(file, locator, zip64_locator_signature).number(8, 8);
    const Record wide(file, end, zip64_end_signature);
    size = wide.number(40, 8);
    declared_start = wide.number(48, 8);
  }
  if (size > end)
    throw DataError(ErrorKind::invalid_length, 8 * end, "the directory is larger than the file");
  // What was put before a finished file, such as a program, shifts all of its offsets.
  const std::uint64_t start = end - size;
  const std::uint64_t shift = start - std::min(declared_start, start);
  for (std::uint64_t at = start; at < end;) {
    const Record header(file, at, central_signature);
    found.push_back(describe(header, 8, central_size, header.number(42, 4)));
    found.back().header_offset =
        std::min<std::uint64_t>(found.back().header_offset, file.size()) + shift;
    at += central_size + header.number(28, 2) + header.number(30, 2) + header.number(32, 2);
  }
}

/// Takes the sizes from the descriptor that gives its own distance from `offset`, and returns the
/// descriptor's size.
std::uint64_t read_descriptor(ByteView file, std::uint64_t offset, Description& found) {
  const std::size_t width = found.is_zip64 ? 8 : 4;
  found.stream_size = UINT64_MAX;
  for (std::size_t at = as_text(file).find(descriptor_signature, offset);
       at != std::string_view::npos && file.size() - at >= 8 + 2 * width;
       at = as_text(file).find(descriptor_signature, at + 1)) {
    const Record descriptor(file, at, descriptor_signature);
    if (descriptor.number(8, width) != at - offset) continue;
    found.entry.crc32 = static_cast<std::uint32_t>(descriptor.number(4, 4));
    found.stream_size = at - offset;
    found.entry.data_size = descriptor.number(8 + width, width);
    break;
  }
  return 8 + 2 * width;
}

void read_local_headers(ByteView file, std::vector<Description>& found) {
  for (std::uint64_t at = 0; has_signature(file, at, local_signature);) {
    const std::uint64_t offset = stream_offset(file, at);
    Description& one =
        found.emplace_back(describe(Record(file, at, local_signature), 6, local_size, at));
    const std::uint64_t descriptor = one.has_descriptor ? read_descriptor(file, offset, one) : 0;
    at = offset + std::min<std::uint64_t>(one.stream_size, file.size()) + descriptor;
  }
}

}  // namespace

Directory directory_of(ByteView file) {
  Directory directory;
  std::vector<Description> found;
  try {
    std::optional<std::size_t> end = find_end_record(file, true);
    if (!end) end = find_end_record(file, false);
    if (!end) {
      throw DataError(ErrorKind::truncated, 8 * file.size(), "the file has no central directory");
    }
    read_central_directory(file, *end, found);
  } catch (const DataError& error) {
    directory.fault = error;
  }
  try {
    if (directory.fault && found.empty()) read_local_headers(file, found);
  } catch (const DataError&) {
    // The directory's fault already says that entries may be missing.
  }
  find_streams(file, found);
  for (Description& one : found) directory.entries.push_back(std::move(one.entry));
  return directory;
}

bool has_end_record(ByteView file) { return find_end_record(file, true).has_value(); }

}  // namespace lzcheck::conformance::zip
