#include "reference/difflz/decode.hpp"

#include <algorithm>

#include "lzcheck/error.hpp"
#include "reference/difflz/models.hpp"

namespace lzcheck::reference::difflz {
namespace {

class Decoder {
 public:
  Decoder(DifflzVariant variant, ByteView payload, const Settings& settings,
          const Observer& observer)
      : variant_(variant),
        limit_(std::min<std::uint64_t>(settings.max_output, max_payload_data)),
        observer_(observer),
        models_(variant),
        coder_(payload) {}

  Decoded with_overrun() {
    while (true) {
      read(models_.first_component());
      begin_phrase();
      std::size_t matched = 0;
      do {
        read(models_.data());
        matched = copy_while_zero();
        if (symbol_ == end_of_file) {
          end_phrase(before_symbol_);
          return finish();
        }
        apply_difference();
      } while (variant_ == DifflzVariant::vq && matched >= vq_run);
      end_phrase(coder_);
    }
  }

  /// The symbol that ends a phrase is the first of the next.
  Decoded without_overrun() {
    read(models_.data());
    while (symbol_ != end_of_file) {
      begin_phrase();
      read(models_.data());
      if (symbol_ == end_of_file) {
        throw DataError(ErrorKind::invalid_symbol, before_symbol_.offset(),
                        "the end-of-file symbol follows a displacement");
      }
      if (copy_while_zero() > 0) {
        end_phrase(before_symbol_);
      } else {
        apply_difference();
        end_phrase(coder_);
        read(models_.data());
      }
    }
    return finish();
  }

 private:
  void read(HalvingModel& model) {
    before_symbol_ = coder_;
    symbol_ = model.decode(coder_);
  }

  /// The symbol just read is the displacement's first component.
  void begin_phrase() {
    const std::uint64_t offset = before_symbol_.offset();
    const bool two_components = symbol_ > 127;
    std::uint32_t displacement = symbol_ % 128;
    if (two_components) displacement += 128 * models_.second_component().decode(coder_);
    if (displacement < (two_components ? 128 : 1)) {
      throw DataError(ErrorKind::invalid_symbol, offset, "a displacement's last component is 0");
    }
    if (displacement > window || displacement > text_.size()) {
      throw DataError(ErrorKind::distance_too_far, offset,
                      "a displacement of " + std::to_string(displacement) + " reaches outside " +
                          (displacement > window ? "the window" : "the data"));
    }
    phrase_ = {.position = text_.size() - 1,
               .displacement = displacement,
               .start = before_symbol_.bits(),
               .displacement_bits = coder_.bits() - before_symbol_.bits()};
  }

  std::size_t copy_while_zero() {
    std::size_t count = 0;
    for (; symbol_ == 0; ++count) {
      apply_difference();
      read(models_.data());
    }
    return count;
  }

  void apply_difference() {
    if (text_.size() - 1 == limit_) {
      throw DataError(ErrorKind::output_limit, coder_.offset(),
                      "the output would exceed the limit of " + std::to_string(limit_) + " bytes");
    }
    const std::uint8_t known = text_[text_.size() - phrase_.displacement];
    text_.push_back(static_cast<std::uint8_t>(known ^ symbol_));
    if (symbol_ != 0) ++phrase_.mismatches;
  }

  void end_phrase(const RangeDecoder& end) {
    if (!observer_) return;
    phrase_.bytes = ByteView(text_).subspan(1 + phrase_.position);
    phrase_.data_bits = std::max(0.0, end.bits() - phrase_.start - phrase_.displacement_bits);
    observer_(phrase_);
  }

  Decoded finish() const {
    const std::size_t consumed = coder_.finish();
    return {to_bytes(ByteView(text_).subspan(1)), consumed};
  }

  DifflzVariant variant_;
  std::uint64_t limit_;
  const Observer& observer_;
  Models models_;
  RangeDecoder coder_;
  RangeDecoder before_symbol_ = coder_;
  unsigned symbol_ = 0;
  Phrase phrase_;
  Bytes text_ = {0};  ///< A zero byte, and then the data.
};

}  // namespace

Decoded decode(DifflzVariant variant, ByteView payload, const Settings& settings,
               const Observer& observer) {
  Decoder decoder(variant, payload, settings, observer);
  return variant == DifflzVariant::no_overrun ? decoder.without_overrun() : decoder.with_overrun();
}

}  // namespace lzcheck::reference::difflz
