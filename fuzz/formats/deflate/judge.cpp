#include "fuzz/formats/deflate/judge.hpp"

#include <fmt/core.h>

#include "conformance/formats/deflate/deflate_inspector.hpp"
#include "fuzz/formats/deflate/headers.hpp"
#include "reference/deflate/decode.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "support/text/escape.hpp"
#include "support/text/names.hpp"

namespace lzcheck::fuzz::draft {
namespace {

using conformance::Flag;
using conformance::Level;
using reference::Field;

struct Ruling {
  Level level = Level::must;
  std::string_view clause;
  std::string_view reason = {};  ///< Of a valid stream: what in it the RFCs leave open.
  bool is_known_leniency = false;
};

/// Follows the reference, and remembers what bears on the level.
class Witness final : public reference::Observer {
 public:
  explicit Witness(Framing framing) : framing_(framing) {
    if (framing != Framing::deflate)
      valid_.clause = framing == Framing::zlib ? "RFC 1950, 2.2" : "RFC 1952, 2.3";
  }

  void element(const reference::Element& element) override {
    const Field field = element.field;
    if (field == Field::literal || field == Field::stored_byte) {
      ++literals_;
    } else if (field >= Field::block_header) {
      see_in_block(element);
    } else {
      see_in_framing(element);
    }
    if (field != Field::literal && field != Field::stored_byte) inspector_.element(element);
    last_ = element;
  }

  void codes(const reference::CodeLengths& literals,
             const reference::CodeLengths& distances) override {
    literals_are_complete_ = reference::unused_code_space(literals) == 0;
    has_no_distances_ = std::ranges::max(distances) == 0;
    if (!literals_are_complete_)
      note(Level::should, "RFC 1951, 3.2.7", "a code that holds only end-of-block");
    if (has_no_distances_ && distances.size() > 1)
      note(Level::should, "RFC 1951, 3.2.7", "several distance codes of zero bits");
  }

  bool has_several_members() const { return members_ > 1; }

  Ruling on_valid(ByteView data, bool has_dictionary, bool has_trailing_bytes) {
    if (has_dictionary && framing_ == Framing::zlib && !has_dictid_)
      note(Level::should, "RFC 1950, 2.2", "no use for the dictionary");
    const bool has_line_ends = std::ranges::any_of(
        is_text_ ? data : ByteView(), [](auto byte) { return byte == '\r' || byte == '\n'; });
    if (has_line_ends) note(Level::should, "RFC 1952, 2.3.1", "line ends under FTEXT");
    if (const auto& remark = inspector_.fault()) note(Level::may, valid_.clause, remark->cause);
    if (has_trailing_bytes) note(Level::may, valid_.clause, "bytes after the end");
    return valid_;
  }

