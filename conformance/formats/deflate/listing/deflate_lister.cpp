#include "conformance/formats/deflate/listing/deflate_lister.hpp"

#include <fmt/core.h>

#include <utility>

#include "conformance/formats/deflate/listing/block_names.hpp"
#include "conformance/listing/listing_writer.hpp"
#include "conformance/listing/statement.hpp"
#include "reference/deflate/decode.hpp"
#include "reference/deflate/dialect.hpp"
#include "support/io/null_sink.hpp"

namespace lzcheck::conformance {
namespace {

using reference::Element;
using reference::Field;

/// Gathers the elements that belong on one line, and writes the line when the next one starts.
/// Elements that make up no whole statement, because a fault cuts them short, are left to
/// ListingWriter::rest().
class Lister final : public reference::Observer {
 public:
  explicit Lister(ListingWriter& writer) : writer_(writer) {}

  void element(const Element& element) override {
    if (!line_.empty() && !continues_line(element)) write_line();
    const bool repeats = element.field == Field::match && !line_.empty();
    if (repeats) {
      line_.back().end = element.end;
    } else {
      line_.push_back(element);
    }
    times_ = repeats ? times_ + 1 : 1;
  }

  void codes(const reference::CodeLengths& literals,
             const reference::CodeLengths& distances) override {
    write_line();
    describe_code("literal/length", literals);
    describe_code("distance", distances);
  }

  /// A check value that was the last thing read before `error` is wrong, and so is listed as a
  /// number.
  void finish(const std::optional<DataError>& error) {
    check_is_right_ = !error || error->kind() == ErrorKind::truncated;
    write_line();
  }

 private:
  bool continues_line(const Element& next) const {
    const Element& last = line_.back();
    switch (next.field) {
      case Field::zlib_flg:
      case Field::id2:
      case Field::cm:
      case Field::gzip_flg:
      case Field::mtime:
      case Field::xfl:
      case Field::os:
      case Field::extra_byte:
      case Field::nlen:
      case Field::hdist:
      case Field::hclen:
        return true;
      case Field::name_byte:
      case Field::comment_byte:
      case Field::code_length_code:
        return last.field == next.field;
      case Field::code_length:
        return last.field == next.field && line_.size() < 20;
      case Field::stored_byte:
      case Field::literal:
        return last.field == next.field && line_.size() < listed_bytes_per_line;
      case Field::match:
        return last.field == next.field && last.value == next.value && last.symbol == next.symbol &&
               last.distance == next.distance && times_ < max_listed_times;
      default:
        return false;
    }
  }

  void write_line() {
    if (line_.empty()) return;
    remark_.clear();
    const std::string text = spell_line();
    if (!text.empty()) writer_.statement(line_.back().end, text, remark_);
    line_.clear();
  }

  /// Empty if the elements make up no statement.
  std::string spell_line() {
    const Element& first = line_.front();
    switch (first.field) {
      case Field::cmf:
        return line_.size() == 2 ? zlib_header() : "";
      case Field::id1:
        return line_.size() == 7 ? gzip_header() : "";
      case Field::xlen:
        return line_.size() == 1 + first.value ? "extra " + data(1, 0) : "";
      case Field::name_byte:
        return line_.back().value == 0 ? "name " + data(0, 1) : "";
      case Field::comment_byte:
        return line_.back().value == 0 ? "comment " + data(0, 1) : "";
      case Field::dictid:
        return check_value("dictid", fmt::format("{:#010x}", first.value));
      case Field::adler32:
        return check_value("adler32", fmt::format("{:#010x}", first.value));
      case Field::crc16:
        return check_value("crc16", fmt::format("{:#06x}", first.value));
      case Field::crc32:
        return check_value("crc32", fmt::format("{:#010x}", first.value));
      case Field::isize:
        return check_value("isize", std::to_string(first.value));
      case Field::block_header:
        return fmt::format("block {}{}", block_type_names.at(first.value / 2),
                           first.value % 2 == 1 ? " final" : "");
      case Field::padding:
        return first.end > first.start ? fmt::format("padding {}", first.value) : "";
      case Field::len:
        return line_.size() == 2 ? stored_length() : "";
      case Field::stored_byte:
        return placed("data " + data(0, 0), line_.size());
      case Field::hlit:
        return line_.size() == 3 ? counts() : "";
      case Field::code_length_code:
        return line_.size() == code_length_count_ ? code_length_code() : "";
      case Field::code_length:
        return lengths();
      case Field::literal:
        return placed("literals " + data(0, 0), line_.size());
      case Field::match:
        return placed(match(), std::uint64_t{first.value} * times_);
      default:
        return "end";
    }
  }

