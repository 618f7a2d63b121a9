#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace lzcheck::research::channel {

/// Both implementations give the same reason for the same input.
enum class Reason {
  too_few_choices,      ///< The text cannot carry what it is asked to.
  no_message,           ///< Neither channel starts with a message whose check value is right.
  not_signed,           ///< The channel does not start with a signature.
  wrong_tag,            ///< The tag is not that of this key and this content.
  altered,              ///< The content is right, but the file is not as it was written.
  not_protected,        ///< There is no header of a protected file, even after mending.
  beyond_repair,        ///< There is such a header, but the rest cannot be restored.
  unsupported_version,  ///< The format version is unknown.
};

/// The stable name of a reason, as the vectors' manifest spells it.
constexpr std::string_view name_of(Reason reason) {
  // clang-format off
  switch (reason) {
    case Reason::too_few_choices: return "too-few-choices";
    case Reason::no_message: return "no-message";
    case Reason::not_signed: return "not-signed";
    case Reason::wrong_tag: return "wrong-tag";
    case Reason::altered: return "altered";
    case Reason::not_protected: return "not-protected";
    case Reason::beyond_repair: return "beyond-repair";
    case Reason::unsupported_version: return "unsupported-version";
  }
  // clang-format on
  return "unknown";
}

/// A negative verdict of the side channel. A fault in the gzip file itself is a DataError.
class Refusal : public std::runtime_error {
 public:
  Refusal(Reason reason, const std::string& cause) : std::runtime_error(cause), reason_(reason) {}

  Reason reason() const { return reason_; }

 private:
  Reason reason_;
};

}  // namespace lzcheck::research::channel
