#include "fuzz/formats/deflate/judge.hpp"

#include "conformance/grading/grader.hpp"
#include "fuzz/formats/deflate/headers.hpp"

namespace lzcheck::fuzz::draft {

conformance::Vector judge(Draft draft) {
  fit(draft, plain_header);
  const conformance::Codec& codec = conformance::find_codec(name_of(draft.framing));
  const conformance::flate::Framed framed = render(std::move(draft));
  return graded(codec, false,
                {.stream = framed.bytes, .output = framed.output, .dictionary = framed.dictionary})
      .value();
}

}  // namespace lzcheck::fuzz::draft
