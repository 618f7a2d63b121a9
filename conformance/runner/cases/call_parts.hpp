#pragma once

#include "conformance/runner/case.hpp"
#include "support/samples/samples.hpp"

// Parts of a call that `verify` and `fuzz` both make.
namespace lzcheck::conformance {

/// The call, changed where it has to be to suit the vector: no write, flush, pause or cut lies past
/// the end, and long data gets chunks large enough for some thousands of calls.
CallOptions fitted(CallOptions call, Task task, const Vector& vector);

enum class DictionaryKind { none, tiny, unrelated, equal, overlapping, longer_than_window };

inline constexpr std::array<std::string_view, 6> dictionary_kind_names = {
    "none", "tiny", "unrelated", "equal", "overlapping", "long"};

Bytes dictionary_for(ByteView data, DictionaryKind kind, Random& random);

/// How an earlier request leaves the object that is then reused.
enum class Leaving { finished, out_of_room, cut_short, corrupt };

/// Decodes `other`, or as much of it as `leaving` says.
std::shared_ptr<const EarlierRequest> earlier_decoding(const Vector& other, Leaving leaving,
                                                       Random& random);

/// Encodes something akin to `data`, so that whatever stays in the object looks like a match.
/// `leaving` is one of the first two.
std::shared_ptr<const EarlierRequest> earlier_encoding(const CaseScope& scope, ByteView data,
                                                       Leaving leaving, Random& random);

}  // namespace lzcheck::conformance
