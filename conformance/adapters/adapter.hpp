#pragma once

// The adapter's side of the protocol in docs/adapters.md. It needs the standard library alone: copy
// it beside your own adapter, with streaming.hpp if your codec takes chunks.

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <vector>

namespace lzcheck::adapter {

using Bytes = std::vector<std::uint8_t>;

struct Request {
  std::string codec;
  std::string verb;
  std::map<std::string, std::string> fields;
  Bytes dictionary;
  Bytes input;

  std::optional<std::size_t> number(const std::string& key) const {
    if (!fields.contains(key)) return std::nullopt;
    return std::stoull(fields.at(key));
  }
  int small_number(const std::string& key, int otherwise) const {
    return fields.contains(key) ? std::stoi(fields.at(key)) : otherwise;
  }
  std::string text(const std::string& key, const std::string& otherwise) const {
    return fields.contains(key) ? fields.at(key) : otherwise;
  }
  /// The entries of `KEY=A,B,...`, or none if the key is absent.
  std::vector<std::string> list(const std::string& key) const {
    std::vector<std::string> entries;
    std::istringstream all(text(key, ""));
    for (std::string entry; std::getline(all, entry, ',');) entries.push_back(entry);
    return entries;
  }
  std::size_t limit() const { return number("limit").value(); }
  /// Whether to reset the object that served the last request of this verb, and use it again.
  bool reuse() const { return fields.contains("reuse"); }
};

struct Reply {
  /// What the library retrieved of the first gzip member's header. Texts have no NUL.
  struct GzipHeader {
    std::uint64_t mtime = 0;
    std::optional<Bytes> extra = {};
    std::optional<Bytes> name = {};
    std::optional<Bytes> comment = {};
  };

  std::string verb = "ok";
  Bytes body = {};
  std::size_t consumed = 0;
  std::size_t flushed = 0;
  std::vector<std::size_t> marks = {};     ///< The output's size after each flush of `steps=`.
  std::optional<std::size_t> bound = {};   ///< The library's promise for the output's size.
  std::optional<std::size_t> paused = {};  ///< The output's size at `pause=`.
  bool unfinished = false;                 ///< The only reason to reject is that input ran out.
  std::optional<GzipHeader> gzip_header = {};

  static Reply reject(const std::string& reason) {
    return {"reject", {reason.begin(), reason.end()}};
  }
  static Reply full() { return {"full"}; }

