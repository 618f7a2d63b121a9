#include "conformance/formats/deflate/deflate_inspector.hpp"

#include <fmt/core.h>

#include "reference/deflate/prefix_code.hpp"

namespace lzcheck::conformance {

using reference::Field;

void DeflateInspector::element(const reference::Element& element) {
  offset_ = element.start / 8;
  switch (element.field) {
    case Field::cmf:
      window_ = std::min(window_, 256U << element.value / 16);
      break;
    case Field::id1:
      if (element.start > 0)
        warn(Oddity::several_members, "several gzip members",
             "one call of zlib's inflate or of libdeflate stops after the first");
      break;
    case Field::xlen:
      extra_.clear();
      extra_size_ = element.value;
      break;
    case Field::extra_byte:
      extra_.push_back(static_cast<std::uint8_t>(element.value));
      if (extra_.size() == extra_size_) check_extra_field(element);
      break;
    case Field::crc16:
      warn(Oddity::header_crc, "a header CRC", "gzip up to 1.2.4 gives its flag another meaning");
      break;
    case Field::hdist:
      if (element.value + 1 > 30)
        warn(Oddity::many_distances, "more than 30 distance codes", "zlib and GNU gzip refuse it");
      break;
    case Field::match:
      if (element.distance > window_ && !fault_) {
        fault_ = {"a match reaches beyond the declared window",
                  fmt::format("the match at byte {} has distance {}, but the declared window is {}",
                              offset_, element.distance, window_)};
      }
      if (element.value == 258 && element.symbol == 284) {
        warn(Oddity::long_258, "length 258 as symbol 284 plus 31",
             "RFC 1951 ends that symbol's range at 257, so a decoder that checks the range refuses "
             "it");
      }
      break;
    default:
      break;
  }
}

void DeflateInspector::codes(const reference::CodeLengths& /*literals*/,
                             const reference::CodeLengths& distances) {
  if (reference::unused_code_space(distances) > 0) {
    warn(Oddity::sparse_distances, "an empty or one-codeword distance code",
         "Windows Explorer refuses it");
  }
}

/// RFC 1952, 2.3.1.1: subfields, each with two bytes of id and two of length, fill the field.
void DeflateInspector::check_extra_field(const reference::Element& last) {
  std::size_t next = 0;
  while (next + 4 <= extra_.size())
    next += 4 + extra_[next + 2] + std::size_t{256} * extra_[next + 3];
  if (next != extra_.size() && !fault_) {
    fault_ = {
        "the extra field is no series of subfields",
        fmt::format("the subfields do not end with the extra field, at byte {}", last.end / 8)};
  }
}

void DeflateInspector::warn(Oddity oddity, std::string cause, std::string_view who_refuses) {
  if (oddity <= oddity_) return;
  oddity_ = oddity;
  std::string detail = fmt::format("{} (near byte {}): {}", cause, offset_, who_refuses);
  warning_ = {std::move(cause) + "; " + std::string(who_refuses), std::move(detail)};
}

}  // namespace lzcheck::conformance
