#include "conformance/listing/assembler.hpp"

#include <fmt/core.h>

#include <map>

#include "conformance/formats/deflate/listing/block_assembler.hpp"
#include "lzcheck/error.hpp"
#include "optimized/kernels/checksums.hpp"
#include "support/text/lines.hpp"
#include "support/text/names.hpp"

namespace lzcheck::conformance {
namespace {

/// The statements of the two framings and of plain bits. Those of blocks it passes on.
class Assembler {
 public:
  explicit Assembler(const AssemblyLimits& limits)
      : stream_(limits.stream), data_(limits.data), blocks_(stream_, data_) {}

  void run(Statement& statement) {
    const std::string& keyword = statement.keyword();
    if (const auto own = own_statements.find(keyword); own != own_statements.end()) {
      (this->*own->second)(statement);
    } else if (const auto block = block_statements.find(keyword); block != block_statements.end()) {
      (blocks_.*block->second)(statement);
    } else {
      std::vector<std::string> keywords;
      for (const auto& entry : own_statements) keywords.push_back(entry.first);
      for (const auto& entry : block_statements) keywords.push_back(entry.first);
      throw UsageError(fmt::format("there is no statement '{:.40}'; did you mean '{}'?", keyword,
                                   nearest_name(keyword.substr(0, 40), keywords)));
    }
    statement.finish();
  }

  Bytes finish() { return std::move(stream_.bytes()); }

 private:
  static const std::map<std::string, void (Assembler::*)(Statement&)> own_statements;
  static const std::map<std::string, void (BlockAssembler::*)(Statement&)> block_statements;

  void dictionary(Statement& statement) {
    if (!stream_.bytes().empty()) throw UsageError("'dictionary' belongs before the stream");
    append(dictionary_, statement.data());
    data_.restart(dictionary_);
  }

  void zlib(Statement& statement) {
    const std::uint32_t cmf = statement.option("cm", 0, 15).value_or(8) +
                              16 * statement.option("cinfo", 0, 15).value_or(7);
    const std::uint32_t fdict =
        statement.option("fdict", 0, 1).value_or(dictionary_.empty() ? 0 : 1);
    const std::uint32_t flg = 64 * statement.option("flevel", 0, 3).value_or(2) + 32 * fdict;
    const std::uint32_t fcheck =
        statement.option("fcheck", 0, 31).value_or((31 - (cmf * 256 + flg) % 31) % 31);
    stream_.align();
    stream_.number(cmf + 256 * (flg + fcheck), 16);
    data_.restart(fdict == 1 ? ByteView(dictionary_) : ByteView());
  }

  void dictid(Statement& statement) {
    const std::optional<std::uint32_t> value = check_value(statement);
    stream_.big_endian(value ? *value : optimized::adler32(dictionary_));
  }

  void adler32(Statement& statement) {
    stream_.big_endian(check_value(statement).value_or(data_.adler32()));
  }

  void gzip(Statement& statement) {
    const std::optional<std::uint32_t> flg = statement.option("flg", 0, 255);
    stream_.align();
    member_ = {stream_.bytes().size(), !flg};
    stream_.number(statement.option("id1", 0, 255).value_or(0x1F), 8);
    stream_.number(statement.option("id2", 0, 255).value_or(0x8B), 8);
    stream_.number(statement.option("cm", 0, 255).value_or(8), 8);
    stream_.number(flg.value_or(0), 8);
    stream_.number(statement.option("mtime", 0, UINT32_MAX).value_or(0), 32);
    stream_.number(statement.option("xfl", 0, 255).value_or(0), 8);
    stream_.number(statement.option("os", 0, 255).value_or(255), 8);
    data_.restart({});
  }

  /// Sets a field's bit of FLG, unless the listing spells FLG out.
  void announce(const Statement& statement, std::uint8_t flag) {
    if (!member_) throw UsageError(fmt::format("'{}' belongs after 'gzip'", statement.keyword()));
    if (member_->sets_flags) stream_.bytes()[member_->offset + 3] |= flag;
  }

  void extra(Statement& statement) {
    announce(statement, 4);
    const Bytes bytes = statement.data();
    if (bytes.size() > 0xFFFF) throw UsageError("an extra field holds at most 65,535 bytes");
    stream_.number(static_cast<std::uint32_t>(bytes.size()), 16);
    stream_.write(bytes);
  }

  void zero_terminated(Statement& statement) {
    announce(statement, statement.keyword() == "name" ? 8 : 16);
    stream_.write(statement.data());
    stream_.number(0, 8);
  }

  void crc16(Statement& statement) {
    announce(statement, 2);
    const std::uint32_t sum = optimized::crc32(ByteView(stream_.bytes()).subspan(member_->offset));
    stream_.number(check_value(statement, 0xFFFF).value_or(sum), 16);
    member_.reset();
  }

  void crc32(Statement& statement) {
    stream_.number(check_value(statement).value_or(data_.crc32()), 32);
  }

  void isize(Statement& statement) {
    stream_.number(check_value(statement).value_or(static_cast<std::uint32_t>(data_.size())), 32);
  }

  std::optional<std::uint32_t> check_value(Statement& statement,
                                           std::uint32_t greatest = UINT32_MAX) {
    stream_.align();
    return statement.number_or_auto(statement.keyword(), greatest);
  }

  void bits(Statement& statement) {
    do {
      for (const char digit : statement.word("its bits")) {
        if (digit != '0' && digit != '1') throw UsageError("'bits' takes the digits 0 and 1 only");
        stream_.bit(digit == '1' ? 1 : 0);
      }
    } while (statement.has_arguments());
  }

  void bytes(Statement& statement) {
    const std::uint32_t times = times_of(statement);
    const Bytes bytes = statement.data();
    stream_.expect_bits(std::uint64_t{times} * 8 * bytes.size());
    for (std::uint32_t i = 0; i < times && !bytes.empty(); ++i) stream_.write(bytes);
  }

  /// The gzip header that is being written.
  struct Member {
    std::size_t offset;
    bool sets_flags;
  };

  AssembledStream stream_;
  AssembledData data_;
  BlockAssembler blocks_;
  Bytes dictionary_;
  std::optional<Member> member_;
};

const std::map<std::string, void (Assembler::*)(Statement&)> Assembler::own_statements = {
    {"dictionary", &Assembler::dictionary},
    {"zlib", &Assembler::zlib},
    {"dictid", &Assembler::dictid},
    {"adler32", &Assembler::adler32},
    {"gzip", &Assembler::gzip},
    {"extra", &Assembler::extra},
    {"name", &Assembler::zero_terminated},
    {"comment", &Assembler::zero_terminated},
    {"crc16", &Assembler::crc16},
    {"crc32", &Assembler::crc32},
    {"isize", &Assembler::isize},
    {"bits", &Assembler::bits},
    {"bytes", &Assembler::bytes}};

const std::map<std::string, void (BlockAssembler::*)(Statement&)> Assembler::block_statements = {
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

}  // namespace

Bytes assemble(ByteView listing, const AssemblyLimits& limits) {
  Assembler assembler(limits);
  const std::string text = decode_text(listing);
  std::uint64_t number = 1;
  for (std::string_view rest = text; !rest.empty(); ++number) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    try {
      Statement statement(line);
      if (!statement.keyword().empty()) assembler.run(statement);
    } catch (const UsageError& mistake) {
      throw ListingError(fmt::format("line {}: {}", number, mistake.what()));
    }
  }
  return assembler.finish();
}

}  // namespace lzcheck::conformance
