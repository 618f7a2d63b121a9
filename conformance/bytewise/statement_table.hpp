#pragma once

#include <algorithm>
#include <map>

#include "conformance/listing/format_assembler.hpp"
#include "support/io/little_endian.hpp"

namespace lzcheck::conformance::bytewise {

/// An assembler whose statements are the member functions in `Derived::statements()`.
template <class Derived>
class StatementTable : public FormatAssembler {
 public:
  using Table = std::map<std::string, void (Derived::*)(Statement&)>;

  explicit StatementTable(const AssemblyLimits& limits) : limits_(limits) {}

  std::vector<std::string> keywords() const override {
    std::vector<std::string> all;
    for (const auto& entry : Derived::statements()) all.push_back(entry.first);
    return all;
  }

  bool run(Statement& statement) override {
    const auto found = Derived::statements().find(statement.keyword());
    if (found == Derived::statements().end()) return false;
    stream_.pad();
    (static_cast<Derived*>(this)->*found->second)(statement);
    return true;
  }

  BitBuffer& stream() override { return stream_; }

 protected:
  Bytes& bytes() { return stream_.whole_bytes(); }

  /// Returns its offset.
  std::size_t put(std::uint64_t value, std::size_t width) {
    append(bytes(), to_little_endian(value, width));
    return bytes().size() - width;
  }

  void fill_in(std::size_t offset, std::uint64_t value, std::size_t width) {
    std::ranges::copy(to_little_endian(value, width), &bytes()[offset]);
  }

  /// Counts data and bytes of the stream that are about to be made, and throws past a limit.
  void reserve(std::uint64_t data, std::uint64_t stream) {
    check_data_size(data_size_ += data, limits_);
    check_stream_size(8 * (bytes().size() + stream), limits_);
  }

  /// The statement's DATA, as many times as it says, behind `held` bytes that are not written yet.
  Bytes repeated_data(Statement& statement, std::size_t held) {
    const std::uint64_t times = statement.times();
    const Bytes once = statement.data();
    reserve(times * once.size(), held + times * once.size());
    Bytes all;
    while (all.size() < times * once.size()) append(all, once);
    return all;
  }

 private:
  AssemblyLimits limits_;
  BitBuffer stream_;
  std::uint64_t data_size_ = 0;
};

}  // namespace lzcheck::conformance::bytewise
