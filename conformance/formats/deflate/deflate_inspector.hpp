#pragma once

#include <optional>
#include <string>

#include "reference/deflate/observer.hpp"

namespace lzcheck::conformance {

/// Follows the reference through an encoder's stream, looking for what a decoder may let pass and
/// an encoder must not, or had better not, write.
class DeflateInspector final : public reference::Observer {
 public:
  struct Remark {
    std::string cause;
    std::string detail;
  };

  /// `window` is the greatest distance that the encoder was allowed.
  explicit DeflateInspector(std::uint32_t window) : window_(window) {}

  void element(const reference::Element& element) override;
  void codes(const reference::CodeLengths& literals,
             const reference::CodeLengths& distances) override;

  const std::optional<Remark>& fault() const { return fault_; }

  /// The legal but unportable thing that the most decoders refuse.
  const std::optional<Remark>& warning() const { return warning_; }

 private:
  /// The more widely refused, the later.
  enum class Oddity {
    none,
    long_258,
    header_crc,
    sparse_distances,
    several_members,
    many_distances
  };

  void check_extra_field(const reference::Element& last);
  void warn(Oddity oddity, std::string cause, std::string_view who_refuses);

  std::uint32_t window_;
  std::uint64_t offset_ = 0;
  Bytes extra_;
  std::size_t extra_size_ = 0;
  std::optional<Remark> fault_;
  std::optional<Remark> warning_;
  Oddity oddity_ = Oddity::none;
};

}  // namespace lzcheck::conformance
