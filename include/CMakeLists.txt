add_library(lzcheck_include INTERFACE)
add_library(lzcheck::include ALIAS lzcheck_include)
target_include_directories(lzcheck_include INTERFACE "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>")
target_compile_features(lzcheck_include INTERFACE cxx_std_20)
