#include "conformance/formats/deflate/faults/testing/faulty_decoder.hpp"
#include "conformance/formats/deflate/faults/testing/faulty_inflate.hpp"
#include "reference/deflate/checksums.hpp"

namespace lzcheck::conformance::faults {
namespace {

using enum Fault;
using reference::crc32;

enum Flg : std::uint32_t { ftext = 1, fhcrc = 2, fextra = 4, fname = 8, fcomment = 16 };

class GzipReader : FaultyPart {
 public:
  GzipReader(Fault fault, Input& input) : FaultyPart(fault), input_(input), codes_(fault) {}

  Bytes run() {
    do {
      try {
        read_member();
      } catch (const EndOfInput&) {
        refuse_if(members_ == 0 || !(has(later_member_fault_ignored) ||
                                     (has(later_header_cut_accepted) && in_header_)));
        break;
      } catch (const Refusal&) {
        refuse_if(members_ == 0 || !has(later_member_fault_ignored));
        break;
      }
      ++members_;
    } while (member_follows());
    return std::move(output_);
  }

 private:
  bool member_follows() const {
    if (has(only_first_member_read) || (has(empty_member_ends_file) && member_size_ == 0))
      return false;
    if (has(member_count_of_8_bits) && members_ > 255) return false;
    const std::size_t next = input_.offset() / 8;
    if (has(member_at_buffer_edge_missed) && next % 65536 == 0) return false;
    return input_.bits_left() > 0 && input_.bytes()[next] == 31;
  }

  void read_member() {
    in_header_ = true;
    const std::uint32_t flg = read_header();
    in_header_ = false;
    codes_.reset();
    const std::size_t start = input_.offset();
    Bytes data = faulty_inflate(fault(), input_, leftover_history(), codes_);
    is_stored_ = input_.bytes()[start / 8] / 2 % 4 == 0;
    empty_members_ += data.empty() ? 1 : 0;
    refuse_if(has(many_empty_members_refused) && empty_members_ > 100);
    member_size_ = data.size();
    read_trailer(data);
    if (has(ftext_converts_line_ends) && (flg & ftext) != 0) std::erase(data, '\r');
    append(output_, data);
  }

  Bytes leftover_history() const {
    if (has(history_left_over_between_members)) return output_;
    if (!has(ring_left_over_between_members) || member_size_ < 32768) return {};
    // The write position restarts at 0, but the ring buffer still holds the previous member.
    Bytes ring(32768);
    const ByteView member = ByteView(output_).last(member_size_);
    for (std::size_t i = 0; i < member.size(); ++i) ring[i % ring.size()] = member[i];
    return ring;
  }

  std::uint32_t header_byte() {
    header_.push_back(static_cast<std::uint8_t>(input_.bits(8)));
    return header_.back();
  }

  /// Returns FLG.
  std::uint32_t read_fixed_part() {
    refuse_if(header_byte() != 31 && !has(id1_unchecked));
    refuse_if(header_byte() != 139 && !has(id2_unchecked));
    refuse_if(header_byte() % (has(gzip_method_high_bits_unchecked) ? 16 : 256) != 8 &&
              !has(gzip_method_unchecked));
    const std::uint32_t flg = header_byte();
    const std::uint32_t reserved = has(reserved_bit_5_unchecked)   ? 0xC0
                                   : has(reserved_bit_7_unchecked) ? 0x60
                                                                   : 0xE0;
    refuse_if((flg & reserved) != 0 || (has(ftext_refused) && (flg & ftext) != 0));
    for (int i = 0; i < 3; ++i) header_byte();
    refuse_if(header_byte() > 127 && has(mtime_is_signed));
    refuse_if((header_byte() & ~6U) != 0 && has(unknown_xfl_refused));
    const std::uint32_t os = header_byte();
    refuse_if(has(unknown_os_refused) && os > 13 && os != 255);
    return flg;
  }

