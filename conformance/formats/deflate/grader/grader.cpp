#include "conformance/formats/deflate/grader/grader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "conformance/formats/deflate/clauses.hpp"
#include "conformance/formats/deflate/grader/fault_levels.hpp"
#include "reference/deflate/decode.hpp"
#include "reference/deflate/dialect.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using reference::Field;

/// What is legal but unportable. The more decoders refuse it, the later it stands.
enum class Oddity {
  none,
  reserved_subfield,
  long_258,
  header_crc,
  sparse_distances,
  several_members,
  many_distances
};

bool suits_text(std::uint32_t byte, bool is_name) {
  if (byte == '\n') return !is_name;
  if (byte == '/' || byte == '\\') return false;
  return byte == 0 || (byte >= 0x20 && byte < 0x7F) || byte >= 0xA0;
}

/// Follows the reference through a stream, and takes down all that bears on the grade. It also
/// stands between the reference and the sink, to see the data.
class StreamWatcher final : public reference::Observer, public Sink {
 public:
  StreamWatcher(Framing framing, Sink& data, const MatchLimits& limits)
      : progress_({framing}),
        data_(data),
        restarts_(limits.restarts),
        window_(1U << limits.window_bits.value_or(framing == Framing::deflate64 ? 16 : 15)),
        declared_window_(reference::dialect_of(framing).window) {
    framing_clause_ = is_bare(framing)           ? "RFC 1951, 3.2"
                      : framing == Framing::zlib ? "RFC 1950, 2.2"
                                                 : "RFC 1952, 2.3";
    grade_.clause = framing_clause_;
  }

  void write(ByteView chunk) override {
    if (is_text_ && as_text(chunk).find_first_of("\r\n") != std::string::npos)
      lighten(Level::should, "RFC 1952, 2.3.1", "line ends under FTEXT");
    data_.write(chunk);
  }

  void element(const reference::Element& element) override {
    if (element.field == Field::literal || element.field == Field::stored_byte) {
      ++literals_;
      ++size_;
      // Copying the whole element would wait for the stores that have just made it.
      progress_.last = {element.field, element.start, element.end, element.value};
      return;
    }
    if (element.field >= Field::block_header) {
      see_in_block(element);
    } else {
      see_in_framing(element);
    }
    progress_.last = element;
  }

  void codes(const reference::CodeLengths& literals,
             const reference::CodeLengths& distances) override {
    progress_.literals = literals;
    progress_.distances = distances;
    if (reference::unused_code_space(literals) != 0)
      lighten(Level::should, "RFC 1951, 3.2.7", "a code that holds only end-of-block");
    if (std::ranges::max(distances) == 0 && distances.size() > 1)
      lighten(Level::should, "RFC 1951, 3.2.7", "several distance codes of zero bits");
    if (reference::unused_code_space(distances) > 0) {
      warn(Oddity::sparse_distances, progress_.last, "an empty or one-codeword distance code",
           "Windows Explorer refuses it");
    }
  }

  Grade on_valid(std::uint64_t consumed, bool has_dictionary) {
    if (has_dictionary && progress_.framing == Framing::zlib && !progress_.has_dictid)
      lighten(Level::should, "RFC 1950, 2.2", "no use for the dictionary");
    grade_.consumed = consumed;
    grade_.description = "A valid stream: " + contents();
    if (!reason_.empty()) grade_.description += "; it has " + std::string(reason_);
    return std::move(grade_);
  }

  Grade on_invalid(const DataError& error, ByteView stream, const Settings& settings) {
    const FaultLevel fault = level_of_fault(error.kind(), progress_, stream, settings);
    grade_.error = error;
    grade_.level = fault.level;
    grade_.clause = fault.clause;
    grade_.description = "An invalid stream: " + error.describe();
    if (fault.is_known_leniency) grade_.flags.push_back(Flag::known_leniency);
    return std::move(grade_);
  }

 private:
  /// "2 fixed blocks, 3 literals and 1 match".
  std::string contents() const {
    constexpr std::array names = {"stored", "fixed", "dynamic"};
    std::string text = progress_.members > 1 ? counted(progress_.members, "member") + ", " : "";
    for (std::size_t type = 0; type < names.size(); ++type) {
      if (blocks_.at(type) > 0)
        text += counted(blocks_.at(type), fmt::format("{} block", names.at(type))) + ", ";
    }
    return fmt::format("{}{} and {} {}", text, counted(literals_, "literal"), with_commas(matches_),
                       matches_ == 1 ? "match" : "matches");
  }

