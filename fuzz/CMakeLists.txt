# Fuzz targets.
add_subdirectory(targets)
