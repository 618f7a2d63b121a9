#include "conformance/formats/deflate/faults/testing/adapter/inflater.hpp"

#include "conformance/formats/deflate/faults/testing/adapter/settings.hpp"

namespace lzcheck::conformance::planted {
namespace {

/// The flags that inflate() sets in `data_type`.
enum DataType { in_last_block = 64, between_blocks = 128, after_block_header = 256 };

}  // namespace

Inflater::Inflater(Framing framing) : framing_(framing) {
  inflateInit2(&stream_, framing == Framing::deflate ? -15 : framing == Framing::zlib ? 15 : 31);
}

void Inflater::reset() {
  inflateReset(&stream_);
  stream_.data_type = 0;
  dictionary_.clear();
  input_.clear();
  place_ = {.part = framing_ == Framing::deflate ? Part::block_header : Part::wrapper_header};
}

void Inflater::set_dictionary(ByteView dictionary) {
  if (framing_ != Framing::deflate) {
    dictionary_ = to_bytes(dictionary);
  } else if (!dictionary.empty()) {
    inflateSetDictionary(&stream_, dictionary.data(), static_cast<uInt>(dictionary.size()));
  }
}

adapter::Step Inflater::run(ByteView input, ByteBuffer room) {
  std::uint8_t nothing = 0;  // zlib refuses a null pointer, even with no room.
  stream_.next_in = const_cast<std::uint8_t*>(input.data());
  stream_.avail_in = static_cast<uInt>(input.size());
  stream_.next_out = room.empty() ? &nothing : room.data();
  stream_.avail_out = static_cast<uInt>(room.size());
  header_bytes_ = 0;
  int status = Z_OK;
  for (bool goes_on = true; goes_on;) {
    const ByteView unread = input.last(stream_.avail_in);
    status = inflate(&stream_, Z_TREES);
    const ByteView consumed = unread.first(unread.size() - stream_.avail_in);
    append(input_, consumed);
    if (place_.part == Part::wrapper_header) header_bytes_ += consumed.size();
    if (status == Z_NEED_DICT) {
      status = dictionary_.empty() ? Z_DATA_ERROR
                                   : inflateSetDictionary(&stream_, dictionary_.data(),
                                                          static_cast<uInt>(dictionary_.size()));
      goes_on = status == Z_OK;
      continue;
    }
    goes_on = (status == Z_OK || status == Z_BUF_ERROR) &&
              (stream_.data_type & (between_blocks | after_block_header)) != 0;
    if (goes_on) note_block_boundary();
  }
  adapter::Step step = {input.size() - stream_.avail_in, room.size() - stream_.avail_out,
                        status == Z_STREAM_END};
  if (status < 0 && status != Z_BUF_ERROR)
    step.error = stream_.msg != nullptr ? stream_.msg : zError(status);
  return step;
}

void Inflater::note_block_boundary() {
  place_.is_last_block = (stream_.data_type & in_last_block) != 0;
  if ((stream_.data_type & after_block_header) != 0) {
    place_.part = Part::block_data;
    return;
  }
  place_.follows_flush_marker =
      place_.part == Part::block_data && block_type() == 0U && output_size() == place_.block_output;
  if (place_.follows_flush_marker) place_.flushed_output = output_size();
  place_.part = place_.is_last_block ? Part::trailer : Part::block_header;
  place_.block_bit =
      8 * input_.size() -
      std::min<std::size_t>(8 * input_.size(), static_cast<std::size_t>(unused_bits()));
  if (!place_.is_last_block) place_.block_output = output_size();
}

std::optional<unsigned> Inflater::block_type() const {
  if (place_.block_bit + 3 > 8 * input_.size()) return std::nullopt;
  const auto bit = [&](std::size_t index) { return unsigned{input_[index / 8]} >> index % 8 & 1; };
  return bit(place_.block_bit + 1) + 2 * bit(place_.block_bit + 2);
}

std::size_t Inflater::delivered_of_match() {
  const long mark = inflateMark(&stream_);
  return mark < 0 ? 0 : static_cast<std::size_t>(mark & 0xFFFF);
}

bool Inflater::is_inside_stored_data() {
  const long mark = inflateMark(&stream_);
  return mark < 0 && (mark & 0xFFFF) != 0;
}

Bytes Inflater::history() {
  Bytes bytes(largest_window);
  uInt size = 0;
  inflateGetDictionary(&stream_, bytes.data(), &size);
  bytes.resize(size);
  return bytes;
}

}  // namespace lzcheck::conformance::planted
