#pragma once

#include <optional>

#include "conformance/adapters/adapter.hpp"
#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance::planted {

/// The caller's room for the fields of a gzip header, and what was put there.
struct HeaderRooms {
  explicit HeaderRooms(std::size_t room) : size(room), extra(room), name(room), comment(room) {}

  adapter::Reply::GzipHeader result() const;

  std::size_t size;
  adapter::GzipFieldBuffer extra;
  adapter::GzipFieldBuffer name;
  adapter::GzipFieldBuffer comment;
  std::uint32_t mtime = 0;
  std::optional<std::size_t> extra_kept;
  bool has_name = false;
  bool has_comment = false;
};

/// Follows one gzip header as it arrives, and copies its fields. It checks nothing.
class HeaderReader {
 public:
  /// `rooms` is null if the caller has not asked for this header.
  explicit HeaderReader(HeaderRooms* rooms = nullptr) : rooms_(rooms) {}

  /// Takes the bytes of the header that one call brings.
  void read(ByteView piece);

  /// Fills the room for the name, if the header had none.
  void offer_name(ByteView name);

  const std::optional<Bytes>& name() const { return name_; }
  bool is_inside_header_crc() const { return field_ == Field::header_crc && offset_ == 1; }
  bool has_crc_over_cut_field() const;

 private:
  enum class Field { fixed_part, xlen, extra, name, comment, header_crc, end };

  bool is_present(Field field) const;
  void next_field();
  void read_fixed_part(std::uint8_t byte);
  void copy_extra(std::uint8_t byte);
  void copy_name(std::uint8_t byte);
  void copy_comment(std::uint8_t byte);
  void store(adapter::GzipFieldBuffer& buffer, std::size_t index, std::uint8_t byte,
             bool overflows);

  HeaderRooms* rooms_;
  Field field_ = Field::fixed_part;
  std::size_t offset_ = 0;        ///< In the field.
  std::size_t piece_offset_ = 0;  ///< Where in the field this call's piece of it starts.
  unsigned flags_ = 0;
  std::size_t xlen_ = 0;
  std::optional<Bytes> name_;
  bool extra_had_zero_ = false;
  bool has_cut_field_ = false;
};

}  // namespace lzcheck::conformance::planted