  /// The header of the message that answers request `id`.
  std::string header_for(const std::string& id) const {
    std::ostringstream header;
    header << verb << " id=" << id << " consumed=" << consumed << " flushed=" << flushed;
    for (std::size_t i = 0; i < marks.size(); ++i) header << (i == 0 ? " marks=" : ",") << marks[i];
    if (bound) header << " bound=" << *bound;
    if (paused) header << " paused=" << *paused;
    if (unfinished) header << " unfinished=1";
    if (!gzip_header) return header.str();
    header << " mtime=" << gzip_header->mtime << std::hex;
    const auto add_field = [&](const char* key, const std::optional<Bytes>& field) {
      if (!field) return;
      header << ' ' << key << '=';
      for (const std::uint8_t byte : *field) header << byte / 16 << byte % 16;
    };
    add_field("extra", gzip_header->extra);
    add_field("name", gzip_header->name);
    add_field("comment", gzip_header->comment);
    return header.str();
  }
};

struct Adapter {
  std::string name;                                 ///< With the library's version.
  std::map<std::string, std::string> capabilities;  ///< For each codec that it speaks.
  std::function<Reply(const Request&)> decode;
  std::function<Reply(const Request&)> encode;
};

/// Whether another gzip member follows the one that ends at `offset`.
inline bool member_follows(const Request& request, std::size_t offset) {
  return request.codec == "gzip" && offset < request.input.size() && request.input[offset] == 0x1F;
}

inline std::optional<Bytes> read_field() {
  std::array<std::uint8_t, 4> digits = {};
  if (std::fread(digits.data(), 1, digits.size(), stdin) != digits.size()) return std::nullopt;
  std::size_t size = 0;
  for (const std::uint8_t digit : digits) size = size << 8 | digit;
  Bytes field(size);
  if (size > 0 && std::fread(field.data(), 1, size, stdin) != size) return std::nullopt;
  return field;
}

inline Request parse_request(const std::string& header, std::span<const std::uint8_t> body) {
  Request request;
  std::istringstream words(header);
  words >> request.verb;
  for (std::string word; words >> word;) {
    request.fields[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
  }
  // Each gets a buffer of its exact size, so that ASan sees any read past the end.
  const auto middle = body.begin() + request.small_number("dictionary", 0);
  request.dictionary = Bytes(body.begin(), middle);
  request.input = Bytes(middle, body.end());
  return request;
}

inline std::optional<Request> read_request() {
  const std::optional<Bytes> header = read_field();
  const std::optional<Bytes> body = header ? read_field() : std::nullopt;
  if (!body) return std::nullopt;
  return parse_request({header->begin(), header->end()}, *body);
}

template <class Body>
void write_message(const std::string& header, const Body& body) {
  const auto write_field = [](const auto& field) {
    for (const int shift : {24, 16, 8, 0})
      std::putchar(static_cast<std::uint8_t>(field.size() >> shift));
    if (!field.empty()) std::fwrite(field.data(), 1, field.size(), stdout);
  };
  write_field(header);
  write_field(body);
  std::fflush(stdout);
}

/// Answers requests until standard input ends. Returns the program's exit code.
inline int serve(const Adapter& adapter) {
  const std::optional<Request> hello = read_request();
  if (!hello) return 1;
  const std::string codec = hello->fields.at("codec");
  if (!adapter.capabilities.contains(codec)) {
    write_message("unsupported", adapter.name + " has no " + codec);
    return 0;
  }
  write_message("ready " + adapter.capabilities.at(codec), adapter.name);
  while (std::optional<Request> request = read_request()) {
    request->codec = codec;
    const Reply reply =
        request->verb == "decode" ? adapter.decode(*request) : adapter.encode(*request);
    write_message(reply.header_for(request->fields.at("id")), reply.body);
  }
  return 0;
}

/// Memory that is not cleared, since a limit is usually far above what is written.
class OutputBuffer {
 public:
  explicit OutputBuffer(std::size_t size) : bytes_(new std::uint8_t[size], size) {}

  /// Of the request's limit, with its marker, if it has one, at both ends.
  explicit OutputBuffer(const Request& request) : OutputBuffer(request.limit()) {
    marker_ = request.number("marker");
    const std::size_t marked = request.number("marked").value_or(0);
    mark(bytes_.first(marked));
    mark(bytes_.last(marked));
  }
  OutputBuffer(const OutputBuffer&) = delete;
  OutputBuffer& operator=(const OutputBuffer&) = delete;
  ~OutputBuffer() { delete[] bytes_.data(); }

  std::span<std::uint8_t> span() const { return bytes_; }
  Bytes first(std::size_t count) const { return {bytes_.data(), bytes_.data() + count}; }

  /// Puts the marker back in a part that is used again.
  void mark(std::span<std::uint8_t> part) const {
    if (marker_) std::ranges::fill(part, static_cast<std::uint8_t>(*marker_));
  }

 private:
  std::span<std::uint8_t> bytes_;
  std::optional<std::size_t> marker_;
};

/// Room for one field of a gzip header. The adapter aborts if the library has written past it.
class GzipFieldBuffer {
 public:
  explicit GzipFieldBuffer(std::size_t room) : room_(room), bytes_(room + guard_size, filler) {}
  GzipFieldBuffer(const GzipFieldBuffer&) = delete;
  GzipFieldBuffer& operator=(const GzipFieldBuffer&) = delete;
  ~GzipFieldBuffer() {
    const auto is_filler = [](std::uint8_t byte) { return byte == filler; };
    if (std::ranges::all_of(std::span(bytes_).last(guard_size), is_filler)) return;
    std::fputs("the library wrote past the room for a field of the gzip header\n", stderr);
    std::abort();
  }

  std::uint8_t* data() { return bytes_.data(); }
  /// As much of a field of `size` bytes as there was room for.
  Bytes first(std::size_t size) const {
    return {bytes_.data(), bytes_.data() + std::min(size, room_)};
  }
  /// The bytes before the NUL, or all of the room if it has none.
  Bytes text() const { return {bytes_.data(), std::find(bytes_.data(), bytes_.data() + room_, 0)}; }

 private:
  static constexpr std::size_t guard_size = 1024;
  static constexpr std::uint8_t filler = 0xA5;

  std::size_t room_;
  Bytes bytes_;
};

}  // namespace lzcheck::adapter
