# Files that sources include as "generated/...", written when the build is configured.

# lzcheck_list_folder(TARGET FOLDER) writes generated/FOLDER.inc, with a line LZCHECK_ENTRY(stem)
# for each source in FOLDER. A new file there thus joins its list with no other edit.
function(lzcheck_list_folder target folder)
  file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
  list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
  set(lines "")
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM stem)
    string(APPEND lines "LZCHECK_ENTRY(${stem})\n")
  endforeach()
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/${folder}.inc" CONTENT "@lines@" @ONLY)
  target_include_directories(${target} PRIVATE "${PROJECT_BINARY_DIR}")
endfunction()

# lzcheck_embed(TARGET GLOB...) writes generated/NAME.inc, a string literal, for each text file NAME.
function(lzcheck_embed target)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  foreach(path IN LISTS files)
    cmake_path(GET path FILENAME name)
    file(READ "${path}" text)
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/${name}.inc"
         CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
  endforeach()
  target_include_directories(${target} PRIVATE "${PROJECT_BINARY_DIR}")
endfunction()
