add_subdirectory(tracker)

if(NOT LZCHECK_BUILD_BENCHMARKS)
  return()
endif()
find_package(benchmark REQUIRED)

# Asked at each build, and rewritten only when the answer changes.
set(commit_source "${CMAKE_CURRENT_BINARY_DIR}/commit.cpp")
add_custom_target(lzcheck_commit BYPRODUCTS "${commit_source}" COMMENT "Noting the commit" VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${commit_source}" -P "${PROJECT_SOURCE_DIR}/cmake/Commit.cmake"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")

lzcheck_add_library(bench formats suite)
lzcheck_list_entries(lzcheck_bench bench/formats formats/*/entry.cpp)
target_sources(lzcheck_bench PRIVATE "${commit_source}")
target_link_libraries(lzcheck_bench PUBLIC lzcheck::conformance PRIVATE benchmark::benchmark)

# The libraries that we are measured against, where they are installed.
foreach(peer zlib libdeflate libisal liblz4 snappy)
  pkg_check_modules(peer_${peer} IMPORTED_TARGET ${peer})
  if(peer_${peer}_FOUND)
    string(TOUPPER "LZCHECK_HAS_${peer}" definition)
    target_compile_definitions(lzcheck_bench PRIVATE ${definition})
    target_link_libraries(lzcheck_bench PRIVATE PkgConfig::peer_${peer})
  endif()
endforeach()

add_executable(lzcheck-bench main.cpp)
target_link_libraries(lzcheck-bench PRIVATE lzcheck::bench)
add_subdirectory(subject)
add_subdirectory(gates)

if(LZCHECK_BUILD_TESTS)
  lzcheck_add_tests(lzcheck::bench)
  lzcheck_add_script_tests("${CMAKE_CURRENT_SOURCE_DIR}")
endif()
