find_package(GTest REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

# lzcheck_add_tests(LIBRARY...) makes one program of the *_test.cpp files in each folder below the
# current one: reference/deflate gives tests/reference_deflate, whose target is test_reference_deflate.
function(lzcheck_add_tests)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
    string(REPLACE "/" "_" name "${folder}")
    if(NOT TARGET test_${name})
      add_executable(test_${name})
      set_target_properties(test_${name} PROPERTIES
        OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
      # Optimizing test bodies costs more time than it saves.
      target_compile_options(test_${name} PRIVATE -O0)
      target_link_libraries(test_${name} PRIVATE ${ARGN} GTest::gtest_main)
      gtest_discover_tests(test_${name} TEST_PREFIX "${folder}:" NO_PRETTY_VALUES
        DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    endif()
    target_sources(test_${name} PRIVATE "${source}")
  endforeach()
endfunction()

# lzcheck_add_script_tests(FOLDER) registers each *_test.py below FOLDER, a unittest module.
function(lzcheck_add_script_tests folder)
  file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${folder}/*_test.py")
  foreach(script IN LISTS scripts)
    add_test(NAME "${script}" COMMAND Python3::Interpreter -B -m unittest -v "${script}"
             WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties("${script}" PROPERTIES
      ENVIRONMENT "LZCHECK_BUILD=${PROJECT_BINARY_DIR}")
  endforeach()
endfunction()

lzcheck_add_script_tests("${PROJECT_SOURCE_DIR}/scripts")
