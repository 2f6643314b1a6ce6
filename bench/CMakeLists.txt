packhunt_library(benchmarks peers.cpp placement.cpp workloads.cpp
  driver/comparison.cpp driver/driver.cpp driver/judged_timer.cpp driver/ladder.cpp driver/references.cpp
  driver/request.cpp driver/results.cpp driver/saved_run.cpp driver/slow_recipes.cpp driver/slowest.cpp
  driver/turn_taker.cpp)
target_link_libraries(packhunt_benchmarks PUBLIC packhunt::harness ${packhunt_benchmark})
packhunt_not_fuzzed(packhunt_benchmarks)

pkg_check_modules(stb QUIET IMPORTED_TARGET stb)
if(stb_FOUND)
  target_compile_definitions(packhunt_benchmarks PRIVATE PACKHUNT_HAS_STB)
  target_include_directories(packhunt_benchmarks SYSTEM PRIVATE ${stb_INCLUDE_DIRS})

  add_executable(packhunt-bench baselines.cpp heap.cpp hunting.cpp main.cpp memory.cpp filling.cpp
    slow_inputs.cpp streaming.cpp verifying.cpp)
  target_link_libraries(packhunt-bench PRIVATE packhunt::benchmarks)
  target_compile_options(packhunt-bench PRIVATE -fno-math-errno)
  target_link_options(packhunt-bench PRIVATE LINKER:--wrap=realloc)
  target_compile_definitions(packhunt-bench PRIVATE PACKHUNT_CORPUS="${PROJECT_SOURCE_DIR}/corpus")
  packhunt_warnings(packhunt-bench)
  packhunt_not_fuzzed(packhunt-bench)

  add_executable(packhunt-bare-pipe bare_pipe.cpp)
  target_compile_features(packhunt-bare-pipe PRIVATE cxx_std_20)
  packhunt_warnings(packhunt-bare-pipe)
  add_dependencies(packhunt-bench packhunt-bare-pipe)
endif()

if(PACKHUNT_TESTS AND stb_FOUND)
  add_executable(packhunt-textbook calibration/main.cpp calibration/textbook_packers.cpp)
  target_link_libraries(packhunt-textbook PRIVATE packhunt::cli PkgConfig::stb)
  packhunt_warnings(packhunt-textbook)
  packhunt_not_fuzzed(packhunt-textbook)
  packhunt_tests(bench SOURCES tests/calibration_test.cpp tests/comparison_test.cpp
    calibration/textbook_packers.cpp LIBRARIES packhunt::benchmarks packhunt::properties PkgConfig::stb)
endif()