  /// For decoders: a valid stream has something that the RFCs leave open.
  void lighten(Level level, std::string_view clause, std::string_view reason) {
    if (level <= grade_.level) return;
    grade_.level = level;
    grade_.clause = clause;
    reason_ = reason;
  }

  /// For encoders.
  void warn(Oddity oddity, const reference::Element& place, std::string_view cause,
            std::string_view who_refuses) {
    if (oddity <= oddity_) return;
    oddity_ = oddity;
    grade_.unportable = {fmt::format("{}; {}", cause, who_refuses),
                         fmt::format("{} (near byte {}): {}", cause, place.start / 8, who_refuses)};
  }

  void see_in_block(const reference::Element& element) {
    const reference::Element& last = progress_.last;
    switch (element.field) {
      case Field::block_header:
        ++blocks_.at(element.value / 2);
        progress_.has_seen_a_block = true;
        is_last_block_ = element.value % 2 == 1;
        break;
      case Field::padding:
        progress_.in_trailer = last.field != Field::block_header;
        if (progress_.in_trailer && element.value != 0)
          lighten(Level::should, "RFC 1951, 3.2.3", "ones after the last block");
        break;
      case Field::nlen:
        // An empty stored block that others follow is what a sync flush writes.
        grade_.block_ends.push_back(
            {element.end / 8 + last.value, size_ + last.value, last.value == 0 && !is_last_block_});
        break;
      case Field::block_end:
        grade_.block_ends.push_back({(element.end + 7) / 8, size_, false});
        break;
      case Field::hlit:
        progress_.codes_start = element.start;
        break;
      case Field::hdist:
        if (element.value < reference::dialect_of(progress_.framing).distance_symbols) break;
        lighten(Level::may, "RFC 1951, 3.2.7", "more than 30 distance codes");
        warn(Oddity::many_distances, element, "more than 30 distance codes",
             "zlib and GNU gzip refuse it");
        break;
      case Field::code_length:
        if (element.symbol == 16 && last.field == Field::code_length && last.symbol > 16)
          lighten(Level::should, "RFC 1951, 3.2.7", "code length symbol 16 after 17 or 18");
        break;
      case Field::match:
        see_match(element);
        break;
      default:
        break;
    }
  }

  void see_match(const reference::Element& match) {
    constexpr std::string_view too_far = "a match reaches beyond the declared window";
    if (match.distance > declared_window_) lighten(Level::may, framing_clause_, too_far);
    const std::uint32_t window = std::min(window_, declared_window_);
    if (match.distance > window && !grade_.encoder_fault) {
      grade_.encoder_fault = {
          std::string(too_far),
          fmt::format("the match at byte {} has distance {}, but the declared window is {}",
                      match.start / 8, match.distance, window)};
    }
    const auto later = std::ranges::upper_bound(restarts_, size_);
    if (later != restarts_.begin() && match.distance > size_ - later[-1] && !grade_.encoder_fault) {
      grade_.encoder_fault = {
          "a match reaches back across a full flush",
          fmt::format("the match at byte {} has distance {}, but comes {} after a full flush",
                      match.start / 8, match.distance, counted(size_ - later[-1], "byte"))};
    }
    if (match.value == 258 && match.symbol == 284) {
      lighten(Level::should, clause_on_matches(progress_.framing),
              "length 258 as symbol 284 plus 31");
      warn(Oddity::long_258, match, "length 258 as symbol 284 plus 31",
           "RFC 1951 ends that symbol's range at 257, so a decoder that checks the range refuses "
           "it");
    }
    ++matches_;
    size_ += match.value;
  }

