#pragma once

#include <stdexcept>
#include <utility>

#include "conformance/bytewise/phrases.hpp"
#include "conformance/planting/testing/planting.hpp"

// The mistakes that a codec of any byte-aligned format can make with literals and matches.
namespace lzcheck::conformance::bytewise {

/// The name of the one mistake that is switched on.
inline std::string planted_fault;

inline bool has(std::string_view fault) { return fault == planted_fault; }

/// Appends the faults that `names` lists, with blanks between them.
void list_faults(std::vector<planting::Fault>& faults, planting::Fault kind,
                 std::string_view names);

/// Those of Window and of faulty_parse().
extern const std::string_view window_faults;
extern const std::string_view parse_faults;

struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct NoRoom : Refusal {
  NoRoom() : Refusal("the output does not fit") {}
};

inline void refuse_if(bool is_wrong, const char* reason) {
  if (is_wrong) throw Refusal(reason);
}

/// Takes bytes from the front of `input`, and refuses if there are too few.
ByteView take(ByteView& input, std::uint64_t count);

/// Of at most four bytes.
std::uint64_t take_number(ByteView& input, std::size_t size);

/// A decoder's output buffer, with the data that came before it.
class Window {
 public:
  explicit Window(ByteBuffer buffer, ByteView history = {}) : buffer_(buffer), history_(history) {}

  void literals(ByteView bytes);
  void match(std::uint64_t length, std::uint64_t offset);

  ByteView data() const { return buffer_.first(size_); }
  std::size_t room() const { return buffer_.size() - size_; }

 private:
  /// Whether the offset is legal. If not it refuses, or does what the fault has it do.
  bool check_offset(std::size_t length, std::uint64_t offset);

  ByteBuffer buffer_;
  ByteView history_;
  std::size_t size_ = 0;
};

/// A greedy parse of `data` from `start` on. No match starts in its last `no_start` bytes, nor
/// covers any of its last `last_literals`. Offsets are at most 65,535.
Phrases faulty_parse(ByteView data, std::size_t start, std::size_t no_start,
                     std::size_t last_literals);

}  // namespace lzcheck::conformance::bytewise
