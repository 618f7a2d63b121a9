#pragma once

#include <string_view>

// Files of conformance/adapters, as they were when the program was built.
namespace lzcheck::cli::adapter_sources {

constexpr std::string_view zlib_cpp =
#include "generated/zlib.cpp.inc"
    ;
constexpr std::string_view streaming_hpp =
#include "generated/streaming.hpp.inc"
    ;
constexpr std::string_view adapter_hpp =
#include "generated/adapter.hpp.inc"
    ;
constexpr std::string_view main_go =
#include "generated/main.go.inc"
    ;
constexpr std::string_view transfer_go =
#include "generated/transfer.go.inc"
    ;
constexpr std::string_view protocol_go =
#include "generated/protocol.go.inc"
    ;
constexpr std::string_view zip_java =
#include "generated/JavaZip.java.inc"
    ;
constexpr std::string_view zlib_js =
#include "generated/zlib.js.inc"
    ;
constexpr std::string_view zlib_settings_js =
#include "generated/zlib_settings.js.inc"
    ;
constexpr std::string_view protocol_js =
#include "generated/protocol.js.inc"
    ;
constexpr std::string_view python_zlib_py =
#include "generated/python_zlib.py.inc"
    ;
constexpr std::string_view main_rs =
#include "generated/main.rs.inc"
    ;
constexpr std::string_view transfer_rs =
#include "generated/transfer.rs.inc"
    ;
constexpr std::string_view protocol_rs =
#include "generated/protocol.rs.inc"
    ;

}  // namespace lzcheck::cli::adapter_sources
