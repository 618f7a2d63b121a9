// A summary is made from the listing, whose statements say all there is to know. So a format needs
// no code for it, and the two cannot disagree.
#include "conformance/listing/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "conformance/listing/line_stream.hpp"
#include "conformance/listing/listing.hpp"
#include "conformance/listing/listing_writer.hpp"
#include "conformance/listing/statement.hpp"
#include "support/text/escape.hpp"
#include "support/text/lines.hpp"
#include "support/text/numbers.hpp"

namespace lzcheck::conformance {
namespace {

enum class Role { framing, starts_block, in_block, literals, match, unread, omitted };

Role role_of(std::string_view keyword) {
  using enum Role;
  constexpr std::array<std::pair<std::string_view, Role>, 19> roles = {
      {{"literals", literals},
       {"match", match},
       {"literal", literals},
       {"copy", match},
       {"data", literals},
       {"block", starts_block},
       {"chunk", starts_block},
       {"skippable-frame", starts_block},
       {"len", in_block},
       {"length", in_block},
       {"counts", in_block},
       {"code-length-code", in_block},
       {"lengths", in_block},
       {"end", in_block},
       {"bits", unread},
       {"bytes", unread},
       {"padding", omitted},
       {"dictionary", omitted},
       {"codec", omitted}}};
  const auto found = std::ranges::find(roles, keyword, &decltype(roles)::value_type::first);
  return found == roles.end() ? framing : found->second;
}

/// "12 bytes", "5 bytes and 3 bits".
std::string size_in_words(std::uint64_t bits) {
  return counted(bits / 8, "byte") + (bits % 8 == 0 ? "" : " and " + counted(bits % 8, "bit"));
}

class Summarizer {
 public:
  Summarizer(ByteView stream, std::ostream& output) : end_(8 * stream.size()), output_(output) {}

  void take(std::string_view whole_line) {
    const std::string_view line = trimmed(whole_line);
    if (whole_line.starts_with('#')) return take_description(line.substr(1));
    if (line.starts_with(listed_error_mark)) error_ = whole_line;
    if (line.starts_with('#')) return;

    const std::size_t point = line.find('.');
    const std::uint64_t offset =
        8 * number_in_range<std::uint64_t>(line.substr(0, point), 0, end_).value() +
        static_cast<std::uint64_t>(line.at(point + 1) - '0');
    Statement statement(line);
    const Role role = role_of(statement.keyword());
    if (role == Role::omitted || has_unread_) return;
    if (role == Role::framing || role == Role::starts_block || role == Role::unread) close(offset);
    if (role == Role::framing) {
      output_ << whole_line << '\n';
    } else if (role == Role::unread) {
      has_unread_ = true;
      write_error();
      write(offset, size_in_words(end_ - offset) + (is_described_ ? " in all" : " not read"));
    } else if (role == Role::starts_block) {
      const std::string_view text = line.substr(point + 2);
      block_ = {offset, std::string(trimmed(text.substr(0, text.find('#'))))};
    } else {
      // A stream that is a single block does not announce it.
      if (!block_) block_ = {offset, "block"};
      count(role, statement, line.find("# at ") != std::string_view::npos);
    }
  }

  void finish() {
    close(end_);
    write_error();
  }

 private:
  struct Block {
    std::uint64_t start;
    std::string title;
    std::uint64_t literals = 0;
    std::uint64_t matches = 0;
    std::uint64_t matched = 0;  ///< Bytes.
    bool has_data = false;      ///< The bytes of padding and of skippable frames are none.
  };

  /// For a codec without statements: all but its single messages.
  void take_description(std::string_view text) {
    is_described_ = true;
    const bool is_message = text.starts_with(" bit ");
    if (!is_message || (text.ends_with(" block") && !text.ends_with(" end of block")))
      output_ << '#' << text << '\n';
  }

  void count(Role role, Statement& statement, bool is_placed) {
    block_->has_data = block_->has_data || is_placed;
    if (role == Role::literals && block_->has_data) {
      statement.option("width", 0, UINT32_MAX);
      block_->literals += statement.data().size();
    } else if (role == Role::match) {
      const std::uint64_t times = statement.times();
      block_->matches += times;
      block_->matched += times * statement.number("a length", 0, UINT32_MAX);
    }
  }

  void close(std::uint64_t end) {
    if (!block_) return;
    const std::uint64_t size = block_->literals + block_->matched;
    std::string text = block_->title + ": " + size_in_words(end - block_->start);
    text += size == 0
                ? ", no data"
                : fmt::format(" for {} at {}; {}, {} {}", with_commas(size), data_size_,
                              counted(block_->literals, "literal"), with_commas(block_->matches),
                              block_->matches == 1 ? "match" : "matches");
    write(block_->start, text);
    data_size_ += size;
    block_.reset();
  }

  void write(std::uint64_t offset, std::string_view text) {
    output_ << listed_offset(offset) << text << '\n';
  }

  void write_error() {
    if (!error_.empty()) output_ << error_ << '\n';
    error_.clear();
  }

  std::uint64_t end_;
  std::ostream& output_;
  std::optional<Block> block_;
  std::uint64_t data_size_ = 0;
  std::string error_;  ///< It waits for the line of the block in which it is.
  bool has_unread_ = false;
  bool is_described_ = false;
};

}  // namespace

void write_summary(const Codec& codec, bool raw, ByteView stream, const Settings& settings,
                   std::ostream& output) {
  Summarizer summarizer(stream, output);
  LineStream listing([&summarizer](std::string_view line) { summarizer.take(line); });
  try {
    write_listing(codec, raw, stream, settings, listing);
  } catch (const DataError&) {
    summarizer.finish();
    throw;
  }
  summarizer.finish();
}

}  // namespace lzcheck::conformance
