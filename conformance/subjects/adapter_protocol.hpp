#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "conformance/subjects/subject.hpp"
#include "lzcheck/error.hpp"

// The messages of docs/adapters.md.
namespace lzcheck::conformance {

class ProtocolError : public UsageError {
 public:
  using UsageError::UsageError;
};

struct Message {
  std::string header;
  Bytes body;
};

Bytes hello_message(std::string_view codec, bool raw);

/// `parameters` are those that the adapter is to be told.
Bytes request_message(const Request& request, std::uint64_t id, const Parameters& parameters = {});

/// Collects one message from chunks, refusing nonsense as soon as it shows.
class MessageReader {
 public:
  /// A longer body is not kept: the message ends at its length, with `overlong()`.
  explicit MessageReader(std::uint64_t max_body) : max_body_(max_body) {}

  /// Returns the message once it is whole. Throws ProtocolError.
  std::optional<Message> add(ByteView chunk);

  bool overlong() const { return overlong_; }
  bool started() const { return !received_.empty(); }

 private:
  std::optional<std::size_t> length_at(std::size_t offset) const;

  std::uint64_t max_body_;
  Bytes received_;
  bool overlong_ = false;
};

/// These throw ProtocolError.
void check_reply_header(const Message& message, std::uint64_t id);
Capabilities parse_greeting(const Message& message);
Reply parse_reply(const Message& message, const Request& request, std::uint64_t id,
                  const Capabilities& capabilities);

}  // namespace lzcheck::conformance
