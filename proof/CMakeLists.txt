# The checker links nothing of ours, so it cannot share a mistake with the engine or the prover.
packhunt_library(checker
  check/certificate.cpp check/check.cpp check/columns.cpp check/fields.cpp check/lanes.cpp check/large.cpp
  check/model.cpp check/square.cpp)
target_compile_features(packhunt_checker PUBLIC cxx_std_20)
target_include_directories(packhunt_checker PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/packhunt>)
target_link_libraries(packhunt_checker PUBLIC ${packhunt_gmpxx} ${packhunt_nlohmann_json})
packhunt_instrument(packhunt_checker)
if(PACKHUNT_FUZZ AND NOT DEFINED ENV{LIB_FUZZING_ENGINE})
  target_compile_options(packhunt_checker PUBLIC -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(packhunt_checker PUBLIC -fsanitize=address,undefined)
endif()

add_executable(packhunt-check check/main.cpp)
target_link_libraries(packhunt-check PRIVATE packhunt::checker)
packhunt_warnings(packhunt-check)

file(GLOB certificates CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/corpus/certificates/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${certificates})
set(shipped "")
foreach(certificate ${certificates})
  cmake_path(GET certificate STEM LAST_ONLY name)
  file(READ ${certificate} text)
  string(APPEND shipped "{\"${name}\", R\"json(${text})json\"},\n")
  if(PACKHUNT_TESTS)
    add_test(NAME certificate.${name} COMMAND packhunt-check ${certificate})
  endif()
endforeach()
file(CONFIGURE OUTPUT shipped_certificates.inc CONTENT "@shipped@" @ONLY)

packhunt_library(proof
  guarantee.cpp subject_of.cpp lemmas/fuzz_targets.cpp lemmas/gaps.cpp lemmas/lane_record.cpp lemmas/slacks.cpp
  prover/chains.cpp prover/column_search.cpp prover/design.cpp prover/lane_search.cpp
  prover/large_search.cpp prover/prover.cpp)
target_include_directories(packhunt_proof PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(packhunt_proof PUBLIC packhunt::checker packhunt::harness)

packhunt_own_fuzzer(lemmas packhunt::proof proof/lemmas/fuzz_targets.hpp)
packhunt_own_fuzzer(tracks packhunt::proof proof/lemmas/fuzz_targets.hpp)
packhunt_own_fuzzer(certificate packhunt::proof proof/lemmas/fuzz_targets.hpp)

if(PACKHUNT_TESTS)
  packhunt_tests(proof LIBRARIES packhunt::proof packhunt::properties SOURCES
    tests/checker_test.cpp tests/guarantee_test.cpp tests/large_test.cpp tests/paper_lemmas_test.cpp
    tests/slacks_test.cpp)
  foreach(format 1 2)
    add_test(NAME certificate.format-${format}
      COMMAND packhunt-check ${PROJECT_SOURCE_DIR}/fuzz/tests/formats/certificate-${format}.json)
  endforeach()
  # The linker may take these files' copies of the checker's inline arithmetic.
  target_compile_options(proof-tests PRIVATE -O1)
endif()
