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
  std::uint64_t passed_on = 0;  ///< The size of a body that went to a sink, and so is not here.

  std::uint64_t body_size() const { return body.size() + passed_on; }
};

Bytes hello_message(std::string_view codec, bool raw);

/// `parameters` are those that the adapter is to be told.
Content request_message(const Request& request, std::uint64_t id,
                        const Parameters& parameters = {});

/// Collects one message from chunks, refusing nonsense as soon as it shows.
class MessageReader {
 public:
  /// A longer body is not kept: the message ends at its length, with `overlong()`. The body of an
  /// `ok` goes to `data` as it arrives, if that is given.
  explicit MessageReader(std::uint64_t max_body, Sink* data = nullptr)
      : max_body_(max_body), data_(data) {}

  /// Returns the message once it is whole. Throws ProtocolError.
  std::optional<Message> add(ByteView chunk);

  bool overlong() const { return overlong_; }
  bool started() const { return !received_.empty(); }

 private:
  std::optional<std::size_t> length_at(std::size_t offset) const;

  std::size_t head_size() const;
  void check_header_length(ByteView unread) const;

  std::uint64_t max_body_;
  Sink* data_;
  Bytes received_;                  ///< Up to the body.
  std::optional<Message> message_;  ///< Once the body's length is known.
  bool overlong_ = false;
};

/// These throw ProtocolError.
void check_reply_header(const Message& message, std::uint64_t id);
Capabilities parse_greeting(const Message& message);
Reply parse_reply(const Message& message, const Request& request, std::uint64_t id,
                  const Capabilities& capabilities);

}  // namespace lzcheck::conformance
