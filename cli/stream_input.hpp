#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "conformance/registry/coding.hpp"

// Input that is not quite what a subcommand expects: text in place of a stream, or the reverse.
namespace lzcheck::cli {

/// Prints a line on standard error.
void remark(const std::string& text);

/// The path, or "standard input".
std::string name_of_input(const std::string& path);

/// `--hex` and `--base64`.
class Notation {
 public:
  void add_to(Command& command);

  /// Throws UsageError if both are given.
  bool is_text() const;

  /// The stream in a file, or nothing after a remark on where its text is wrong.
  std::optional<Bytes> read(const std::string& path) const;

 private:
  bool hex_ = false;
  bool base64_ = false;
};

/// So much of an input is enough for hint_at_input().
inline constexpr std::size_t bytes_for_a_hint = 4 * kibibyte;

/// What an input is that did not decode, if its start tells: text that needs `--hex` or `--base64`,
/// or a file of another format. `codec` is the one that the user named, if any.
std::optional<std::string> hint_at_input(ByteView start, const conformance::Codec* codec,
                                         const conformance::Coding& coding);

/// For a subcommand that takes plain data. `consequence` ends the sentence.
void warn_if_compressed(const std::string& name, ByteView data, std::string_view consequence);

}  // namespace lzcheck::cli
