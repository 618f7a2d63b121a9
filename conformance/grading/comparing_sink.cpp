#include "conformance/grading/comparing_sink.hpp"

#include <fmt/core.h>

#include <cstring>

#include "support/text/escape.hpp"

namespace lzcheck::conformance {

void ComparingSink::write(ByteView chunk) {
  append(kept_, chunk.first(std::min(chunk.size(), keep_ - kept_.size())));
  while (!chunk.empty() && !wrong_ && size_ < expected_size_) {
    if (unmatched_.empty()) unmatched_ = expected_->next();
    const std::size_t count = std::min(chunk.size(), unmatched_.size());
    if (std::memcmp(chunk.data(), unmatched_.data(), count) != 0) {
      const auto [actual, expected] = std::ranges::mismatch(chunk, unmatched_);
      wrong_ = {size_ + static_cast<std::uint64_t>(actual - chunk.begin()), *expected, *actual};
    }
    chunk = chunk.subspan(count);
    unmatched_ = unmatched_.subspan(count);
    size_ += count;
  }
  size_ += chunk.size();
}

std::optional<std::uint64_t> ComparingSink::first_difference() const {
  if (wrong_) return wrong_->offset;
  if (size_ != expected_size_) return std::min(size_, expected_size_);
  return std::nullopt;
}

std::string ComparingSink::describe_difference() const {
  const std::string sizes =
      fmt::format("has {}, not {}", counted(size_, "byte"), with_commas(expected_size_));
  if (!wrong_)
    return fmt::format("{} at offset {}: it {}", size_ < expected_size_ ? "stops" : "goes on",
                       with_commas(std::min(size_, expected_size_)), sizes);
  return fmt::format("first differs at offset {} ({:#04x}, not {:#04x}){}",
                     with_commas(wrong_->offset), wrong_->actual, wrong_->expected,
                     size_ == expected_size_ ? "" : ", and " + sizes);
}

std::string ComparingSink::kind_of_difference() const {
  if (wrong_) return "has wrong bytes";
  return size_ < expected_size_ ? "is cut short" : "is too long";
}

}  // namespace lzcheck::conformance
