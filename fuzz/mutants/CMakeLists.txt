# The tests of the exact code with only what they need, so that a mutant builds in seconds.
cmake_minimum_required(VERSION 3.25)
project(mutants LANGUAGES CXX)
include(../../cmake/harness-dependencies.cmake)
find_package(GTest REQUIRED)

set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../..)
set(sources
  engine/container.cpp engine/number_text.cpp generators/radius_space.cpp generators/random.cpp
  fuzz/exact/rational.cpp fuzz/exact/verifier.cpp
  engine/tests/rounding_test.cpp fuzz/tests/error_bounds_test.cpp fuzz/tests/heaps_test.cpp
  fuzz/tests/verifier_test.cpp)
list(TRANSFORM sources PREPEND ${root}/)
add_executable(exact-tests ${sources})
target_include_directories(exact-tests PRIVATE ${root})
target_compile_options(exact-tests PRIVATE -ffp-contract=off)
target_link_libraries(exact-tests PRIVATE GTest::gtest_main ${packhunt_gmpxx} ${packhunt_fmt})
