#include "conformance/formats/deflate/listing/deflate_assembler.hpp"

#include <fmt/core.h>

#include <map>

#include "conformance/formats/deflate/builder/framed.hpp"
#include "conformance/formats/deflate/listing/block_assembler.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::conformance {
namespace {

/// Adds the statements of RFC 1950 and RFC 1952 to those of blocks.
class DeflateAssembler final : public BlockAssembler {
 public:
  using BlockAssembler::BlockAssembler;

  std::vector<std::string> keywords() const override {
    std::vector<std::string> all;
    for (const auto& entry : statements()) all.push_back(entry.first);
    return all;
  }

  bool run(Statement& statement) override {
    const auto found = statements().find(statement.keyword());
    if (found == statements().end()) return false;
    try {
      (this->*found->second)(statement);
    } catch (const flate::NoCodeword& mistake) {
      throw UsageError(mistake.what());
    }
    return true;
  }

 private:
  using Table = std::map<std::string, void (DeflateAssembler::*)(Statement&)>;
  static const Table& statements();

  void dictionary(Statement& statement) {
    if (stream().bit_count() > 0) throw UsageError("'dictionary' belongs before the stream");
    append(dictionary_, statement.data());
    restart_data(dictionary_);
  }

  void zlib(Statement& statement) {
    flate::ZlibFields fields;
    fields.cm = statement.option("cm", 0, 15).value_or(fields.cm);
    fields.cinfo = statement.option("cinfo", 0, 15).value_or(fields.cinfo);
    fields.fdict = statement.option("fdict", 0, 1).value_or(dictionary_.empty() ? 0 : 1) == 1;
    fields.flevel = statement.option("flevel", 0, 3).value_or(fields.flevel);
    fields.fcheck = statement.option("fcheck", 0, 31);
    stream().pad();
    stream().put(zlib_header(fields));
    restart_data(*fields.fdict ? ByteView(dictionary_) : ByteView());
  }

  void dictid(Statement& statement) {
    const std::optional<std::uint32_t> value = check_value(statement);
    stream().put(flate::byte_swapped(value ? *value : flate::Sums::of(dictionary_).adler32), 32);
  }

  void adler32(Statement& statement) {
    stream().put(flate::byte_swapped(check_value(statement).value_or(data_sums().adler32)), 32);
  }

  void gzip(Statement& statement) {
    using Fields = flate::GzipFields;
    const std::optional<std::uint32_t> flg = statement.option("flg", 0, 255);
    Fields fields = {.more_flags = flg.value_or(0),
                     .mtime = statement.option("mtime", 0, UINT32_MAX).value_or(0)};
    for (const auto& [key, field] : {std::pair("id1", &Fields::id1),
                                     {"id2", &Fields::id2},
                                     {"cm", &Fields::cm},
                                     {"xfl", &Fields::xfl},
                                     {"os", &Fields::os}})
      fields.*field = statement.option(key, 0, 255).value_or(fields.*field);
    stream().pad();
    member_ = {stream().whole_bytes().size(), !flg};
    stream().put(gzip_header(fields));
    restart_data({});
  }

  /// Sets a field's bit of FLG, unless the listing gives FLG itself.
  void set_flag(const Statement& statement, std::uint8_t flag) {
    if (!member_) throw UsageError(fmt::format("'{}' belongs after 'gzip'", statement.keyword()));
    if (member_->sets_flags) stream().whole_bytes()[member_->offset + 3] |= flag;
  }

  void extra(Statement& statement) {
    set_flag(statement, 4);
    const Bytes bytes = statement.data();
    if (bytes.size() > 0xFFFF) throw UsageError("an extra field holds at most 65,535 bytes");
    stream().put(static_cast<std::uint32_t>(bytes.size()), 16);
    stream().put(bytes);
  }

  void zero_terminated(Statement& statement) {
    set_flag(statement, statement.keyword() == "name" ? 8 : 16);
    stream().put(statement.data());
    stream().put(0, 8);
  }

  void crc16(Statement& statement) {
    set_flag(statement, 2);
    const std::optional<std::uint32_t> value = check_value(statement, 0xFFFF);
    const ByteView header = ByteView(stream().whole_bytes()).subspan(member_->offset);
    stream().put(value.value_or(flate::Sums::of(header).crc32), 16);
    member_.reset();
  }

  void crc32(Statement& statement) {
    stream().put(check_value(statement).value_or(data_sums().crc32), 32);
  }

  void isize(Statement& statement) {
    stream().put(check_value(statement).value_or(static_cast<std::uint32_t>(data_sums().size)), 32);
  }

  /// Pads the stream to a byte boundary, and returns the statement's value if it gives one.
  std::optional<std::uint32_t> check_value(Statement& statement,
                                           std::uint32_t greatest = UINT32_MAX) {
    stream().pad();
    return statement.number_or_auto(statement.keyword(), greatest);
  }

  /// The gzip header that is being written.
  struct Member {
    std::size_t offset;
    bool sets_flags;
  };

  Bytes dictionary_;
  std::optional<Member> member_;
};

const DeflateAssembler::Table& DeflateAssembler::statements() {
  static const Table table = {{"dictionary", &DeflateAssembler::dictionary},
                              {"zlib", &DeflateAssembler::zlib},
                              {"dictid", &DeflateAssembler::dictid},
                              {"adler32", &DeflateAssembler::adler32},
                              {"gzip", &DeflateAssembler::gzip},
                              {"extra", &DeflateAssembler::extra},
                              {"name", &DeflateAssembler::zero_terminated},
                              {"comment", &DeflateAssembler::zero_terminated},
                              {"crc16", &DeflateAssembler::crc16},
                              {"crc32", &DeflateAssembler::crc32},
                              {"isize", &DeflateAssembler::isize},
                              {"block", &BlockAssembler::block},
                              {"padding", &BlockAssembler::padding},
                              {"len", &BlockAssembler::len},
                              {"data", &BlockAssembler::data},
                              {"counts", &BlockAssembler::counts},
                              {"code-length-code", &BlockAssembler::code_length_code},
                              {"lengths", &BlockAssembler::lengths},
                              {"codes", &BlockAssembler::codes},
                              {"literals", &BlockAssembler::literals},
                              {"match", &BlockAssembler::match},
                              {"end", &BlockAssembler::end},
                              {"symbol", &BlockAssembler::symbol},
                              {"distance-symbol", &BlockAssembler::distance_symbol}};
  return table;
}

}  // namespace

std::unique_ptr<FormatAssembler> deflate_assembler(const AssemblyLimits& limits) {
  return std::make_unique<DeflateAssembler>(limits, reference::deflate_dialect);
}

std::unique_ptr<FormatAssembler> deflate64_assembler(const AssemblyLimits& limits) {
  return std::make_unique<DeflateAssembler>(limits, reference::deflate64_dialect);
}

}  // namespace lzcheck::conformance