  std::string zlib_header() {
    const std::uint32_t cmf = line_[0].value;
    const std::uint32_t flg = line_[1].value;
    return fmt::format("zlib cm={} cinfo={} flevel={} fdict={} fcheck={}", cmf % 16, cmf / 16,
                       flg / 64, flg / 32 % 2, flg % 32);
  }

  std::string gzip_header() const {
    return fmt::format("gzip flg={:#04x} mtime={} xfl={} os={}", line_[3].value, line_[4].value,
                       line_[5].value, line_[6].value);
  }

  /// `auto` keeps a check value right when someone edits the data.
  std::string check_value(std::string_view keyword, const std::string& value) {
    if (check_is_right_) remark_ = value;
    return fmt::format("{} {}", keyword, check_is_right_ ? "auto" : value);
  }

  std::string stored_length() const {
    const bool matches = line_[0].value + line_[1].value == 0xFFFF;
    return fmt::format("len {}{}", line_[0].value,
                       matches ? "" : fmt::format(" nlen={:#06x}", line_[1].value));
  }

  std::string counts() {
    code_length_count_ = line_[2].value + 4;
    return fmt::format("counts literals={} distances={} code-lengths={}", line_[0].value + 257,
                       line_[1].value + 1, code_length_count_);
  }

  std::string code_length_code() const {
    reference::CodeLengths lengths(reference::code_length_order.size());
    for (const Element& element : line_) lengths[element.symbol] = element.value;
    std::string text = "code-length-code";
    for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
      if (lengths[symbol] != 0) text += fmt::format(" {}:{}", symbol, lengths[symbol]);
    }
    return text;
  }

  std::string lengths() const {
    std::string text = "lengths";
    for (const Element& element : line_) {
      text += " " + std::to_string(element.symbol);
      if (element.symbol >= 16) text += "x" + std::to_string(element.value);
    }
    return text;
  }

  std::string match() const {
    const Element& match = line_.front();
    std::string text = fmt::format("match {} {}", match.value, match.distance);
    if (match.symbol != reference::symbol_for_length(match.value))
      text += fmt::format(" symbol={}", match.symbol);
    if (times_ > 1) text += fmt::format(" times={}", times_);
    return text;
  }

  std::string data(std::size_t skip_front, std::size_t skip_back) const {
    Bytes bytes;
    for (std::size_t i = skip_front; i + skip_back < line_.size(); ++i) {
      bytes.push_back(static_cast<std::uint8_t>(line_[i].value));
    }
    return spell_data(bytes);
  }

  /// Notes where in the output a statement's data goes, to find the token behind a wrong byte.
  std::string placed(std::string text, std::uint64_t size) {
    remark_ = "at " + std::to_string(output_size_);
    output_size_ += size;
    return text;
  }

  void describe_code(std::string_view name, const reference::CodeLengths& lengths) {
    std::string text = fmt::format("{} code:", name);
    bool any = false;
    for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
      if (lengths[symbol] == 0) continue;
      if (text.size() > 78) writer_.comment(std::exchange(text, " "));
      text += fmt::format(" {}:{}", symbol, lengths[symbol]);
      any = true;
    }
    writer_.comment(any ? text : text + " none");
  }

  ListingWriter& writer_;
  std::vector<Element> line_;
  std::uint32_t times_ = 1;  ///< Of the match on the line.
  std::string remark_;
  std::size_t code_length_count_ = 0;
  std::uint64_t output_size_ = 0;
  bool check_is_right_ = true;
};

}  // namespace

void list_deflate(Framing framing, ByteView stream, const Settings& settings,
                  std::ostream& output) {
  ListingWriter writer(stream, output);
  // Statements alone would be taken for those of Deflate.
  writer.preface(framing == Framing::deflate64 ? name_of(framing) : "", settings.dictionary);
  Lister lister(writer);
  MemorySource input(stream);
  NullSink data;
  std::optional<DataError> fault;
  try {
    reference::decode(framing, input, data, settings, lister);
  } catch (const DataError& error) {
    fault = error;
  }
  lister.finish(fault);
  writer.finish(fault);
}

}  // namespace lzcheck::conformance
