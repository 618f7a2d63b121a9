# What `cmake --install` puts where: docs/install.md. The tree that it makes can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# All that has to be built first.
add_custom_target(lzcheck_installed ALL)
add_dependencies(lzcheck_installed ${LZCHECK_LIBRARIES})

# The libraries, for CMake. lzcheck::draws is a released name for a part of lzcheck::support.
add_library(lzcheck_draws INTERFACE)
target_link_libraries(lzcheck_draws INTERFACE lzcheck::registry)
foreach(library IN LISTS LZCHECK_LIBRARIES ITEMS lzcheck_include lzcheck_draws)
  get_target_property(name ${library} EXPORT_NAME)
  if(NOT name)
    string(REPLACE "lzcheck_" "" name ${library})
    set_target_properties(${library} PROPERTIES EXPORT_NAME ${name})
  endif()
endforeach()
install(TARGETS ${LZCHECK_LIBRARIES} lzcheck_draws EXPORT lzcheck
        OBJECTS DESTINATION "${CMAKE_INSTALL_LIBDIR}/lzcheck")
install(TARGETS lzcheck_include EXPORT lzcheck INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/lzcheck TYPE INCLUDE)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/lzcheck")
install(EXPORT lzcheck NAMESPACE lzcheck:: FILE lzcheck-targets.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(lzcheck-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/lzcheck-config.cmake cmake/Dependencies.cmake cmake/FuzzPrograms.cmake
              "${PROJECT_BINARY_DIR}/lzcheck-config-version.cmake" DESTINATION "${package_folder}")

# The libraries, for pkg-config.
file(RELATIVE_PATH headers_from_pc "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/lzcheck.pc.in lzcheck.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/lzcheck.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN build EXCLUDE
        REGEX "/examples/CMakeLists\\.txt$" EXCLUDE)

set(LZCHECK_PROGRAMS "")
if(NOT LZCHECK_BUILD_PROGRAM)
  return()
endif()

# The notices of the libraries in the program, where scripts/package has collected them.
install(DIRECTORY "${PROJECT_BINARY_DIR}/licenses" TYPE DOC OPTIONAL)

# The program finds those of `bench run` beside itself.
set_target_properties(lzcheck PROPERTIES EXPORT_NAME program)
install(TARGETS lzcheck EXPORT lzcheck)
list(APPEND LZCHECK_PROGRAMS lzcheck)
if(LZCHECK_BUILD_BENCHMARKS)
  install(TARGETS lzcheck-bench lzcheck-peak-memory)
  list(APPEND LZCHECK_PROGRAMS lzcheck-bench lzcheck-peak-memory)
endif()

# The adapters whose libraries were found, and the sources of all.
get_property(adapters TARGET adapters PROPERTY MANUALLY_ADDED_DEPENDENCIES)
install(TARGETS ${adapters} DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/lzcheck/adapters")
list(APPEND LZCHECK_PROGRAMS ${adapters})
install(DIRECTORY conformance/adapters DESTINATION "${CMAKE_INSTALL_DATADIR}/lzcheck"
        REGEX "/(CMakeLists\\.txt|node_modules|__pycache__|target|Cargo\\.lock|\\.gitignore)$" EXCLUDE)
add_dependencies(lzcheck_installed ${LZCHECK_PROGRAMS})

if(CMAKE_CROSSCOMPILING)
  message(STATUS "lzcheck: a cross build installs no vectors, manual page or completion")
  return()
endif()
install(CODE "
  set(program [[$<TARGET_FILE:lzcheck>]])
  set(scratch [[${PROJECT_BINARY_DIR}/installing]])
  set(data_folder [[${CMAKE_INSTALL_DATADIR}]])
  set(manual_folder [[${CMAKE_INSTALL_MANDIR}]])")
install(SCRIPT cmake/InstallWritten.cmake)
