#include "reference/difflz/encode.hpp"

#include "reference/difflz/phrase.hpp"
#include "reference/difflz/writer.hpp"
#include "reference/lz77/gutmann_matcher.hpp"
#include "reference/payload_size.hpp"

namespace lzcheck::reference::difflz {
namespace {

class Encoder {
 public:
  /// `text` is a zero byte, for the first phrase to refer to, and then the data.
  Encoder(DifflzVariant variant, ByteView text)
      : variant_(variant), text_(text), matcher_(text, {window, min_match}), writer_(variant) {}

  /// Section 2: "A phrase consists of the initial position code, a sequence of zero symbols and a
  /// terminating non-zero symbol." The end of the file terminates the last phrase.
  Bytes with_overrun() {
    while (true) {
      begin_phrase();
      std::size_t matched = 0;
      do {
        matched = emit_zeros();
        if (at_end()) return finish();
        emit_difference();
      } while (variant_ == DifflzVariant::vq && matched >= vq_run);  // Section 4.
    }
  }

  /// Section 3: "Omit the over-run byte and allow the non-zero byte of the next displacement to
  /// terminate the current phrase. Literals are handled by allowing the first byte of a phrase to
  /// be non-zero."
  Bytes without_overrun() {
    while (!at_end()) {
      begin_phrase();
      if (emit_zeros() == 0) emit_difference();
    }
    return finish();
  }

 private:
  bool at_end() const { return position_ == text_.size(); }

  void begin_phrase() {
    displacement_ = choose_displacement();
    writer_.displacement(displacement_);
  }

  std::uint32_t choose_displacement() {
    if (at_end()) return 1;
    // Section 2: "The longest earlier phrase which matches the text to come."
    const Match match = matcher_.closest_longest(position_);
    if (match.length > 0) return match.distance;
    // Section 3: "The last occurrence of each byte value, if it is sufficiently close."
    for (std::uint32_t back = 1; back <= 127 && back <= position_; ++back) {
      if (text_[position_ - back] == text_[position_]) return back;
    }
    // "It is simplest to just emit a displacement of 1."
    return 1;
  }

  /// "The difference (exclusive-OR) between the known byte in the reference phrase and the
  /// corresponding byte in the current phrase."
  unsigned difference() const { return text_[position_] ^ text_[position_ - displacement_]; }

  void emit_difference() {
    writer_.data(difference());
    ++position_;
  }

  std::size_t emit_zeros() {
    std::size_t count = 0;
    for (; !at_end() && difference() == 0; ++count) emit_difference();
    return count;
  }

  Bytes finish() {
    writer_.data(end_of_file);
    return writer_.payload();
  }

  DifflzVariant variant_;
  ByteView text_;
  GutmannMatcher matcher_;
  Writer writer_;
  std::size_t position_ = 1;
  std::uint32_t displacement_ = 1;
};

}  // namespace

Bytes encode(DifflzVariant variant, ByteView data) {
  check_payload_size(data);
  Bytes text = {0};
  append(text, data);
  Encoder encoder(variant, text);
  return variant == DifflzVariant::no_overrun ? encoder.without_overrun() : encoder.with_overrun();
}

}  // namespace lzcheck::reference::difflz
