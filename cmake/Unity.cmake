# Most of a file's compile time goes to the headers that its neighbours include too. So the sources
# of each folder are compiled as one, which makes a cold build and its lint several times quicker.
# In return, the files of a folder cannot reuse each other's private names.

# Folders whose files are compiled apart: Highway includes a source once for each instruction set,
# and the other folders hold many files of one pattern, with the same private names.
set(LZCHECK_COMPILED_APART
    "^optimized|/faults/testing$|^(cli/commands|research/papers/studies|fuzz/targets/testing)$")

# lzcheck_unite(FOLDER) groups the sources of every target in FOLDER and below it.
function(lzcheck_unite folder)
  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    list(LENGTH sources count)
    if(count LESS 2)
      continue()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
      cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}" NORMALIZE)
      cmake_path(GET source PARENT_PATH group)
      cmake_path(RELATIVE_PATH group BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
      cmake_path(IS_PREFIX PROJECT_BINARY_DIR "${source}" generated)
      if(NOT generated AND NOT group MATCHES "${LZCHECK_COMPILED_APART}")
        string(REPLACE "/" "_" group "${group}")
        set_source_files_properties("${source}" DIRECTORY "${folder}" PROPERTIES UNITY_GROUP ${group})
      endif()
    endforeach()
  endforeach()
  get_directory_property(children DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(child IN LISTS children)
    lzcheck_unite("${child}")
  endforeach()
endfunction()
