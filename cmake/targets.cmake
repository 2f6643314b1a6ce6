# How this project's own targets are made.

if(PACKHUNT_FUZZ AND NOT DEFINED ENV{LIB_FUZZING_ENGINE} AND NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "PACKHUNT_FUZZ needs libFuzzer, which comes with clang: -DCMAKE_CXX_COMPILER=clang++")
endif()

# Replays must be bit-identical, and error bounds must hold. These come after a parent project's flags, so they
# undo -ffast-math and its parts. The first resets the others, so the order matters.
function(packhunt_strict_math target)
  target_compile_options(${target} PRIVATE
    -fno-fast-math -ffp-contract=off -fno-math-errno $<$<CXX_COMPILER_ID:Clang>:-Wno-overriding-t-option>)
endfunction()

function(packhunt_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${PACKHUNT_WERROR}>:-Werror>)
endfunction()

# Lets libFuzzer see a library's branches. Tracing the integers that it compares too, which helps with the text
# in a reader, would take most of the time in one that is NUMERIC.
function(packhunt_instrument target)
  if(PACKHUNT_FUZZ AND NOT DEFINED ENV{LIB_FUZZING_ENGINE})
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
    if(NUMERIC IN_LIST ARGN)
      target_compile_options(${target} PRIVATE -fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls)
    endif()
  endif()
endfunction()

# For all code that is installed. It may go into a user's shared library, at no cost to inlining.
function(packhunt_library_options target)
  packhunt_strict_math(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  packhunt_warnings(${target})
endfunction()

# For code that no fuzz target runs. Under the sanitizers, optimising it would take longer than its tests do.
function(packhunt_not_fuzzed target)
  if(PACKHUNT_FUZZ AND PACKHUNT_TESTS)
    target_compile_options(${target} PRIVATE -O0)
  endif()
endfunction()

# An installed static library, known to users as packhunt::<name>.
function(packhunt_library name)
  add_library(packhunt_${name} STATIC ${ARGN})
  add_library(packhunt::${name} ALIAS packhunt_${name})
  set_target_properties(packhunt_${name} PROPERTIES EXPORT_NAME ${name})
  packhunt_library_options(packhunt_${name})
endfunction()

# A GoogleTest program: packhunt_tests(<name> SOURCES ... LIBRARIES ...).
function(packhunt_tests name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}-tests ${ARG_SOURCES})
  target_link_libraries(${name}-tests PRIVATE GTest::gtest_main GTest::gmock ${ARG_LIBRARIES})
  target_compile_definitions(${name}-tests PRIVATE PACKHUNT_SOURCE="${PROJECT_SOURCE_DIR}")
  # Optimising assertion macros takes long and gains nothing.
  target_compile_options(${name}-tests PRIVATE -O0)
  packhunt_warnings(${name}-tests)
  gtest_discover_tests(${name}-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 240)
endfunction()

# In a unity build, compiles each named list of sources as one unit, so that both cores have work.
function(packhunt_unity_groups target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(group ${ARGN})
    set_source_files_properties(${${group}} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
