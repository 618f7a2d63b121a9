# Stands in for Dependencies.cmake's libraries in a cross build, which has their headers and none
# of their binaries. kernels/highway_runtime.cpp has what Highway's headers lack.
add_library(hwy::hwy INTERFACE IMPORTED)
set(hwy_VERSION 1.0.3) # Debian 12's.
add_library(fmt::fmt INTERFACE IMPORTED)
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

# No codec calls libsodium, so the linker drops each function that does.
add_library(PkgConfig::sodium INTERFACE IMPORTED)
add_compile_options(-ffunction-sections -fdata-sections)
add_link_options(-static LINKER:--gc-sections)
