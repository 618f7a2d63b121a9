# Part of the installation: the files that the program writes itself, and so cannot be stale.
# Install.cmake sets `program`, `scratch`, `data_folder` and `manual_folder`.
cmake_path(ABSOLUTE_PATH data_folder BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
cmake_path(ABSOLUTE_PATH manual_folder BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
file(REMOVE_RECURSE "${scratch}")
file(MAKE_DIRECTORY "${scratch}")

execute_process(COMMAND "${program}" manual OUTPUT_FILE "${scratch}/lzcheck.1"
                COMMAND_ERROR_IS_FATAL ANY)
file(INSTALL "${scratch}/lzcheck.1" DESTINATION "${manual_folder}/man1")

execute_process(COMMAND "${program}" completion OUTPUT_FILE "${scratch}/lzcheck"
                COMMAND_ERROR_IS_FATAL ANY)
file(INSTALL "${scratch}/lzcheck" DESTINATION "${data_folder}/bash-completion/completions")

# The few larger vectors would be most of the installation. The program has them all.
message(STATUS "Installing: $ENV{DESTDIR}${data_folder}/lzcheck/vectors")
execute_process(COMMAND "${program}" vectors export "${scratch}/vectors" --max-size 128K
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
file(INSTALL "${scratch}/vectors" DESTINATION "${data_folder}/lzcheck" MESSAGE_NEVER)

file(REMOVE_RECURSE "${scratch}")
