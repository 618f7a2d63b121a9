# `cpack` makes a .deb and a tarball of what Install.cmake installs, in the build's packages/.
set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_PACKAGE_FILE_NAME "lzcheck-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_CONTACT "The lzcheck authors")
set(CPACK_PACKAGE_DESCRIPTION
"lzcheck verifies, fuzzes and benchmarks Deflate, zlib, gzip, LZ4 and Snappy
codecs written in any language. It has the program, static libraries for C and
C++, test vectors and adapters.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
# What linking the libraries takes; DebianDepends.cmake adds what running the programs does.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libhwy-dev, libsodium-dev, pkg-config")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++, libgtest-dev, python3, valgrind")
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/DebianDepends.cmake")
set(CPACK_LZCHECK_PROGRAMS_FILE "${PROJECT_BINARY_DIR}/installed-programs")
list(TRANSFORM LZCHECK_PROGRAMS REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE program_files)
file(GENERATE OUTPUT "${CPACK_LZCHECK_PROGRAMS_FILE}-$<CONFIG>" CONTENT "${program_files}")
set(CPACK_LZCHECK_BUILD_TYPE "${CMAKE_BUILD_TYPE}")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "/build/")
include(CPack)
