// The adapter for libarchive's LZ4 filter, with the format `raw`, which is data and nothing else.

#include <archive.h>
#include <archive_entry.h>

#include <memory>

#include "streaming.hpp"

namespace lzcheck::adapter {
namespace {

using Archive = std::unique_ptr<archive, int (*)(archive*)>;

Reply refusal(const Archive& object) {
  const char* const reason = archive_error_string(object.get());
  return Reply::reject(reason != nullptr ? reason : "no reason given");
}

la_ssize_t read_chunk(archive* /*reader*/, void* chunks, const void** start) {
  const std::span<const std::uint8_t> chunk = static_cast<InputChunks*>(chunks)->next();
  *start = chunk.data();
  return static_cast<la_ssize_t>(chunk.size());
}

Reply decode(const Request& request) {
  InputChunks chunks(request);
  const Archive reader(archive_read_new(), archive_read_free);
  archive_read_support_filter_lz4(reader.get());
  archive_read_support_format_raw(reader.get());
  archive_read_support_format_empty(reader.get());
  if (archive_read_open(reader.get(), &chunks, nullptr, read_chunk, nullptr) != ARCHIVE_OK)
    return refusal(reader);
  // Input that no filter recognises would be passed through as it is.
  if (archive_filter_code(reader.get(), 0) != ARCHIVE_FILTER_LZ4)
    return Reply::reject("not recognised as LZ4");
  archive_entry* entry = nullptr;
  const int status = archive_read_next_header(reader.get(), &entry);
  if (status == ARCHIVE_EOF) return {};
  if (status != ARCHIVE_OK) return refusal(reader);
  Reply reply;
  const OutputBuffer buffer(1 << 16);
  const std::span<std::uint8_t> room = buffer.span();
  while (const la_ssize_t count = archive_read_data(reader.get(), room.data(), room.size())) {
    if (count < 0) return refusal(reader);
    reply.body.insert(reply.body.end(), room.data(), room.data() + count);
    if (reply.body.size() > request.limit()) return Reply::full();
  }
  return reply;
}

la_ssize_t append(archive* /*writer*/, void* output, const void* start, std::size_t size) {
  Bytes& bytes = *static_cast<Bytes*>(output);
  const auto* const first = static_cast<const std::uint8_t*>(start);
  bytes.insert(bytes.end(), first, first + size);
  return static_cast<la_ssize_t>(size);
}

std::string filter_options(const Request& request) {
  std::string options = "compression-level=" + request.text("level", "1") +
                        ",block-size=" + request.text("option:block-size", "7");
  for (const std::string name : {"block-dependence", "block-checksum"}) {
    if (request.text("option:" + name, "off") == "on") options += "," + name;
  }
  return options;
}

Reply encode(const Request& request) {
  Reply reply;
  const Archive writer(archive_write_new(), archive_write_free);
  const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                       archive_entry_free);
  archive_entry_set_filetype(entry.get(), AE_IFREG);
  archive_write_add_filter_lz4(writer.get());
  archive_write_set_format_raw(writer.get());
  archive_write_set_bytes_in_last_block(writer.get(), 1);  // No padding, as a tape would need.
  if (archive_write_set_options(writer.get(), filter_options(request).c_str()) != ARCHIVE_OK ||
      archive_write_open(writer.get(), &reply.body, nullptr, append, nullptr) != ARCHIVE_OK ||
      archive_write_header(writer.get(), entry.get()) != ARCHIVE_OK)
    return refusal(writer);
  for (InputChunks chunks(request); chunks.left() > 0;) {
    const std::span<const std::uint8_t> chunk = chunks.next();
    if (archive_write_data(writer.get(), chunk.data(), chunk.size()) < 0) return refusal(writer);
  }
  if (archive_write_close(writer.get()) != ARCHIVE_OK) return refusal(writer);
  return reply.body.size() > request.limit() ? Reply::full() : reply;
}

}  // namespace
}  // namespace lzcheck::adapter

int main() {
  using namespace lzcheck::adapter;
  const std::string all =
      "decode encode input-chunks levels=1,9 option:block-size=7,4 "
      "option:block-dependence=off,on option:block-checksum=off,on";
  return serve({archive_version_string(), {{"lz4", all}}, decode, encode});
}
