set(judging
  exact/rational.cpp exact/repair.cpp subject/claims.cpp subject/room.cpp subject/subject.cpp
  judge/checked_packer.cpp judge/session.cpp judge/transcript.cpp judge/trial.cpp judge/witness.cpp
  external/child_process.cpp external/external_packer.cpp system/files.cpp system/guard.cpp
  targets/guide.cpp targets/packer_targets.cpp targets/printing_target.cpp targets/sheet_input.cpp
  targets/target.cpp targets/trial_input.cpp targets/verifier_target.cpp)
set(verifying exact/verifier.cpp)
set(reference reference/agreement.cpp reference/plain_dslp.cpp reference/reference_packer.cpp)
set(storing
  cases/case.cpp cases/corpus.cpp cases/json.cpp external/protocol.cpp hunt/checkpoint.cpp hunt/hunt_folder.cpp
  replay/merge.cpp replay/replay.cpp targets/reader_targets.cpp)
set(hunting
  cases/explain.cpp cases/shrink.cpp judge/survey.cpp judge/timing.cpp subject/workloads.cpp
  hunt/annealing.cpp hunt/archive.cpp hunt/edges.cpp hunt/hunt.cpp hunt/hunt_state.cpp hunt/planner.cpp
  hunt/player.cpp hunt/starts.cpp hunt/openings.cpp hunt/study.cpp hunt/walker.cpp hunt/zones.cpp
  hunt/fronts.cpp hunt/grid.cpp hunt/kinds.cpp hunt/pattern_moves.cpp hunt/run_moves.cpp hunt/shares.cpp
  hunt/stages.cpp hunt/strategies.cpp hunt/stress.cpp)
set(driving hunt/comparison.cpp hunt/driver.cpp hunt/request.cpp tune/tunable_packer.cpp tune/tuner.cpp)
set(drawing pictures/dxf.cpp pictures/escape.cpp pictures/scale_svg.cpp
  pictures/svg.cpp)
packhunt_library(harness ${judging} ${verifying} ${hunting} ${driving} ${drawing})
packhunt_unity_groups(packhunt_harness judging verifying hunting driving drawing)

# libFuzzer sees only the branches of what is under attack. Those of the judge would cost time on every input, and
# fill the corpus with inputs that say nothing new of the packer.
foreach(group storing reference)
  add_library(packhunt_${group} OBJECT ${${group}})
  target_sources(packhunt_harness PRIVATE $<TARGET_OBJECTS:packhunt_${group}>)
  target_link_libraries(packhunt_${group} PRIVATE packhunt::generators ${packhunt_gmpxx} ${packhunt_fmt}
    ${packhunt_nlohmann_json})
  packhunt_library_options(packhunt_${group})
endforeach()
packhunt_instrument(packhunt_storing)
packhunt_instrument(packhunt_reference NUMERIC)
target_link_libraries(packhunt_harness PUBLIC packhunt::generators ${packhunt_gmpxx} ${packhunt_fmt}
  ${packhunt_nlohmann_json} Threads::Threads)

if(TARGET packhunt_arbitrary)
  packhunt_library(properties properties/properties.cpp $<TARGET_OBJECTS:packhunt_arbitrary>)
  target_link_libraries(packhunt_properties PUBLIC packhunt::harness ${packhunt_rapidcheck})
endif()

packhunt_library(fuzz_entry targets/entry/libfuzzer.cpp targets/entry/guided.cpp)
packhunt_library(plain_fuzz_entry targets/entry/libfuzzer.cpp targets/entry/plain.cpp)
target_link_libraries(packhunt_plain_fuzz_entry PUBLIC packhunt::harness)
packhunt_library(replay_main targets/entry/replay_main.cpp)
target_link_libraries(packhunt_fuzz_entry PUBLIC packhunt::harness)
target_link_libraries(packhunt_replay_main PUBLIC packhunt::harness)

# fuzz-<name> runs packhunt::<name>_target(), which the header declares.
function(packhunt_own_fuzzer name library header)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/fuzz-${name}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "@header@"
#include "fuzz/targets/entry/linked_target.hpp"
packhunt::FuzzTarget packhunt::linked_target() { return @name@_target(); }
]])
  packhunt_add_fuzzer(fuzz-${name} ${source} ${library})
  set_target_properties(fuzz-${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  add_dependencies(fuzzers fuzz-${name})
endfunction()

add_custom_target(fuzzers)
foreach(name theorem1 theorem2 theorem3 reference free index hedge printing verifier case checkpoint protocol spec
    named)
  packhunt_own_fuzzer(${name} packhunt::harness fuzz/targets/target.hpp)
endforeach()
# Here the verifier is what is under attack, so this fuzzer has a copy whose branches it sees.
target_sources(fuzz-verifier PRIVATE exact/verifier.cpp)
packhunt_strict_math(fuzz-verifier)

if(PACKHUNT_TESTS)
  # The planted faults are never installed.
  add_library(packhunt_faults STATIC faults/allocator_faults.cpp faults/faults.cpp)
  target_link_libraries(packhunt_faults PUBLIC packhunt::harness)
  packhunt_warnings(packhunt_faults)
  packhunt_instrument(packhunt_faults NUMERIC)
  packhunt_own_fuzzer(fault packhunt_faults fuzz/faults/faults.hpp)
  packhunt_add_fuzzer(fuzz-fault-plain ${CMAKE_CURRENT_BINARY_DIR}/fuzz-fault.cpp PLAIN packhunt_faults)
  set_target_properties(fuzz-fault-plain PROPERTIES EXCLUDE_FROM_ALL ON)
  add_executable(packhunt-properties faults/properties_main.cpp)
  target_link_libraries(packhunt-properties PRIVATE packhunt::properties packhunt_faults)
  packhunt_warnings(packhunt-properties)

  packhunt_tests(harness LIBRARIES packhunt::properties packhunt_faults SOURCES
    tests/cases_test.cpp tests/external_test.cpp tests/faults_test.cpp tests/hunt_test.cpp
    tests/error_bounds_test.cpp tests/heaps_test.cpp tests/judge_test.cpp
    tests/guide_test.cpp tests/properties_test.cpp tests/repair_test.cpp tests/verifier_test.cpp
    tests/archive_test.cpp tests/sheet_test.cpp tests/strategies_test.cpp tests/witness_test.cpp)

  if(PACKHUNT_FUZZ)
    find_package(Python3 REQUIRED COMPONENTS Interpreter)
    add_test(NAME libfuzzer.flags COMMAND Python3::Interpreter -B -m unittest -v test_libfuzzer
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(libfuzzer.flags PROPERTIES TIMEOUT 400
      ENVIRONMENT PACKHUNT_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  endif()
endif()
