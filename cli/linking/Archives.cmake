# Loading shared libraries would be most of a short run. So `lzcheck` takes the archive of each library
# that has one, except the C library, and `lzcheck-static` is the same objects with that archive too.

lzcheck_libraries_below(archives ${layers})
list(TRANSFORM archives REPLACE ".+" "$<TARGET_FILE:\\0>")

# An archive counts only beside the library that was found, and so is of the same version.
get_filename_component(fec_folder "${LZCHECK_FEC_LIBRARY}" DIRECTORY)
foreach(path "${fec_folder}/libfec.a" "${sodium_LIBDIR}/libsodium.a" "${fmt_DIR}/../../libfmt.a"
             "${hwy_DIR}/../../libhwy.a" "${pugixml_DIR}/../../libpugixml.a")
  if(EXISTS "${path}")
    list(APPEND archives "${path}")
  endif()
endforeach()

add_library(lzcheck_fmt OBJECT EXCLUDE_FROM_ALL linking/fmt_library.cpp)
target_link_libraries(lzcheck_fmt PRIVATE fmt::fmt)
add_executable(lzcheck-static EXCLUDE_FROM_ALL $<TARGET_OBJECTS:lzcheck>)
set_target_properties(lzcheck-static PROPERTIES
  OUTPUT_NAME lzcheck RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/static" LINKER_LANGUAGE CXX)

# The shared libraries follow these on the command line of `lzcheck`, and supply only what is left.
list(JOIN archives "," archives)
foreach(program lzcheck lzcheck-static)
  if(NOT EXISTS "${fmt_DIR}/../../libfmt.a")
    target_sources(${program} PRIVATE $<TARGET_OBJECTS:lzcheck_fmt>)
  endif()
  target_link_libraries(${program} PRIVATE "$<LINK_GROUP:RESCAN,${archives}>" Threads::Threads)
  target_link_options(${program} PRIVATE LINKER:--as-needed,--gc-sections)
  if(LZCHECK_HAS_LLD)
    # While it stays in the page cache, a program that lld wrote through a mapping starts more slowly.
    target_link_options(${program} PRIVATE LINKER:--no-mmap-output-file)
  endif()
endforeach()
add_dependencies(lzcheck-static lzcheck)

# With plain -static, the first exception of a run would sort the whole unwind table.
target_link_options(lzcheck-static PRIVATE -static-pie)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" LZCHECK_HAS_STATIC_RUNTIME)
if(LZCHECK_HAS_STATIC_RUNTIME)
  target_link_options(lzcheck PRIVATE -static-libstdc++ -static-libgcc)
endif()
