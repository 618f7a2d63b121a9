// Blocks are decoded where the input holds them and straight into the output, whose own last 64 KiB
// are the history of a linked block. So a frame in memory is never copied.
#include "optimized/kernels/word.hpp"
#include "optimized/lz4/block.hpp"
#include "optimized/lz4/frame.hpp"
#include "optimized/lz4/frame_format.hpp"
#include "optimized/lz4/xxh32.hpp"

namespace lzcheck::optimized::lz4 {
namespace {

using bytewise::refuse;

/// Whether up to four bytes are the start of a magic number.
bool is_magic_prefix(ByteView bytes) {
  std::uint32_t word = 0;
  std::uint32_t mask = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    word |= std::uint32_t{bytes[i]} << 8 * i;
    mask |= 0xFFU << 8 * i;
  }
  return word == (standard & mask) || word == (legacy & mask) ||
         (word & ~15U) == (skippable & mask);
}

class FrameDecoder {
 public:
  FrameDecoder(bytewise::Input& input, bytewise::Output& output, ByteView dictionary)
      : input_(input), output_(output), dictionary_(dictionary) {}

  void run() {
    if (!is_magic_prefix(input_.peek(4)))
      refuse(ErrorKind::bad_magic, 0, "not an LZ4 frame: it has none of the magic numbers");
    do {
      const std::uint32_t magic = word();
      if (magic == standard) {
        standard_frame();
      } else if (magic == legacy) {
        legacy_frame();
      } else {
        input_.skip(word());
      }
    } while (!input_.at_end() && is_magic_prefix(input_.peek(4)));
  }

 private:
  struct Header {
    unsigned flags;
    std::size_t maximum;
    std::uint64_t content_size;
  };

  std::uint32_t word() { return number_at<std::uint32_t>(input_.take(4).data()); }

  Header header() {
    const std::uint64_t start = input_.offset();
    // A fault in the first two bytes counts even if the input ends before the rest.
    const ByteView first = input_.peek(2);
    const unsigned flags = first.empty() ? 0x40 : first[0];
    const unsigned bd = first.size() < 2 ? 0x40 : first[1];
    if (flags >> 6 != 1)
      refuse(ErrorKind::unsupported_version, start, "the frame's version is not 1");
    if ((flags & 2) != 0) refuse(ErrorKind::reserved_bits, start, "the reserved bit of FLG is set");
    if ((bd & ~0x70U) != 0)
      refuse(ErrorKind::reserved_bits, start + 1, "a reserved bit of BD is set");
    if (bd < 0x40)
      refuse(ErrorKind::bad_parameter, start + 1, "the code of the block maximum is below 4");
    const std::size_t size = 2 + (flags & has_content_size) + 4 * (flags & has_dictionary_id);
    const ByteView bytes = input_.take(size + 1);
    if (bytes[size] != (xxh32(bytes.first(size)) >> 8 & 0xFF))
      refuse(ErrorKind::header_checksum, start + size, "the header checksum is wrong");
    return {flags, maximum_of(bd >> 4), (flags & has_content_size) != 0 ? word_at(&bytes[2]) : 0};
  }

  void standard_frame() {
    const std::uint64_t size_offset = input_.offset() + 2;
    const auto [flags, maximum, content_size] = header();
    const std::size_t kept = (flags & is_independent) != 0 ? 0 : window_size;
    Xxh32 content;
    std::uint64_t total = 0;
    for (std::uint32_t size_word = 0; (size_word = word()) != 0;) {
      const ByteView block = take_block(size_word & ~stored_bit, maximum);
      const std::uint64_t start = input_.offset() - block.size();
      const std::size_t history = std::min<std::uint64_t>(total, kept);
      const std::size_t size =
          size_word >= stored_bit
              ? copy_stored(block, start)
              : decode_block({block, start, history, dictionary_, maximum}, output_);
      if ((flags & has_block_checksums) != 0) check(xxh32(block), "a block");
      if ((flags & has_content_checksum) != 0) content.add({output_.next - size, size});
      total += size;
      output_.deliver(kept);
    }
    if ((flags & has_content_size) != 0 && content_size != total) {
      refuse(ErrorKind::length_mismatch, size_offset,
             "the content size is " + std::to_string(content_size) + ", but the data has length " +
                 std::to_string(total));
    }
    if ((flags & has_content_checksum) != 0) check(content.digest(), "the content");
  }

  void legacy_frame() {
    for (ByteView next;
         !(next = input_.peek(4)).empty() && !(next.size() == 4 && is_magic_prefix(next));) {
      const ByteView block = take_block(word(), legacy_maximum + legacy_maximum / 255 + 16);
      decode_block({block, input_.offset() - block.size(), 0, {}, legacy_maximum}, output_);
      output_.deliver(0);
    }
  }

  ByteView take_block(std::size_t size, std::size_t maximum) {
    if (size <= maximum) return input_.take(size);
    refuse(ErrorKind::invalid_length, input_.offset() - 4,
           "a block has size " + std::to_string(size) + ", but its frame's maximum is " +
               std::to_string(maximum));
  }

  std::size_t copy_stored(ByteView block, std::uint64_t start) {
    if (!output_.make_room(block.size())) bytewise::refuse_limit(start);
    output_.next = std::ranges::copy(block, output_.next).out;
    return block.size();
  }

  void check(std::uint32_t computed, const char* what) {
    if (word() == computed) return;
    refuse(ErrorKind::checksum_mismatch, input_.offset() - 4,
           std::string("the checksum of ") + what + " is wrong");
  }

  bytewise::Input& input_;
  bytewise::Output& output_;
  ByteView dictionary_;
};

}  // namespace

void decode_frames(bytewise::Input& input, bytewise::Output& output, ByteView dictionary) {
  FrameDecoder(input, output, dictionary).run();
}

}  // namespace lzcheck::optimized::lz4
