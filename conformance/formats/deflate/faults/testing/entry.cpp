// For a fault of adapter/streaming_faults.inc, or none: an adapter with every capability, round a
// streaming encoder and decoder. For a fault of faults.inc: a decoder of whole streams.

#include <memory>

#include "conformance/formats/deflate/faults/testing/adapter/decoder.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/encoder.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"
#include "conformance/formats/deflate/faults/testing/faulty_decoder.hpp"
#include "conformance/formats/deflate/framing_of.hpp"
#include "conformance/planting/testing/planting.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::conformance::planted {
namespace {

using adapter::Reply;
using adapter::Request;
using adapter::Transfer;

/// The object that served the last request of its direction if `request` reuses it, or a new one.
template <class Object>
Object& object_for(const Request& request, Framing framing) {
  static std::unique_ptr<Object> last;
  if (!request.reuse() || !last) last = std::make_unique<Object>(framing);
  return *last;
}

Reply serve_decode(const Request& request, Framing framing) {
  std::optional<HeaderRooms> rooms;
  if (const std::optional<std::size_t> room = request.number("header-room")) rooms.emplace(*room);
  Decoder& decoder = object_for<Decoder>(request, framing);
  decoder.reset(request.dictionary, rooms ? &*rooms : nullptr);
  Transfer transfer(request);
  const Transfer::Codec call = std::bind_front(&Decoder::decompress, &decoder);
  while (transfer.run(call) && member_follows(request, transfer.consumed()) &&
         decoder.next_member()) {
  }
  Reply reply = transfer.reply();
  if (rooms && reply.verb == "ok") reply.gzip_header = rooms->result();
  return reply;
}

Settings settings_of(const Request& request) {
  static const std::map<std::string, Strategy> strategies = {{"default", Strategy::standard},
                                                             {"filtered", Strategy::filtered},
                                                             {"huffman", Strategy::huffman},
                                                             {"rle", Strategy::rle},
                                                             {"fixed", Strategy::fixed}};
  const Settings defaults;
  return {.level = request.small_number("level", defaults.level),
          .memory = request.small_number("option:memory", defaults.memory),
          .window_bits = request.small_number("window-bits", defaults.window_bits),
          .strategy = strategies.at(request.text("option:strategy", "default"))};
}

Reply serve_encode(const Request& request, Framing framing) {
  Encoder& encoder = object_for<Encoder>(request, framing);
  encoder.reset(settings_of(request), request.dictionary);
  const std::size_t bound = encoder.bound(request.input.size());
  Transfer transfer(request);
  transfer.encode(Transfer::Encoder{.compress = std::bind_front(&Encoder::compress, &encoder),
                                    .set_level = [&](ByteView, ByteBuffer room, int level) {
                                      return encoder.set_level(room, level);
                                    }});
  Reply reply = transfer.reply();
  reply.bound = bound;
  return reply;
}

adapter::Adapter streaming_adapter(Framing framing, const std::string& fault_name) {
  std::string capabilities =
      "decode encode input-chunks output-chunks chunk-lists exact-output consumed unfinished pause "
      "reuse flush steps=sync,full,level,finish bound window-bits levels=0,1,2,3,4,5,6,7,8,9 "
      "option:memory=8,1,2,3,4,5,6,7,9 option:strategy=default,filtered,huffman,rle,fixed";
  capabilities += framing == Framing::gzip ? " header" : " dictionary";
  return {"planted-adapter " + fault_name,
          {{std::string(name_of(framing)), capabilities}},
          [=](const Request& request) { return serve_decode(request, framing); },
          [=](const Request& request) { return serve_encode(request, framing); }};
}

adapter::Adapter whole_stream_adapter(Framing framing, const faults::PlantedFault& planted) {
  const auto decode = [=](const Request& request) {
    std::optional<Bytes> data =
        faults::faulty_decode(planted.fault, framing, request.input, request.dictionary);
    if (!data) return Reply::reject("refused");
    return data->size() > request.limit() ? Reply{.verb = "full"} : Reply{.body = std::move(*data)};
  };
  const char* const capabilities = framing == Framing::gzip ? "decode" : "decode dictionary";
  return {"planted-adapter " + std::string(planted.name),
          {{std::string(name_of(framing)), capabilities}},
          decode,
          {}};
}

adapter::Adapter adapter_with(const Codec& codec, const std::string& name) {
  const Framing framing = framing_of(codec);
  if (framing == Framing::deflate64) throw UsageError("no faults are planted in deflate64");
  const auto of_streams =
      std::ranges::find(faults::planted_faults, name, &faults::PlantedFault::name);
  if (of_streams != faults::planted_faults.end()) return whole_stream_adapter(framing, *of_streams);
  const auto listed = std::ranges::find(listed_faults, name, &ListedFault::name);
  planted_fault = listed == listed_faults.end() ? none : listed->fault;
  return streaming_adapter(framing, name);
}

}  // namespace
}  // namespace lzcheck::conformance::planted

namespace lzcheck::conformance::planting {

FormatFaults deflate_faults() {
  FormatFaults format = {.adapter = planted::adapter_with};
  for (const planted::ListedFault& listed : planted::listed_faults)
    format.faults.push_back({"calls", name_of(listed.framing), listed.direction, listed.name});
  for (const faults::PlantedFault& listed : faults::planted_faults)
    format.faults.push_back({"streams", name_of(listed.framing), "decode", listed.name});
  return format;
}

}  // namespace lzcheck::conformance::planting