  Ruling on_invalid(ErrorKind kind, bool is_empty, bool has_dictionary, bool has_matches) const {
    const bool is_gzip = framing_ == Framing::gzip;
    const std::string_view compliance = is_gzip ? "RFC 1952, 2.3.1.2" : "RFC 1950, 2.3";
    const auto must_if = [](bool condition, Level otherwise) {
      return condition ? Level::must : otherwise;
    };
    switch (kind) {
      case ErrorKind::truncated:
        return on_cut(is_empty);
      case ErrorKind::bad_magic:
        return {must_if(members_ == 1, Level::may), compliance};
      case ErrorKind::header_checksum:
        return {must_if(!is_gzip, Level::may), compliance};
      case ErrorKind::unknown_dictionary:
        return {must_if(has_dictionary || last_.value != 1, Level::may), compliance};
      case ErrorKind::unsupported_method:
      case ErrorKind::bad_parameter:
      case ErrorKind::reserved_bits:
        return {Level::must, compliance};
      case ErrorKind::checksum_mismatch:
      case ErrorKind::length_mismatch:
        return {must_if(!is_gzip, Level::should), is_gzip ? "RFC 1952, 2.3.1" : compliance};
      case ErrorKind::reserved_block_type:
        return {Level::must, "RFC 1951, 3.2.3"};
      case ErrorKind::distance_too_far:
        return {
            must_if(!has_dictionary || framing_ == Framing::deflate || has_dictid_, Level::should),
            "RFC 1951, 3.2.3"};
      case ErrorKind::oversubscribed_code: {
        const bool is_in_distances = last_.field == Field::code_length && literals_are_complete_;
        return {must_if(!is_in_distances || has_matches, Level::should), "RFC 1951, 3.2.2"};
      }
      case ErrorKind::incomplete_code:
        return {Level::should, "RFC 1951, 3.2.2"};
      case ErrorKind::stored_length:
        return {Level::should, "RFC 1951, 3.2.4"};
      case ErrorKind::invalid_symbol:
        return {.level = Level::should, .clause = "RFC 1951, 3.2.6", .is_known_leniency = true};
      case ErrorKind::unused_codeword:
        if (!literals_are_complete_ || !has_no_distances_) return {Level::may, "RFC 1951, 3.2.7"};
        [[fallthrough]];
      case ErrorKind::too_many_codes:
        return {.level = Level::should, .clause = "RFC 1951, 3.2.7", .is_known_leniency = true};
      default:
        return {Level::should, "RFC 1951, 3.2.7"};
    }
  }

  /// "2 blocks with 3 literals and 1 match".
  std::string contents() const {
    constexpr std::array names = {"stored", "fixed", "dynamic"};
    std::vector<std::string> parts;
    if (members_ > 1) parts.push_back(counted(members_, "member"));
    for (std::size_t type = 0; type < names.size(); ++type) {
      if (blocks_.at(type) > 0)
        parts.push_back(counted(blocks_.at(type), fmt::format("{} block", names.at(type))));
    }
    return fmt::format("{}, {} and {} {}", join(parts, ", "), counted(literals_, "literal"),
                       with_commas(matches_), matches_ == 1 ? "match" : "matches");
  }

 private:
  void note(Level level, std::string_view clause, std::string_view reason) {
    if (level > valid_.level) valid_ = {level, clause, reason};
  }

  void see_in_block(const reference::Element& element) {
    switch (element.field) {
      case Field::block_header:
        ++blocks_.at(element.value / 2);
        break;
      case Field::padding:
        in_trailer_ = last_.field != Field::block_header;
        if (in_trailer_ && element.value != 0)
          note(Level::should, "RFC 1951, 3.2.3", "ones after the last block");
        break;
      case Field::hdist:
        if (element.value >= 30) note(Level::may, "RFC 1951, 3.2.7", "more than 30 distance codes");
        break;
      case Field::code_length:
        if (element.symbol == 16 && last_.field == Field::code_length && last_.symbol > 16)
          note(Level::should, "RFC 1951, 3.2.7", "code length symbol 16 after 17 or 18");
        break;
      case Field::match:
        ++matches_;
        if (element.value == 258 && element.symbol == 284)
          note(Level::should, "RFC 1951, 3.2.5", "length 258 as symbol 284 plus 31");
        break;
      default:
        break;
    }
  }

  void see_in_framing(const reference::Element& element) {
    constexpr std::string_view clause = "RFC 1952, 2.3.1";
    const std::uint32_t value = element.value;
    switch (element.field) {
      case Field::dictid:
        has_dictid_ = true;
        break;
      case Field::id1:
        ++members_;
        in_trailer_ = false;
        break;
      case Field::gzip_flg:
        is_text_ = is_text_ || value % 2 == 1;
        break;
      case Field::xfl:
        if (value != 0 && value != 2 && value != 4) note(Level::should, clause, "an undefined XFL");
        break;
      case Field::os:
        if (value > 13 && value != 255) note(Level::should, clause, "an undefined OS");
        break;
      case Field::name_byte:
      case Field::comment_byte:
        text_size_ = value == 0 ? 0 : text_size_ + 1;
        if (text_size_ > 4096) note(Level::should, clause, "a text of more than 4,096 bytes");
        if (!suits_text(value, element.field == Field::name_byte))
          note(Level::should, clause, "a control character or a folder in a text");
        break;
      default:
        break;
    }
  }

