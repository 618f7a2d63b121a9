#include "fuzz/session/budget.hpp"

#include "conformance/runner/referee.hpp"
#include "conformance/runner/trial.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

constexpr Seconds time_to_shrink(10);

class LimitedSubject final : public Subject {
 public:
  LimitedSubject(std::unique_ptr<Subject> subject, const Clock::time_point& deadline)
      : subject_(std::move(subject)), deadline_(deadline) {}

  const Capabilities& capabilities() const override { return subject_->capabilities(); }

  Reply run(const Request& request, Sink& output) override {
    const Seconds left = deadline_ - Clock::now();
    if (left >= request.timeout) return subject_->run(request, output);
    if (left <= Seconds(0)) throw OutOfTime();
    Request hurried = request;
    hurried.timeout = left;
    Reply reply = subject_->run(hurried, output);
    if (reply.ending == Ending::timeout) throw OutOfTime();
    return reply;
  }

 private:
  std::unique_ptr<Subject> subject_;
  const Clock::time_point& deadline_;
};

}  // namespace

void Budget::start() {
  if (!options_.time) return;
  const auto ticks = [](Seconds time) { return std::chrono::ceil<Clock::duration>(time); };
  // A hang in the last case needs its timeout and a second try, or it would go unreported.
  const Seconds timeout = options_.requirements.timeout.value_or(default_timeout);
  end_of_drawing_ = Clock::now() + ticks(*options_.time);
  end_of_shrinking_ = end_of_drawing_ + ticks(time_to_shrink);
  end_of_grace_ = end_of_shrinking_ + ticks((1 + retry_time_factor) * timeout);
}

std::unique_ptr<Subject> Budget::limiting(std::unique_ptr<Subject> subject) const {
  return std::make_unique<LimitedSubject>(std::move(subject), end_of_grace_);
}

}  // namespace lzcheck::fuzz
