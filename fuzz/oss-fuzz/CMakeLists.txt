# The fuzz targets alone, with no shared library but the system's own. OSS-Fuzz builds against libc++, which
# Debian's C++ libraries were not built for, and runs the targets in an image that has none of them.
cmake_minimum_required(VERSION 3.25)
project(oss-fuzz LANGUAGES CXX)

add_library(fmt::fmt INTERFACE IMPORTED)
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)
# All of gmpxx but its stream operators is in its header.
find_library(GMP_ARCHIVE libgmp.a REQUIRED)
add_library(GMP::gmpxx INTERFACE IMPORTED)
target_link_libraries(GMP::gmpxx INTERFACE ${GMP_ARCHIVE})
# No fuzz target uses these.
foreach(unused rapidcheck benchmark::benchmark CLI11::CLI11)
  add_library(${unused} INTERFACE IMPORTED)
endforeach()

set(PACKHUNT_HARNESS ON)
set(PACKHUNT_FUZZ ON)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_link_options(-static-libstdc++)

# OSS-Fuzz's libFuzzer brings its own C++ library. Debian's needs libstdc++, even beside libc++. The linker keeps
# the first of two definitions, so libc++ comes first, and libstdc++ gives only what is left.
include(CheckCXXSourceCompiles)
separate_arguments(CMAKE_REQUIRED_LIBRARIES UNIX_COMMAND "$ENV{LIB_FUZZING_ENGINE}")
check_cxx_source_compiles("extern \"C\" int LLVMFuzzerTestOneInput(const char*, unsigned long) { return 0; }"
  ENGINE_LINKS)
if(NOT ENGINE_LINKS)
  string(APPEND CMAKE_CXX_STANDARD_LIBRARIES
    " -Wl,--allow-multiple-definition,--whole-archive -l:libc++.a -Wl,--no-whole-archive -l:libstdc++.a")
endif()

add_subdirectory(../.. packhunt EXCLUDE_FROM_ALL)
