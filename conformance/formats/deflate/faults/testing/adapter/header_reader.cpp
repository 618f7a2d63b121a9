#include "conformance/formats/deflate/faults/testing/adapter/header_reader.hpp"

#include <array>

#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"

namespace lzcheck::conformance::planted {

adapter::Reply::GzipHeader HeaderRooms::result() const {
  adapter::Reply::GzipHeader header = {.mtime = mtime};
  if (extra_kept) header.extra = extra.first(*extra_kept);
  if (has_name) header.name = name.text();
  if (has_comment) header.comment = comment.text();
  return header;
}

bool HeaderReader::is_present(Field field) const {
  constexpr std::array<unsigned, 6> flag_of_field = {0, 4, 4, 8, 16, 2};
  if (field == Field::end) return true;
  return (flags_ & flag_of_field.at(static_cast<std::size_t>(field))) != 0 &&
         (field != Field::extra || xlen_ > 0);
}

bool HeaderReader::has_crc_over_cut_field() const {
  return field_ == Field::end && is_present(Field::header_crc) && has_cut_field_;
}

void HeaderReader::next_field() {
  do {
    field_ = static_cast<Field>(static_cast<int>(field_) + 1);
  } while (!is_present(field_));
  offset_ = piece_offset_ = 0;
}

void HeaderReader::read(ByteView piece) {
  piece_offset_ = offset_;
  for (const std::uint8_t byte : piece) {
    bool is_last = byte == 0;
    switch (field_) {
      case Field::fixed_part:
        read_fixed_part(byte);
        is_last = offset_ == 9;
        break;
      case Field::xlen:
        xlen_ += std::size_t{byte} << 8 * offset_;
        is_last = offset_ == 1;
        if (rooms_ != nullptr) {
          const std::size_t kept = std::min(xlen_, rooms_->size);
          rooms_->extra_kept = has(kept_extra_length_of_8_bits) ? kept % 256 : kept;
        }
        break;
      case Field::extra:
        copy_extra(byte);
        is_last = offset_ + 1 == xlen_;
        break;
      case Field::name:
        copy_name(byte);
        break;
      case Field::comment:
        copy_comment(byte);
        break;
      case Field::header_crc:
        is_last = offset_ == 1;
        break;
      case Field::end:
        return;
    }
    ++offset_;
    if (is_last) next_field();
  }
}

void HeaderReader::read_fixed_part(std::uint8_t byte) {
  if (offset_ == 3) flags_ = byte;
  if (rooms_ == nullptr || offset_ < 4 || offset_ >= 8) return;
  if (offset_ == 4 || (has(mtime_across_chunks_loses_low_bytes) && offset_ == piece_offset_))
    rooms_->mtime = 0;
  rooms_->mtime |= std::uint32_t{byte} << 8 * (offset_ - 4);
}

/// A byte beyond the room is dropped, unless it `overflows` into the first guard bytes.
void HeaderReader::store(adapter::GzipFieldBuffer& buffer, std::size_t index, std::uint8_t byte,
                         bool overflows) {
  has_cut_field_ = has_cut_field_ || index >= rooms_->size;
  if (index < rooms_->size || overflows) buffer.data()[std::min(index, rooms_->size + 15)] = byte;
}

void HeaderReader::copy_extra(std::uint8_t byte) {
  if (rooms_ == nullptr) return;
  extra_had_zero_ = extra_had_zero_ || byte == 0;
  if (has(extra_copied_up_to_zero_byte) && extra_had_zero_) byte = 0;
  store(rooms_->extra, offset_, byte,
        has(extra_in_pieces_overflows_room) && piece_offset_ > rooms_->size);
}

void HeaderReader::copy_name(std::uint8_t byte) {
  if (!name_) name_.emplace();
  name_->push_back(byte);
  if (rooms_ == nullptr) return;
  rooms_->has_name = true;
  store(rooms_->name, offset_ - (has(name_restarts_with_each_chunk) ? piece_offset_ : 0), byte,
        has(name_terminator_overflows_room) && byte == 0 && offset_ == rooms_->size);
}

void HeaderReader::copy_comment(std::uint8_t byte) {
  if (rooms_ == nullptr) return;
  rooms_->has_comment = true;
  if (has(long_name_leaves_no_room_for_comment) && name_ && name_->size() > rooms_->size) byte = 0;
  store(rooms_->comment, offset_, byte, has(comment_overflows_room_of_0) && rooms_->size == 0);
}

void HeaderReader::offer_name(ByteView name) {
  if (rooms_ == nullptr || rooms_->has_name) return;
  rooms_->has_name = true;
  for (std::size_t index = 0; index < name.size(); ++index)
    store(rooms_->name, index, name[index], false);
}

}  // namespace lzcheck::conformance::planted
