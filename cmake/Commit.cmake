# A script that writes OUTPUT, a source that names the commit of the current folder.
cmake_minimum_required(VERSION 3.25)
set(commit unknown)
if(EXISTS .git)
  execute_process(COMMAND git describe --always --dirty --abbrev=40 --exclude=*
                  OUTPUT_VARIABLE described RESULT_VARIABLE status
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(status EQUAL 0)
    set(commit "${described}")
  endif()
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY
     CONTENT "namespace lzcheck::bench {\nconst char* built_commit() { return \"@commit@\"; }\n}\n")
