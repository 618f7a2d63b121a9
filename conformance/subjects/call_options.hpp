#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/vectors/content.hpp"

namespace lzcheck::conformance {

/// The bytes of input, or of room, for each call of the library. The last size repeats, and is not
/// 0. With no sizes, the subject takes everything at once.
using Chunks = std::vector<std::uint64_t>;

/// A size that no input or output reaches. An adapter is never sent more than the case can use.
inline constexpr std::uint64_t all_the_rest = 1U << 30;

/// With `flush`, an adapter is not given less room than this. zlib writes its mark again and again
/// if it has to, and adapters that do not declare `steps` were never asked to guard against that.
inline constexpr std::uint64_t least_room_for_plain_flush = 7;

/// Three fields of this size fit in the header of a reply.
inline constexpr std::uint64_t max_header_room = 512;

/// One thing that an encoder is told to do on its way through the input.
struct Step {
  enum class Kind { write, sync, full, level, finish };

  Kind kind = Kind::write;
  std::uint64_t number = 0;  ///< The bytes to write, or the new level.

  bool is_flush() const { return kind == Kind::sync || kind == Kind::full; }
  bool operator==(const Step&) const = default;
};

inline constexpr std::array<std::string_view, 5> step_names = {"write", "sync", "full", "level",
                                                               "finish"};

/// What an object is used for before it is reset and used again. It is made with the settings of
/// the call that follows, so that the subject has no reason to make another.
struct EarlierRequest {
  Content input;
  Bytes dictionary = {};
  std::optional<std::uint64_t> limit = {};  ///< A small one leaves the object half-way.
  std::optional<int> level = {};            ///< In place of the later call's.
  bool has_defaults = false;                ///< In place of the later call's window and options.
};

/// How a subject is to go about a task. Each field needs its capability.
struct CallOptions {
  Chunks input = {};
  Chunks output = {};
  std::optional<std::uint64_t> buffer = {};  ///< The exact size of the output buffer.
  std::shared_ptr<const EarlierRequest> earlier = {};

  // To encode.
  std::optional<int> level = {};
  std::optional<std::uint64_t> flush = {};  ///< After this many bytes of input. Never with steps.
  std::optional<int> window_bits = {};
  std::vector<Step> steps = {};  ///< The rest of the input follows them, but precedes `finish`.
  std::map<std::string, std::string> options = {};

  // To decode.
  std::optional<std::uint64_t> pause = {};  ///< After this many bytes of input.
  std::optional<std::uint64_t> header_room = {};
  std::optional<std::uint64_t> cut = {};    ///< The subject gets only so many bytes of the stream.
  std::optional<std::uint64_t> spare = {};  ///< Room beyond the size that travels outside.

  bool operator==(const CallOptions&) const = default;
};

/// The call's words in a request, each with a space before it: " level=0 steps=1,finish".
std::string words_of(const CallOptions& call);

/// The call as a person would tell it: "level 0; write 1 byte; finish with 5 bytes of room, as in
/// each call". `input_size` is that of the request. Empty for a call with no options.
std::string describe(const CallOptions& call, std::uint64_t input_size);

}  // namespace lzcheck::conformance
