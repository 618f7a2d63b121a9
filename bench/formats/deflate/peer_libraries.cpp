#include "bench/formats/deflate/peer_libraries.hpp"

#ifdef LZCHECK_HAS_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif
#ifdef LZCHECK_HAS_LIBDEFLATE
#include <libdeflate.h>
#endif
#ifdef LZCHECK_HAS_LIBISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#endif

#include "bench/suite/buffer_coders.hpp"

namespace lzcheck::bench {
namespace {

template <class Choice>
Choice by_framing(Framing framing, Choice deflate, Choice zlib, Choice gzip) {
  if (framing == Framing::deflate) return deflate;
  return framing == Framing::zlib ? zlib : gzip;
}

#ifdef LZCHECK_HAS_ZLIB
using ZlibCall = int (*)(z_streamp);

Coder zlib_coder(const std::function<int(z_streamp)>& begin, ZlibCall reset,
                 int (*code)(z_streamp, int), ZlibCall end) {
  const std::shared_ptr<z_stream> state(new z_stream{}, [end](z_stream* old) {
    end(old);
    delete old;
  });
  if (begin(state.get()) != Z_OK) throw std::bad_alloc();
  return into_buffer([=](ByteView input, ByteBuffer output) {
    reset(state.get());
    state->next_in = input.data();
    state->avail_in = static_cast<uInt>(input.size());
    state->next_out = output.data();
    state->avail_out = static_cast<uInt>(output.size());
    return code(state.get(), Z_FINISH) == Z_STREAM_END ? state->total_out : 0;
  });
}

int window_bits(Framing framing) { return by_framing(framing, -15, 15, 31); }

Coder zlib_decoder(Framing framing) {
  return zlib_coder([=](z_streamp state) { return inflateInit2(state, window_bits(framing)); },
                    inflateReset, inflate, inflateEnd);
}

Coder zlib_encoder(Framing framing, int level) {
  const auto begin = [=](z_streamp state) {
    return deflateInit2(state, level, Z_DEFLATED, window_bits(framing), 8, Z_DEFAULT_STRATEGY);
  };
  return zlib_coder(begin, deflateReset, deflate, deflateEnd);
}

template <auto Sum, uLong Start>
std::uint32_t zlib_sum(ByteView bytes) {
  return static_cast<std::uint32_t>(Sum(Start, bytes.data(), bytes.size()));
}
#endif

#ifdef LZCHECK_HAS_LIBDEFLATE
Coder libdeflate_decoder(Framing framing) {
  const std::shared_ptr<libdeflate_decompressor> state(libdeflate_alloc_decompressor(),
                                                       libdeflate_free_decompressor);
  if (!state) throw std::bad_alloc();
  const auto code = by_framing(framing, libdeflate_deflate_decompress, libdeflate_zlib_decompress,
                               libdeflate_gzip_decompress);
  return into_buffer([=](ByteView input, ByteBuffer output) {
    std::size_t size = 0;
    const auto result =
        code(state.get(), input.data(), input.size(), output.data(), output.size(), &size);
    return result == LIBDEFLATE_SUCCESS ? size : 0;
  });
}

Coder libdeflate_encoder(Framing framing, int level) {
  const std::shared_ptr<libdeflate_compressor> state(libdeflate_alloc_compressor(level),
                                                     libdeflate_free_compressor);
  if (!state) throw std::bad_alloc();
  const auto code = by_framing(framing, libdeflate_deflate_compress, libdeflate_zlib_compress,
                               libdeflate_gzip_compress);
  return into_buffer([=](ByteView input, ByteBuffer output) {
    return code(state.get(), input.data(), input.size(), output.data(), output.size());
  });
}
#endif

#if defined(LZCHECK_HAS_LIBDEFLATE) || defined(LZCHECK_HAS_LIBISAL)
template <auto Sum, std::uint32_t Start>
std::uint32_t sum_from(ByteView bytes) {
  return Sum(Start, bytes.data(), bytes.size());
}
#endif

#ifdef LZCHECK_HAS_LIBISAL
template <class State>
void point_at(State& state, ByteView input, ByteBuffer output) {
  state.next_in = const_cast<std::uint8_t*>(input.data());  // ISA-L only reads it.
  state.avail_in = static_cast<std::uint32_t>(input.size());
  state.next_out = output.data();
  state.avail_out = static_cast<std::uint32_t>(output.size());
}

Coder isal_decoder(Framing framing) {
  const auto state = std::make_shared<inflate_state>();
  return into_buffer([=](ByteView input, ByteBuffer output) {
    isal_inflate_init(state.get());
    state->crc_flag = by_framing<std::uint32_t>(framing, ISAL_DEFLATE, ISAL_ZLIB, ISAL_GZIP);
    point_at(*state, input, output);
    return isal_inflate_stateless(state.get()) == ISAL_DECOMP_OK ? state->total_out : 0;
  });
}

Coder isal_encoder(Framing framing, int level) {
  const auto state = std::make_shared<isal_zstream>();
  const auto tables = std::make_shared<Bytes>(ISAL_DEF_LVL3_DEFAULT);
  return into_buffer([=](ByteView input, ByteBuffer output) {
    isal_deflate_stateless_init(state.get());
    state->gzip_flag = by_framing<std::uint16_t>(framing, IGZIP_DEFLATE, IGZIP_ZLIB, IGZIP_GZIP);
    state->level = static_cast<std::uint32_t>(level);
    state->level_buf = tables->data();
    state->level_buf_size = static_cast<std::uint32_t>(tables->size());
    state->end_of_stream = 1;
    point_at(*state, input, output);
    return isal_deflate_stateless(state.get()) == COMP_OK ? state->total_out : 0;
  });
}
#endif

}  // namespace

std::vector<PeerLibrary> peer_libraries() {
  std::vector<PeerLibrary> peers;
#ifdef LZCHECK_HAS_ZLIB
  peers.push_back(
      {"zlib", zlib_decoder, zlib_encoder, 9, zlib_sum<crc32_z, 0>, zlib_sum<adler32_z, 1>});
#endif
#ifdef LZCHECK_HAS_LIBDEFLATE
  peers.push_back({"libdeflate", libdeflate_decoder, libdeflate_encoder, 12,
                   sum_from<libdeflate_crc32, 0>, sum_from<libdeflate_adler32, 1>});
#endif
#ifdef LZCHECK_HAS_LIBISAL
  peers.push_back({"isa-l", isal_decoder, isal_encoder, 3, sum_from<crc32_gzip_refl, 0>,
                   sum_from<isal_adler32, 1>});
#endif
  return peers;
}

}  // namespace lzcheck::bench
