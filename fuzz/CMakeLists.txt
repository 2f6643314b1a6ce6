set(judging
  exact/rational.cpp exact/verifier.cpp judge/claims.cpp judge/subject.cpp judge/trial.cpp
  external/child_process.cpp external/external_packer.cpp external/protocol.cpp system/files.cpp system/guard.cpp
  reference/agreement.cpp reference/plain_dslp.cpp reference/reference_packer.cpp)
set(storing
  cases/case.cpp cases/corpus.cpp cases/json.cpp hunt/checkpoint.cpp hunt/hunt_folder.cpp
  replay/merge.cpp replay/replay.cpp targets/packer_targets.cpp targets/printing_target.cpp targets/reader_targets.cpp
  targets/target.cpp targets/verifier_target.cpp)
set(hunting
  cases/explain.cpp cases/shrink.cpp judge/survey.cpp hunt/annealing.cpp hunt/archive.cpp hunt/edges.cpp hunt/hunt.cpp
  hunt/hunt_state.cpp hunt/planner.cpp hunt/player.cpp hunt/walker.cpp hunt/zones.cpp)
packhunt_library(harness ${judging} ${storing} ${hunting})
packhunt_unity_groups(packhunt_harness judging storing hunting)
target_link_libraries(packhunt_harness PUBLIC packhunt::generators ${packhunt_gmpxx} ${packhunt_fmt}
  ${packhunt_nlohmann_json} Threads::Threads)
packhunt_instrument(packhunt_harness)

packhunt_library(properties properties/properties.cpp $<TARGET_OBJECTS:packhunt_arbitrary>)
target_link_libraries(packhunt_properties PUBLIC packhunt::harness ${packhunt_rapidcheck})

packhunt_library(fuzz_entry targets/entry/libfuzzer.cpp)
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
foreach(name theorem1 theorem2 theorem3 reference free printing verifier case checkpoint protocol spec)
  packhunt_own_fuzzer(${name} packhunt::harness fuzz/targets/target.hpp)
endforeach()

if(PACKHUNT_TESTS)
  # The planted faults are never installed.
  add_library(packhunt_faults STATIC faults/faults.cpp)
  target_link_libraries(packhunt_faults PUBLIC packhunt::harness)
  packhunt_warnings(packhunt_faults)
  packhunt_instrument(packhunt_faults)
  packhunt_own_fuzzer(fault packhunt_faults fuzz/faults/faults.hpp)
  add_executable(packhunt-properties faults/properties_main.cpp)
  target_link_libraries(packhunt-properties PRIVATE packhunt::properties packhunt_faults)
  packhunt_warnings(packhunt-properties)

  packhunt_tests(harness LIBRARIES packhunt::properties packhunt_faults SOURCES
    tests/cases_test.cpp tests/external_test.cpp tests/faults_test.cpp tests/hunt_test.cpp
    tests/error_bounds_test.cpp tests/heaps_test.cpp tests/judge_test.cpp
    tests/lemmas_test.cpp tests/properties_test.cpp tests/verifier_test.cpp)
endif()
