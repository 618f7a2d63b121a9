# Files that sources include as "generated/...", written when the build is configured.

# lzcheck_list_entries(TARGET LIST GLOB) writes generated/LIST.inc, with a line LZCHECK_ENTRY(name)
# for each source that GLOB matches; the name is what its one `*` stands for. A new subcommand or
# format thus joins its list with no other edit.
function(lzcheck_list_entries target list glob)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "${glob}")
  list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
  string(REPLACE "*" "(.*)" pattern "^${glob}$")
  list(TRANSFORM sources REPLACE "${pattern}" "LZCHECK_ENTRY(\\1)\n")
  list(JOIN sources "" lines)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/${list}.inc" CONTENT "@lines@" @ONLY)
  target_include_directories(${target} PRIVATE "${PROJECT_BINARY_DIR}")
endfunction()

# lzcheck_embed(TARGET PATH|GLOB...) writes generated/NAME.inc, a string literal, for each text file
# NAME. A glob is matched in the folders below too.
function(lzcheck_embed target)
  set(files ${ARGN})
  list(FILTER files EXCLUDE REGEX "\\*")
  list(FILTER ARGN INCLUDE REGEX "\\*")
  if(ARGN)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
    list(APPEND files ${found})
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  foreach(path IN LISTS files)
    cmake_path(GET path FILENAME name)
    file(READ "${path}" text)
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/${name}.inc"
         CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
  endforeach()
  target_include_directories(${target} PRIVATE "${PROJECT_BINARY_DIR}")
endfunction()
