#include "optimized/deflate/inflate/stream_reader.hpp"

#include <string>

#include "lzcheck/error.hpp"
#include "optimized/kernels/checksums.hpp"

namespace lzcheck::optimized::inflate {
namespace {

std::uint32_t take_big_endian(BitInput& input) { return __builtin_bswap32(input.take(32)); }

}  // namespace

StreamReader::StreamReader(Framing framing, const Settings& settings)
    : framing_(framing),
      dictionary_size_(settings.dictionary.size()),
      dictionary_id_(adler32(settings.dictionary)),
      blocks_(dialect_in(framing)) {
  restart(settings.max_output);
}

void StreamReader::restart(std::uint64_t max_output) {
  allowance_ = max_output;
  input_ = {};
  gzip_header_ = {};
  stage_ = Stage::header;
  if (framing_ == Framing::deflate) start_blocks(dictionary_size_);
  if (framing_ == Framing::deflate64) start_blocks(0);
}

Stop StreamReader::read(ByteView& input, bool last, Output& output) {
  input_.open(input, last);
  const Stop stop = read_stages(last, output);
  if (stop != Stop::needs_input) {
    input_.unread_ahead();
  } else if (last) {
    throw DataError(ErrorKind::truncated, input_.buffered_end(),
                    "the input ends before the stream does");
  }
  input = input.subspan(input_.close());
  return stop;
}

Stop StreamReader::read_stages(bool last, Output& output) {
  while (stage_ != Stage::finished) {
    if (stage_ == Stage::blocks) {
      if (const Stop stop = read_blocks(output); stop != Stop::finished) return stop;
      input_.skip_to_byte();
      stage_ = is_bare(framing_) ? Stage::finished : Stage::checksum;
    } else if (!read_framing(last)) {
      return Stop::needs_input;
    }
  }
  return Stop::finished;
}

void StreamReader::start_blocks(std::size_t history) {
  blocks_.start(history);
  size_ = 0;
  checksum_ = framing_ == Framing::zlib ? 1 : 0;
  stage_ = Stage::blocks;
}

Stop StreamReader::read_blocks(Output& output) {
  const std::uint8_t* const first = output.next;
  if (allowance_ < output.room()) {
    output.spare += output.room() - allowance_;
    output.end = output.next + allowance_;
  }
  const Stop stop = blocks_.read(input_, output);
  const ByteView data(first, output.next);
  if (framing_ == Framing::zlib) checksum_ = adler32(data, checksum_);
  if (framing_ == Framing::gzip) checksum_ = crc32(data, checksum_);
  size_ += data.size();
  allowance_ -= data.size();
  if (stop == Stop::needs_room && allowance_ == 0) {
    throw DataError(ErrorKind::output_limit, blocks_.waiting_offset(),
                    "the output exceeds its limit");
  }
  return stop;
}

bool StreamReader::read_framing(bool last) {
  if (stage_ == Stage::header) {
    return framing_ == Framing::zlib ? read_zlib_header() : read_gzip_header();
  }
  if (stage_ == Stage::dictionary_id) return read_dictionary_id();
  if (stage_ == Stage::checksum) return read_checksum();
  if (stage_ == Stage::size) return read_size();
  return look_for_member(last);
}

bool StreamReader::read_zlib_header() {
  if (!input_.has(16)) return false;
  const std::uint32_t method = input_.take(4);
  const std::uint32_t window = input_.take(4);
  const std::uint32_t flags = input_.take(8);
  if ((window << 12 | method << 8 | flags) % 31 != 0) {
    throw DataError(ErrorKind::header_checksum, 8,
                    "not a zlib header: CMF * 256 + FLG is not a multiple of 31");
  }
  if (method != 8) {
    throw DataError(ErrorKind::unsupported_method, 0,
                    "the compression method is " + std::to_string(method) + ", not 8 (Deflate)");
  }
  if (window > 7) {
    throw DataError(ErrorKind::bad_parameter, 4,
                    "CINFO is " + std::to_string(window) + ", a window of more than 32 KiB");
  }
  if ((flags & 0x20) != 0) {
    stage_ = Stage::dictionary_id;
  } else {
    start_blocks(0);
  }
  return true;
}

bool StreamReader::read_dictionary_id() {
  if (!input_.has(32)) return false;
  if (take_big_endian(input_) != dictionary_id_ || dictionary_size_ == 0) {
    throw DataError(ErrorKind::unknown_dictionary, 16,
                    dictionary_size_ == 0 ? "the stream needs a preset dictionary"
                                          : "the stream needs another preset dictionary");
  }
  start_blocks(dictionary_size_);
  return true;
}

bool StreamReader::read_gzip_header() {
  if (!gzip_header_.read(input_)) return false;
  gzip_header_ = {};
  start_blocks(0);
  return true;
}

bool StreamReader::read_checksum() {
  if (!input_.has(32)) return false;
  const bool is_zlib = framing_ == Framing::zlib;
  if ((is_zlib ? take_big_endian(input_) : input_.take(32)) != checksum_) {
    throw DataError(ErrorKind::checksum_mismatch, input_.offset() - 32,
                    std::string("the data's ") + (is_zlib ? "Adler-32" : "CRC-32") +
                        " differs from the one in the trailer");
  }
  stage_ = is_zlib ? Stage::finished : Stage::size;
  return true;
}

bool StreamReader::read_size() {
  if (!input_.has(32)) return false;
  if (const std::uint32_t size = input_.take(32); size != static_cast<std::uint32_t>(size_)) {
    throw DataError(
        ErrorKind::length_mismatch, input_.offset() - 32,
        "ISIZE is " + std::to_string(size) + ", but the data has length " + std::to_string(size_));
  }
  stage_ = Stage::next_member;
  return true;
}

bool StreamReader::look_for_member(bool last) {
  const bool more = input_.has(8);
  if (!more && !last) return false;
  const bool member = more && low_bits(input_.buffer.bits, 8) == GzipHeader::first_byte;
  stage_ = member ? Stage::header : Stage::finished;
  return true;
}

}  // namespace lzcheck::optimized::inflate