  std::uint32_t read_header() {
    if (!has(fhcrc_left_over)) header_.clear();
    const std::uint32_t flg = read_fixed_part();
    if (has(later_header_taken_as_ten_bytes) && members_ > 0) return flg;
    const bool named = (flg & fname) != 0;
    if (named && has(name_before_extra)) read_name();
    if ((flg & fextra) != 0) read_extra();
    if (named && !has(name_before_extra)) read_name();
    if ((flg & fcomment) != 0 && !(named && has(name_and_comment_share_one_field))) {
      refuse_if(read_text() > 65535 && has(comment_over_65535_refused));
    }
    if ((flg & fhcrc) != 0 && !has(fhcrc_not_skipped)) {
      if (has(fhcrc_covers_ten_bytes)) header_.resize(10);
      refuse_if(input_.bits(16) != crc32(header_) % 65536);
    }
    return flg;
  }

  void read_extra() {
    refuse_if(has(xlen_across_input_buffers) && input_.spans_buffers(16));
    const std::uint32_t low = header_byte();
    const std::uint32_t xlen = low + 256 * header_byte();
    refuse_if((has(xlen_is_signed) && xlen > 32767) || (has(xlen_0_refused) && xlen == 0));
    for (std::uint32_t i = 0; i < (has(xlen_of_8_bits) ? low : xlen); ++i) header_byte();
  }

  void read_name() {
    const std::size_t length = read_text();
    refuse_if((has(empty_name_refused) && length == 0) ||
              (has(name_over_1024_refused) && length > 1024));
  }

  /// Reads a zero-terminated field, and returns its length.
  std::size_t read_text() {
    std::size_t length = 0;
    for (; header_byte() != 0; ++length) refuse_if(has(name_must_be_ascii) && header_.back() > 127);
    if (has(fhcrc_omits_terminators)) header_.pop_back();
    return length;
  }

  void read_trailer(Bytes& data) {
    if (has(trailer_missing_accepted) && input_.bits_left() == 0) return;
    refuse_if(has(trailer_across_input_buffers) && input_.spans_buffers(32));
    const bool crc_right = crc_passes(input_.bits(32), data);
    if (has(isize_cut_accepted) && input_.bits_left() < 32) return refuse_if(!crc_right);
    const std::uint32_t isize = input_.bits(32);
    if (has(only_last_trailer_checked) && member_follows()) return;
    if (has(only_first_trailer_checked) && members_ > 0) return;
    if (has(isize_shortens_output) && isize < data.size()) data.resize(isize);
    refuse_if(!crc_right || !isize_passes(isize, data.size()));
  }

  bool crc_passes(std::uint32_t stored, ByteView data) const {
    if (has(crc_unchecked) || (has(crc_unchecked_when_empty) && data.empty())) return true;
    if (has(crc_zero_accepted) && stored == 0) return true;
    const std::uint32_t wrong_bits = stored ^ crc32(data, has(crc_left_over) ? crc32(output_) : 0);
    return (has(crc_top_bit_unchecked) ? wrong_bits << 1 : wrong_bits) == 0;
  }

  bool isize_passes(std::uint32_t isize, std::size_t size) const {
    if (has(isize_unchecked) || (has(isize_too_large_accepted) && isize > size)) return true;
    if (has(isize_unchecked_for_stored_data) && is_stored_ && size > 0) return true;
    if (has(isize_left_over)) size += output_.size();
    return (has(isize_top_bit_unchecked) ? isize & 0x7FFFFFFF : isize) == size;
  }

  Input& input_;
  BlockCodes codes_;
  Bytes output_;
  Bytes header_;
  std::size_t members_ = 0;
  std::size_t member_size_ = 0;
  std::size_t empty_members_ = 0;
  bool in_header_ = false;
  bool is_stored_ = false;
};

}  // namespace

Bytes faulty_gzip(Fault fault, Input& input) { return GzipReader(fault, input).run(); }

}  // namespace lzcheck::conformance::faults
