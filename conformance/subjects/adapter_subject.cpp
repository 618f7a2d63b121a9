#include "conformance/subjects/adapter_subject.hpp"

#include <fmt/core.h>

#include "conformance/registry/registry.hpp"
#include "conformance/subjects/adapter_protocol.hpp"
#include "lzcheck/limits.hpp"
#include "support/process/child_process.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::conformance {
namespace {

using namespace std::chrono_literals;

class AdapterSubject final : public Subject {
 public:
  explicit AdapterSubject(AdapterOptions options) : options_(std::move(options)) { start(); }

  /// The end of its input lets an adapter exit by itself, and so write a coverage profile.
  ~AdapterSubject() override {
    if (!child_) return;
    child_->feed(Content().open(), true);
    child_->read(Clock::now() + 1s);
  }

  const Capabilities& capabilities() const override { return capabilities_; }

  Reply run(const Request& request, Sink& output) override {
    if (!child_) start();
    return naming_the_protocol([&] {
      MessageReader reader(request.max_output, &output);
      Reply failure;
      const std::optional<Message> message =
          exchange(request_message(request, ++id_, parameters_for(request)), request.timeout,
                   reader, failure);
      if (!message) return failure;
      if (reader.overlong()) {
        check_reply_header(*message, id_);
        // `full` would be the right answer to a buffer that is too small.
        if (request.call.buffer) throw ProtocolError("its reply is far longer than its limit");
        child_.reset();
        return Reply{.ending = Ending::full};
      }
      Reply reply = parse_reply(*message, request, id_, capabilities_);
      if (!child_->has_read_all()) throw ProtocolError("it replied before it had read the request");
      return reply;
    });
  }

 private:
  /// All of them, if it asked. A container names its own to a decoder.
  Parameters parameters_for(const Request& request) const {
    if (!capabilities_.parameters || (request.task == Task::decode && !options_.raw)) return {};
    return resolve(find_codec(options_.codec), {.parameters = request.parameters}).parameters;
  }

  template <class Step>
  std::invoke_result_t<Step> naming_the_protocol(const Step& step) {
    try {
      return step();
    } catch (const ProtocolError& error) {
      child_.reset();
      throw ProtocolError(fmt::format("the adapter `{}` breaks the protocol (docs/adapters.md): {}",
                                      options_.command, error.what()));
    }
  }

  void start() {
    child_.emplace(options_.command);
    child_->widen_pipes();
    capabilities_ = naming_the_protocol([&] {
      MessageReader reader(4 * kibibyte);
      Reply failure;
      const std::optional<Message> greeting = exchange(hello_message(options_.codec, options_.raw),
                                                       options_.start_timeout, reader, failure);
      if (reader.overlong()) throw ProtocolError("the body of its greeting is over 4,096 bytes");
      if (greeting) return parse_greeting(*greeting);
      const std::string fate = failure.ending == Ending::timeout
                                   ? fmt::format("did not answer the greeting within {:g} s",
                                                 options_.start_timeout.count())
                                   : "ended with " +
                                         describe(ExitStatus{failure.exit_code, failure.signal}) +
                                         " before it answered the greeting";
      const std::string said(
          trimmed(failure.message.substr(0, failure.message.find_last_not_of('\n') + 1)));
      throw UsageError(fmt::format("the adapter `{}` {}{}{}", options_.command, fate,
                                   said.empty() ? "" : ": ", said));
    });
  }

  /// Returns the answer, or ends the adapter and says in `failure` why there is none.
  std::optional<Message> exchange(const Content& message, Seconds timeout, MessageReader& reader,
                                  Reply& failure) {
    const auto deadline = Clock::now() + std::chrono::ceil<Clock::duration>(timeout);
    child_->take_errors();
    child_->feed(message.open(), false);
    std::optional<ByteView> chunk;
    while ((chunk = child_->read(deadline)) && !chunk->empty()) {
      if (std::optional<Message> answer = reader.add(*chunk)) return answer;
    }
    const ExitStatus status = through_shell(child_->end());
    failure = chunk ? Reply{Ending::crash, status.code, status.signal} : Reply{Ending::timeout};
    failure.message = child_->take_errors();
    if (failure.message.empty() && reader.started()) failure.message = "(its reply is incomplete)";
    child_.reset();
    return std::nullopt;
  }

  AdapterOptions options_;
  Capabilities capabilities_;
  std::optional<ChildProcess> child_;
  std::uint64_t id_ = 0;
};

}  // namespace

std::unique_ptr<Subject> adapter_subject(AdapterOptions options) {
  return std::make_unique<AdapterSubject>(std::move(options));
}

}  // namespace lzcheck::conformance
