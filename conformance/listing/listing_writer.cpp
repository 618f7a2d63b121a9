#include "conformance/listing/listing_writer.hpp"

#include <fmt/core.h>

#include <ostream>

#include "conformance/listing/statement.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::string_view no_offset = "           ";

}  // namespace

std::string listed_offset(std::uint64_t bit) { return fmt::format("{:7}.{}  ", bit / 8, bit % 8); }

void ListingWriter::statement(std::uint64_t end, std::string_view text, std::string_view remark) {
  output_ << listed_offset(spelled_);
  if (remark.empty()) {
    output_ << text << '\n';
  } else {
    output_ << fmt::format("{:<27} # {}\n", text, remark);
  }
  spelled_ = end;
}

void ListingWriter::preface(std::string_view name, ByteView dictionary) {
  if (!name.empty()) statement(0, fmt::format("codec {}", name));
  while (!dictionary.empty()) {
    const ByteView line = dictionary.first(std::min(dictionary.size(), listed_bytes_per_line));
    statement(0, "dictionary " + spell_data(line));
    dictionary = dictionary.subspan(line.size());
  }
}

void ListingWriter::data(std::string_view keyword, std::uint64_t start, std::uint64_t end,
                         std::string_view remark) {
  for (; start < end; start = spelled_ / 8, remark = {}) {
    const ByteView line =
        stream_.subspan(start, std::min<std::uint64_t>(end - start, listed_bytes_per_line));
    statement(8 * (start + line.size()), fmt::format("{} {}", keyword, spell_data(line)), remark);
  }
}

void ListingWriter::finish(const std::optional<DataError>& fault) {
  if (fault) {
    error(*fault);
  } else if (!is_complete()) {
    comment("The stream ends here; the rest is no part of it.");
  }
  rest();
  if (fault) throw DataError(*fault);
}

void ListingWriter::comment(std::string_view text) {
  output_ << no_offset << "# " << printable(text) << '\n';
}

void ListingWriter::error(const DataError& error) {
  output_ << no_offset << listed_error_mark << printable(error.describe()) << '\n';
}

void ListingWriter::rest() {
  std::string bits;
  for (std::uint64_t bit = spelled_; bit % 8 != 0; ++bit) {
    bits += (stream_[bit / 8] >> bit % 8 & 1) != 0 ? '1' : '0';
  }
  if (!bits.empty()) statement(spelled_ + bits.size(), "bits " + bits);
  while (!is_complete()) {
    const ByteView rest = stream_.subspan(spelled_ / 8);
    const ByteView line = rest.first(std::min(rest.size(), listed_bytes_per_line));
    statement(spelled_ + 8 * line.size(), "bytes " + hex(line));
  }
}

}  // namespace lzcheck::conformance
