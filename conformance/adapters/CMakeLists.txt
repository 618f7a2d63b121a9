# The adapter for each library that is installed: adapter_NAME builds adapters/NAME.
add_custom_target(adapters)

function(lzcheck_add_adapter name header)
  find_path(LZCHECK_${name}_HEADERS ${header})
  if(ARGN)
    find_library(LZCHECK_${name}_LIBRARY ${ARGN})
  endif()
  if(NOT LZCHECK_${name}_HEADERS OR (ARGN AND NOT LZCHECK_${name}_LIBRARY))
    # Asked for by name, it says what is missing; the next configuration looks again.
    add_custom_target(adapter_${name} COMMAND ${CMAKE_COMMAND} -E echo "${header} is not installed"
                                      COMMAND ${CMAKE_COMMAND} -E false)
    return()
  endif()
  add_executable(adapter_${name} ${name}.cpp)
  set_target_properties(adapter_${name} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/adapters")
  target_include_directories(adapter_${name} SYSTEM PRIVATE "${LZCHECK_${name}_HEADERS}")
  target_link_libraries(adapter_${name} PRIVATE ${LZCHECK_${name}_LIBRARY})
  add_dependencies(adapters adapter_${name})
endfunction()

lzcheck_add_adapter(zlib zlib.h z)
lzcheck_add_adapter(libdeflate libdeflate.h deflate)
lzcheck_add_adapter(isal isa-l.h isal)
lzcheck_add_adapter(stb stb/stb_image.h stb)
lzcheck_add_adapter(beast boost/beast/zlib.hpp)
lzcheck_add_adapter(liblz4 lz4frame.h lz4)
lzcheck_add_adapter(libsnappy snappy.h snappy)
lzcheck_add_adapter(libarchive archive.h archive)
