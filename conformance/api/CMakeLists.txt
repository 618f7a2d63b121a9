# What include/lzcheck declares for users. None of the tree's own folders or macros reach them.
lzcheck_sources(sources .)
add_library(lzcheck_api STATIC ${sources})
add_library(lzcheck::lzcheck ALIAS lzcheck_api)
set_target_properties(lzcheck_api PROPERTIES OUTPUT_NAME lzcheck EXPORT_NAME lzcheck)
target_link_libraries(lzcheck_api PUBLIC lzcheck::include PRIVATE lzcheck::registry)