  void see_in_framing(const reference::Element& element) {
    constexpr std::string_view clause = "RFC 1952, 2.3.1";
    const std::uint32_t value = element.value;
    switch (element.field) {
      case Field::cmf:
        declared_window_ = 256U << value / 16;
        break;
      case Field::dictid:
        progress_.has_dictid = true;
        break;
      case Field::id1:
        progress_.in_trailer = false;
        if (++progress_.members != 2) break;
        grade_.flags.push_back(Flag::multi_member);
        warn(Oddity::several_members, element, "several gzip members",
             "one call of zlib's inflate or of libdeflate stops after the first");
        break;
      case Field::gzip_flg:
        is_text_ = is_text_ || value % 2 == 1;
        break;
      case Field::mtime:
        header().mtime = value;
        break;
      case Field::xfl:
        if (value != 0 && value != 2 && value != 4)
          lighten(Level::should, clause, "an undefined XFL");
        break;
      case Field::os:
        if (value > 13 && value != 255) lighten(Level::should, clause, "an undefined OS");
        break;
      case Field::xlen:
        header().extra.emplace();
        extra_size_ = value;
        break;
      case Field::extra_byte:
        if (extend(header().extra, value).size() == extra_size_) see_extra_field(element);
        break;
      case Field::name_byte:
      case Field::comment_byte:
        see_text(element);
        break;
      case Field::crc16:
        warn(Oddity::header_crc, element, "a header CRC",
             "gzip up to 1.2.4 gives its flag another meaning");
        break;
      default:
        break;
    }
  }

  HeaderFields& header() { return progress_.members == 1 ? grade_.header : later_header_; }

  static Bytes& extend(std::optional<Bytes>& field, std::uint32_t byte) {
    if (!field) field.emplace();
    field->push_back(static_cast<std::uint8_t>(byte));
    return *field;
  }

  void see_text(const reference::Element& element) {
    constexpr std::string_view clause = "RFC 1952, 2.3.1";
    const bool is_name = element.field == Field::name_byte;
    Bytes& text = extend(is_name ? header().name : header().comment, element.value);
    if (element.value == 0) text.pop_back();
    if (text.size() > 4096) lighten(Level::should, clause, "a text of more than 4,096 bytes");
    if (!suits_text(element.value, is_name))
      lighten(Level::should, clause, "a control character or a folder in a text");
    if (element.value == 0) later_header_ = {};
  }

  /// RFC 1952, 2.3.1.1: subfields, each with two bytes of id and two of length, fill the field.
  /// Ids whose second byte is zero are reserved.
  void see_extra_field(const reference::Element& last) {
    constexpr std::string_view clause = "RFC 1952, 2.3.1.1";
    const Bytes extra = header().extra.value_or(Bytes());
    std::size_t next = 0;
    for (; next + 4 <= extra.size();
         next += 4 + extra[next + 2] + std::size_t{256} * extra[next + 3]) {
      if (extra[next + 1] != 0) continue;
      lighten(Level::may, clause, "a subfield with a reserved id");
      warn(Oddity::reserved_subfield, last, "a subfield with a reserved id",
           "RFC 1952 keeps ids with SI2 = 0 for future use");
    }
    if (next == extra.size()) return;
    constexpr std::string_view cause = "the extra field is no series of subfields";
    lighten(Level::may, clause, cause);
    if (grade_.encoder_fault) return;
    grade_.encoder_fault = {
        std::string(cause),
        fmt::format("the subfields do not end with the extra field, at byte {}", last.end / 8)};
  }

  DeflateProgress progress_;
  Sink& data_;
  const std::vector<std::uint64_t>& restarts_;
  std::uint32_t window_;           ///< What the encoder was told.
  std::uint32_t declared_window_;  ///< What the stream says.
  std::string_view framing_clause_;

  Grade grade_;
  std::string_view reason_;  ///< Why the level is not `must`.
  Oddity oddity_ = Oddity::none;
  HeaderFields later_header_;
  std::size_t extra_size_ = 0;
  bool is_text_ = false;
  bool is_last_block_ = false;
  std::array<std::uint64_t, 4> blocks_ = {};  ///< By BTYPE.
  std::uint64_t literals_ = 0;
  std::uint64_t matches_ = 0;
  std::uint64_t size_ = 0;  ///< Of the data so far.
};

}  // namespace

Grade grade_deflate(Framing framing, ByteView stream, Sink& data, const Settings& settings,
                    const MatchLimits& limits) {
  StreamWatcher watcher(framing, data, limits);
  MemorySource source(stream);
  try {
    const std::uint64_t consumed = reference::decode(framing, source, watcher, settings, watcher);
    return watcher.on_valid(consumed, !settings.dictionary.empty());
  } catch (const DataError& error) {
    return watcher.on_invalid(error, stream, settings);
  }
}

}  // namespace lzcheck::conformance
