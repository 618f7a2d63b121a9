// planted-adapter CODEC FAULT: an adapter with every capability, round a streaming encoder and
// decoder that make one of the mistakes of streaming_faults.inc, or none. For a fault of
// ../faults.inc it is a decoder of whole streams instead.
// planted-adapter --list calls|streams: the codec, direction and name of each fault of either file.

#include <iostream>
#include <memory>

#include "conformance/formats/deflate/faults/testing/adapter/decoder.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/encoder.hpp"
#include "conformance/formats/deflate/faults/testing/adapter/streaming_fault.hpp"
#include "conformance/formats/deflate/faults/testing/faulty_decoder.hpp"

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

int serve_codec(Framing framing, const std::string& fault_name) {
  std::string capabilities =
      "decode encode input-chunks output-chunks chunk-lists exact-output consumed unfinished pause "
      "reuse flush steps=sync,full,level,finish bound window-bits levels=0,1,2,3,4,5,6,7,8,9 "
      "option:memory=8,1,2,3,4,5,6,7,9 option:strategy=default,filtered,huffman,rle,fixed";
  capabilities += framing == Framing::gzip ? " header" : " dictionary";
  return adapter::serve({"planted-adapter " + fault_name,
                         {{std::string(name_of(framing)), capabilities}},
                         [=](const Request& request) { return serve_decode(request, framing); },
                         [=](const Request& request) { return serve_encode(request, framing); }});
}

int serve_whole_streams(Framing framing, const faults::PlantedFault& planted) {
  const auto decode = [=](const Request& request) {
    std::optional<Bytes> data =
        faults::faulty_decode(planted.fault, framing, request.input, request.dictionary);
    if (!data) return Reply::reject("refused");
    return data->size() > request.limit() ? Reply{.verb = "full"} : Reply{.body = std::move(*data)};
  };
  const char* const capabilities = framing == Framing::gzip ? "decode" : "decode dictionary";
  return adapter::serve({"planted-adapter " + std::string(planted.name),
                         {{std::string(name_of(framing)), capabilities}},
                         decode,
                         {}});
}

int usage_error(const std::string& message) {
  std::cerr << message
            << "\nusage: planted-adapter CODEC FAULT | planted-adapter --list calls|streams\n";
  return 2;
}

int list_faults(const std::string& set) {
  if (set == "calls") {
    for (const ListedFault& listed : listed_faults)
      std::cout << name_of(listed.framing) << ' ' << listed.direction << ' ' << listed.name << '\n';
  } else if (set == "streams") {
    for (const faults::PlantedFault& planted : faults::planted_faults)
      std::cout << name_of(planted.framing) << " decode " << planted.name << '\n';
  } else {
    return usage_error("there is no set of faults " + set);
  }
  return 0;
}

int serve_fault(Framing framing, const std::string& name) {
  const auto of_streams =
      std::ranges::find(faults::planted_faults, name, &faults::PlantedFault::name);
  if (of_streams != faults::planted_faults.end()) return serve_whole_streams(framing, *of_streams);
  if (name != "none") {
    const auto listed = std::ranges::find(listed_faults, name, &ListedFault::name);
    if (listed == listed_faults.end()) return usage_error("there is no fault " + name);
    planted_fault = listed->fault;
  }
  return serve_codec(framing, name);
}

int run(const std::vector<std::string>& arguments) {
  if (arguments.size() != 2) return usage_error("two arguments are needed");
  if (arguments[0] == "--list") return list_faults(arguments[1]);
  for (const Framing framing : {Framing::deflate, Framing::zlib, Framing::gzip}) {
    if (name_of(framing) == arguments[0]) return serve_fault(framing, arguments[1]);
  }
  return usage_error("the codec is deflate, zlib or gzip, not " + arguments[0]);
}

}  // namespace
}  // namespace lzcheck::conformance::planted

int main(int count, char** words) {
  return lzcheck::conformance::planted::run({words + 1, words + count});
}