  static bool suits_text(std::uint32_t byte, bool is_name) {
    if (byte == '\n') return !is_name;
    if (byte == '/' || byte == '\\') return false;
    return byte == 0 || (byte >= 0x20 && byte < 0x7F) || byte >= 0xA0;
  }

  Ruling on_cut(bool is_empty) const {
    if (framing_ != Framing::gzip) {
      return {is_empty ? Level::should : Level::must,
              in_trailer_ ? "RFC 1950, 2.3" : "RFC 1951, 3.2.3"};
    }
    // No member at all is a series of members too, and one byte after a member is only a byte.
    if (is_empty || (members_ > 1 && last_.field == Field::id1))
      return {Level::may, "RFC 1952, 2.2"};
    return {members_ > 1 || in_trailer_ ? Level::should : Level::must, "RFC 1952, 2.3"};
  }

  Framing framing_;
  conformance::DeflateInspector inspector_{reference::deflate_window};
  Ruling valid_ = {Level::must, "RFC 1951, 3.2"};
  reference::Element last_ = {};
  bool in_trailer_ = false;
  bool is_text_ = false;
  bool has_dictid_ = false;
  bool literals_are_complete_ = false;  ///< This and the next are of the latest dynamic block.
  bool has_no_distances_ = false;
  std::size_t text_size_ = 0;
  std::uint64_t members_ = 0;
  std::array<std::uint64_t, 4> blocks_ = {};  ///< By BTYPE.
  std::uint64_t literals_ = 0;
  std::uint64_t matches_ = 0;
};

bool has_matches_in_flawed_code(const Draft& draft) {
  for (const Member& member : draft.members) {
    for (const Block& block : member.blocks) {
      if (block.flaw.defect == Defect::oversubscribed)
        return !needs_of(block.phrases).distances.empty();
    }
  }
  return false;
}

}  // namespace

conformance::Vector judge(Framing framing, const conformance::flate::Framed& framed,
                          bool has_matches) {
  conformance::Vector vector = {
      .stream = framed.bytes, .output = framed.output, .dictionary = framed.dictionary};
  Witness witness(framing);
  Ruling ruling;
  try {
    Bytes data;
    MemorySink sink(data);
    const std::uint64_t consumed =
        reference::decode(framing, *framed.bytes.open(), sink, vector.settings(), witness);
    vector.trailing = framed.bytes.size() - consumed;
    ruling = witness.on_valid(data, !framed.dictionary.empty(), vector.trailing > 0);
    vector.output = std::move(data);
    vector.description = "A valid stream: " + witness.contents();
    if (!ruling.reason.empty()) vector.description += "; it has " + std::string(ruling.reason);
  } catch (const DataError& error) {
    ruling = witness.on_invalid(error.kind(), framed.bytes.empty(), !framed.dictionary.empty(),
                                has_matches);
    vector.expect = conformance::Expect::reject;
    vector.error = error.kind();
    vector.description = "An invalid stream: " + error.describe();
  }
  vector.level = ruling.level;
  vector.clause = ruling.clause;
  if (witness.has_several_members()) vector.flags.push_back(Flag::multi_member);
  if (vector.trailing > 0) vector.flags.push_back(Flag::trailing_bytes);
  if (ruling.is_known_leniency) vector.flags.push_back(Flag::known_leniency);
  return vector;
}

conformance::Vector judge(Draft draft) {
  fit(draft, plain_header);
  const Framing framing = draft.framing;
  const bool has_matches = has_matches_in_flawed_code(draft);
  return judge(framing, render(std::move(draft)), has_matches);
}

}  // namespace lzcheck::fuzz::draft
