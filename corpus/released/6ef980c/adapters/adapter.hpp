#pragma once

// The adapter's side of the protocol in docs/adapters.md. It needs the standard library alone: copy
// it beside your own adapter, with streaming.hpp if your codec takes chunks.

#include <array>
#include <cstdint>
#include <cstdio>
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
  std::size_t limit() const { return number("limit").value(); }
};

struct Reply {
  std::string verb = "ok";
  Bytes body = {};
  std::size_t consumed = 0;
  std::size_t flushed = 0;

  static Reply reject(const std::string& reason) {
    return {"reject", {reason.begin(), reason.end()}};
  }
  static Reply full() { return {"full"}; }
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

inline std::optional<Request> read_request() {
  const std::optional<Bytes> header = read_field();
  const std::optional<Bytes> body = header ? read_field() : std::nullopt;
  if (!body) return std::nullopt;
  Request request;
  std::istringstream words(std::string(header->begin(), header->end()));
  words >> request.verb;
  for (std::string word; words >> word;) {
    request.fields[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
  }
  // Each gets a buffer of its exact size, so that ASan sees any read past the end.
  const auto middle = body->begin() + request.small_number("dictionary", 0);
  request.dictionary = Bytes(body->begin(), middle);
  request.input = Bytes(middle, body->end());
  return request;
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
    write_message(reply.verb + " id=" + request->fields.at("id") + " consumed=" +
                      std::to_string(reply.consumed) + " flushed=" + std::to_string(reply.flushed),
                  reply.body);
  }
  return 0;
}

/// Memory that is not cleared, since a limit is usually far above what is written.
class OutputBuffer {
 public:
  explicit OutputBuffer(std::size_t size) : bytes_(new std::uint8_t[size], size) {}
  OutputBuffer(const OutputBuffer&) = delete;
  OutputBuffer& operator=(const OutputBuffer&) = delete;
  ~OutputBuffer() { delete[] bytes_.data(); }

  std::span<std::uint8_t> span() const { return bytes_; }
  Bytes first(std::size_t count) const { return {bytes_.data(), bytes_.data() + count}; }

 private:
  std::span<std::uint8_t> bytes_;
};

}  // namespace lzcheck::adapter
