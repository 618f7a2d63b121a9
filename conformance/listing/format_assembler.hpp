#pragma once

#include <functional>
#include <string>
#include <vector>

#include "conformance/listing/assembler.hpp"
#include "conformance/listing/statement.hpp"
#include "support/io/bit_buffer.hpp"

namespace lzcheck::conformance {

/// The statements of one format, which `Codec::assembler` makes. The statement `codec NAME` says
/// whose statements a listing has. Without it, the first keyword that is not `bits` or `bytes`
/// does.
class FormatAssembler {
 public:
  virtual ~FormatAssembler() = default;

  virtual std::vector<std::string> keywords() const = 0;

  /// Returns false for a keyword that is not this format's. Throws UsageError for a mistake.
  virtual bool run(Statement& statement) = 0;

  /// Writes what it has held back, and fills in the sizes that are still open. It is called before
  /// `bits` and `bytes`, and at the end of the listing.
  virtual void settle() {}

  /// The stream so far. `bits` and `bytes` write to it too.
  virtual BitBuffer& stream() = 0;
};

/// Throws UsageError if a stream of so many bits passes the limit.
void check_stream_size(std::uint64_t bits, const AssemblyLimits& limits);

/// The same for so many bytes of data.
void check_data_size(std::uint64_t size, const AssemblyLimits& limits);

/// Calls `write` so many times; it has to add the same count of bits to `stream` each time. Throws
/// UsageError after the first call if the stream would pass its limit in the end.
void write_repeatedly(const BitBuffer& stream, const AssemblyLimits& limits, std::uint32_t times,
                      const std::function<void()>& write);

}  // namespace lzcheck::conformance
