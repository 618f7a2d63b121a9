#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/grading/grade.hpp"
#include "conformance/vectors/vector.hpp"
#include "conformance/vectors/wanted.hpp"
#include "lzcheck/codec.hpp"

namespace lzcheck::conformance {

struct EncoderInput;
struct InputKind;
class FormatAssembler;
struct AssemblyLimits;

/// A number that shapes a stream, which the container or the format's own header records.
struct Parameter {
  std::string name;
  std::string meaning;
  std::uint32_t least;
  std::uint32_t greatest;
  std::uint32_t default_value;
};

/// What the runner, the fuzzer and the commands have to know of a codec's streams. The defaults
/// suit a codec in the container.
struct Traits {
  std::string suffix = ".lzc";  ///< Of a file that holds a stream.

  /// How a user can tell its streams from those of its relatives: "starts with 1f 8b".
  std::string how_it_starts = {};

  /// Whether a file that starts so is this codec's. Unset if the streams have no signature.
  bool (*has_signature)(ByteView start) = nullptr;

  /// Where the specification says what an encoder may write.
  std::string encoder_clause = "the format's page in docs/formats";

  /// For a stream that a decoder must reject: whether the specification demands that check, and
  /// does not merely give the stream no meaning. Unset if it demands every check.
  bool (*demands_check)(const Vector&) = nullptr;

  bool marks_its_end = true;  ///< If not, a stream ends with its input.
  bool takes_dictionary = false;
  bool has_members = false;          ///< Streams in a row are one stream.
  bool allows_zero_padding = false;  ///< `decompress` ignores zeros after the end.
  bool has_header_fields = false;    ///< A name, a comment, a time or an extra field.
  bool can_flush = false;  ///< An encoder can make all data so far decodable, and then go on.

  /// A stream lacks the data's size, so a subject is told it beside the stream.
  bool size_travels_outside = false;

  /// Even where a decoder may refuse a valid stream, no other output is right for it.
  bool has_one_reading = false;

  /// A stream is a single block, which is coded in memory. It gets no input of gigabytes.
  bool is_one_block = false;

  /// The method under which a ZIP file holds such a stream, or 0.
  std::uint16_t zip_method = 0;

  /// The smaller windows that an encoder may be asked to keep to, as powers of two.
  std::vector<int> window_bits = {};

  /// The input sizes, in rising order, at which the format's encoders commonly end a block or slide
  /// a buffer. They differ by a byte or two, so cases are placed on both sides of each.
  std::vector<std::size_t> edges = {};

  /// The family of the easiest valid vectors, which show that a subject speaks the codec.
  std::string plainest_family = "basic";

  /// The names of two vectors, where the format has use for them. One has every field of the
  /// header, and the other is decoded after each kind of stream has been abandoned.
  std::string vector_with_whole_header = {};
  std::string vector_after_abandoned = {};

  /// The reference takes minutes over megabytes, as one that searches the window at each match
  /// does.
  bool reference_is_slow = true;
};

/// All that lzcheck knows of a codec. Subcommands, properties, fuzz targets and benchmarks go
/// through this and name no codec.
struct Codec {
  std::string name = {};
  std::string summary = {};

  std::string format = {};        ///< Its folder under `formats/`. The registry fills it in.
  std::uint8_t container_id = 0;  ///< 0 for a codec that has a framing of its own.
  Traits traits = {};

  std::vector<Parameter> parameters = {};
  std::vector<int> levels = {};  ///< What `--level` takes, if anything.

  Implementation reference = {};
  Implementation optimized = {};

  /// Builds at least the wanted vectors, or those flagged `large`. A container codec gives bare
  /// payloads.
  std::function<std::vector<Vector>(const Wanted&)> build_vectors = {};
  std::function<std::vector<Vector>()> large_vectors = {};

  /// For a codec with parameters: the same vectors, built anew for a subject that has these
  /// parameters, all of them given, and cannot be told others. Those that are about one particular
  /// choice of parameters stay as they are.
  std::function<std::vector<Vector>(const Parameters&, const Wanted&)> vectors_for = {};

  /// For a container codec whose matches are too slow to decode by the megabyte: a payload that
  /// holds the data uncompressed. The vectors of full frames then have that.
  Bytes (*stored_payload)(ByteView data) = nullptr;

  /// What the format adds to the generic encoder inputs and kinds of input, if anything. The
  /// functions of these names in conformance/vectors/encoder_inputs.hpp give the whole lists.
  std::vector<EncoderInput> (*encoder_inputs)(const Wanted&) = nullptr;
  std::vector<InputKind> (*input_kinds)() = nullptr;

  /// Lists a bare stream. For an invalid one it lists up to the fault, then throws DataError.
  std::function<void(ByteView stream, const Settings&, std::ostream& listing)> explain = {};

  /// Reads the statements that `explain` writes. Without it, the lines of `explain` become
  /// comments.
  std::unique_ptr<FormatAssembler> (*assembler)(const AssemblyLimits&) = nullptr;

  /// For a format with grey areas. Without one, whatever the reference decides is a `must`. Callers
  /// go through grade() in conformance/grading.
  Grader grader = {};

  std::vector<Vector> vectors() const { return build_vectors({}); }
  bool uses_container() const { return container_id != 0; }
};

/// Every codec. A file `formats/NAME/entry.cpp` adds those that its function NAME_codecs() returns.
/// The functions in an entry get complete, checked settings: see `resolve`.
const std::vector<Codec>& all_codecs();

/// Ignores case. Throws UsageError, with the nearest name, if there is no such codec.
const Codec& find_codec(std::string_view name);

/// Fills in the parameters that `settings` leaves out. Throws UsageError for a level, parameter or
/// dictionary that the codec does not take.
Settings resolve(const Codec& codec, Settings settings);

}  // namespace lzcheck::conformance
