module lzcheck-adapter

go 1.19
