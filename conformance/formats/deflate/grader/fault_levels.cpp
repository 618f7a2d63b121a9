#include "conformance/formats/deflate/grader/fault_levels.hpp"

#include <algorithm>
#include <array>

#include "conformance/formats/deflate/grader/oversubscribed_block.hpp"
#include "reference/deflate/decode.hpp"
#include "reference/deflate/prefix_code.hpp"
#include "support/io/null_sink.hpp"

namespace lzcheck::conformance {
namespace {

using reference::Field;

bool is_complete(const reference::CodeLengths& lengths) {
  return !lengths.empty() && reference::unused_code_space(lengths) == 0;
}

bool is_valid_in_another_framing(Framing framing, ByteView stream, const Settings& settings) {
  if (is_bare(framing)) return false;
  const Framing other_header = framing == Framing::gzip ? Framing::zlib : Framing::gzip;
  return std::ranges::any_of(std::array{Framing::deflate, other_header}, [&](Framing other) {
    MemorySource source(stream);
    NullSink data;
    try {
      return reference::decode(other, source, data, {.max_output = settings.max_output}) ==
             stream.size();
    } catch (const DataError&) {
      return false;
    }
  });
}

FaultLevel level_of_cut(const DeflateProgress& progress, bool is_empty) {
  if (progress.framing != Framing::gzip) {
    return {is_empty ? Level::should : Level::must,
            progress.in_trailer ? "RFC 1950, 2.3" : "RFC 1951, 3.2.3"};
  }
  // No member at all is a series of members too, and one byte after a member is only a byte.
  if (is_empty || (progress.members > 1 && progress.last.field == Field::id1))
    return {Level::may, "RFC 1952, 2.2"};
  return {progress.members > 1 || progress.in_trailer ? Level::should : Level::must,
          "RFC 1952, 2.3"};
}

}  // namespace

FaultLevel level_of_fault(ErrorKind kind, const DeflateProgress& progress, ByteView stream,
                          const Settings& settings) {
  const bool is_gzip = progress.framing == Framing::gzip;
  const std::string_view compliance = is_gzip ? "RFC 1952, 2.3.1.2" : "RFC 1950, 2.3";
  const auto must_if = [](bool condition, Level otherwise) {
    return condition ? Level::must : otherwise;
  };
  // A tool that tells formats apart by their first bytes is right to take such a stream.
  if (!progress.has_seen_a_block && is_valid_in_another_framing(progress.framing, stream, settings))
    return {Level::may, compliance};
  const bool has_dictionary = !settings.dictionary.empty();
  switch (kind) {
    case ErrorKind::truncated:
      return level_of_cut(progress, stream.empty());
    case ErrorKind::bad_magic:
      return {must_if(progress.members == 1, Level::may), compliance};
    case ErrorKind::header_checksum:
      return {must_if(!is_gzip, Level::may), compliance};
    case ErrorKind::unknown_dictionary:
      return {must_if(has_dictionary || progress.last.value != 1, Level::may), compliance};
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
      return {must_if(!has_dictionary || is_bare(progress.framing) || progress.has_dictid,
                      Level::should),
              "RFC 1951, 3.2.3"};
    case ErrorKind::oversubscribed_code:
      return {must_if(!has_one_reading(stream, progress.codes_start,
                                       reference::dialect_of(progress.framing)),
                      Level::should),
              "RFC 1951, 3.2.2"};
    case ErrorKind::incomplete_code:
      return {Level::should, "RFC 1951, 3.2.2"};
    case ErrorKind::stored_length:
      return {Level::should, "RFC 1951, 3.2.4"};
    case ErrorKind::invalid_symbol:
      return {.level = Level::should, .clause = "RFC 1951, 3.2.6", .is_known_leniency = true};
    case ErrorKind::unused_codeword:
      if (!is_complete(progress.literals) || std::ranges::max(progress.distances) > 0)
        return {Level::may, "RFC 1951, 3.2.7"};
      [[fallthrough]];
    case ErrorKind::too_many_codes:
      return {.level = Level::should, .clause = "RFC 1951, 3.2.7", .is_known_leniency = true};
    default:
      return {Level::should, "RFC 1951, 3.2.7"};
  }
}

bool rfcs_demand_check(const Vector& vector) {
  if (vector.error == ErrorKind::truncated) return vector.clause.starts_with("RFC 1950");
  using enum ErrorKind;
  constexpr std::array listed = {bad_magic,          header_checksum, unknown_dictionary,
                                 unsupported_method, bad_parameter,   reserved_bits,
                                 checksum_mismatch};
  return std::ranges::count(listed, vector.error) > 0;
}

}  // namespace lzcheck::conformance
