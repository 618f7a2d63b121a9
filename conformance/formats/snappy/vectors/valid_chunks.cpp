// Valid framed streams: each kind of chunk, in each order, at each limit.

#include "conformance/formats/snappy/vectors/parts.hpp"

namespace lzcheck::conformance::snappy {
namespace {

void add_orders(Suite& suite) {
  suite.add(must_accept, "chunk-order/none", clause::identifier, "The identifier is the only chunk",
            build_framed({}));
  const std::vector<std::pair<std::string_view, Chunk>> kinds = {
      {"compressed", {sample_raw()}},
      {"uncompressed", uncompressed(as_bytes("as it is"))},
      {"empty-compressed", {}},
      {"empty-uncompressed", uncompressed({})},
      {"padding", plain_chunk(spec::padding_chunk, Bytes(5))},
      {"empty-padding", plain_chunk(spec::padding_chunk, {})},
      {"skippable", plain_chunk(0x80, as_bytes("skip"))},
      {"identifier", identifier()}};
  for (const auto& [first_name, first] : kinds) {
    if (first_name != "empty-compressed") {  // The family `basic` has that stream.
      suite.add(must_accept, format("chunk-order/{}", first_name), clause::structure,
                format("After the identifier comes one chunk: {}", first_name),
                build_framed({first}));
    }
    for (const auto& [second_name, second] : kinds) {
      const std::string name = format("{}-then-{}", first_name, second_name);
      const std::string what = format("The chunks are: {}, {}", first_name, second_name);
      suite.add(must_accept, "chunk-order/" + name, clause::structure, what,
                build_framed({first, second}));
      suite.add(must_accept, format("chunk-order/{}-amid", name), clause::structure,
                what + "; others with data come before and after",
                build_framed({{sample_raw("before")}, first, second, {sample_raw("after")}}));
    }
  }
  for (const auto& [name, chunk] : kinds) {
    Chunk many = chunk;
    many.times = 66000;
    if (name == "compressed" || name == "padding") continue;
    suite.add(must_accept, format("scale/many-{}-chunks", name), clause::structure,
              format("66,000 chunks of the kind `{}`, and then data", name),
              build_framed({many, {sample_raw()}}));
  }
}

void add_skipped_chunks(Suite& suite) {
  const auto between = [](const Chunk& chunk) {
    return build_framed({{sample_raw("before")}, chunk, {sample_raw("after")}});
  };
  for (const std::uint32_t type : numbers(0x80, 0xFE)) {
    suite.add(must_accept, format("skippable/type-{:02x}", type),
              type == 0xFE ? clause::padding : clause::skippable,
              format("A chunk of type {:#04x} with noise in it lies between two with data", type),
              between(plain_chunk(static_cast<std::uint8_t>(type), noise(type % 9, type))));
  }
  for (const std::uint32_t size :
       {255U, 256U, 4096U, 4097U, 65535U, 65536U, 65540U, 100000U, 16777215U}) {
    if (size > mebibyte && !suite.wants(format("skippable/size-{}", size))) continue;
    suite.add(must_accept, format("skippable/size-{}", size), clause::skippable,
              format("A skippable chunk of {} bytes", with_commas(size)),
              between(plain_chunk(0xA7, periodic(size, noise(251)))));
    if (size > 100000) continue;
    suite.add(must_accept, format("skippable/padding-of-{}", size), clause::padding,
              format("{} bytes of padding", with_commas(size)),
              between(plain_chunk(spec::padding_chunk, Bytes(size))));
  }
  suite.add(must_accept, "skippable/holds-chunks", clause::skippable,
            "A skippable chunk holds a whole stream",
            between(plain_chunk(0xFD, build_framed({{sample_raw("hidden")}}).stream.bytes())));
}

/// Fast CRC routines take 8, 16 or more bytes at a time, and have code of their own for the rest.
void add_sizes(Suite& suite) {
  for (const std::uint32_t size :
       numbers(1, 40, {63,  64,  65,   127,  128,  129,  251,   252,   255,   256,   257,  511,
                       512, 513, 1023, 1024, 1025, 4099, 32768, 65531, 65532, 65535, 65536})) {
    suite.add(must_accept, format("uncompressed/size-{}", size), clause::uncompressed,
              format("An uncompressed chunk of {}", counted(size, "byte")),
              build_framed({uncompressed(noise(size, size))}));
  }
  for (const int byte : {0x00, 0xFF}) {
    suite.add(must_accept, format("uncompressed/32-bytes-of-{}", byte), clause::checksum,
              format("The checksum covers 32 bytes of value {}", byte),
              build_framed({uncompressed(Bytes(32, static_cast<std::uint8_t>(byte)))}));
  }
  suite.add(must_accept, "full-chunk/in-a-row", clause::compressed,
            "Full chunks of both kinds, between short ones",
            build_framed({{{Script{}.fill(65536)}},
                          uncompressed(noise(65536)),
                          {sample_raw()},
                          {{Script{}.literals("x").fill(65535)}},
                          {sample_raw()}}));
  // Literals of one byte take two each.
  for (const std::uint32_t singles : {0U, 10944U, 14464U, 65535U}) {
    Phrases phrases;
    for (const std::uint8_t byte : noise(singles)) phrases.push_back({Bytes{byte}});
    phrases.push_back({noise(65536 - singles, 1)});
    const Built built = build_framed({{{phrases}}});
    suite.add(must_accept, format("full-chunk/length-{}", built.stream.size() - 14),
              clause::compressed,
              format("A compressed chunk takes {} bytes for 65,536",
                     with_commas(built.stream.size() - 14)),
              built);
  }
  const Chunk run = {.raw = {Script{}.literals(noise(251)).match(65536 - 251, 251)}, .times = 272};
  suite.add(must_accept, "scale/chunks-past-2e24", clause::compressed, "Full chunks make 17 MiB",
            build_framed({run}));
}

}  // namespace

void add_valid_chunks(Suite& suite) {
  suite.part("chunk-order/ scale/", add_orders);
  suite.part("skippable/", add_skipped_chunks);
  suite.part("uncompressed/ full-chunk/ scale/", add_sizes);
}

}  // namespace lzcheck::conformance::snappy
