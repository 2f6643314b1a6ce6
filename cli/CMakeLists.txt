if(NOT TARGET CLI11::CLI11)
  find_package(CLI11 REQUIRED)
endif()

# The readers, by stage. input/reader.hpp draws them.
set(decode
  input/decode/decoder.cpp input/decode/lines.cpp input/decode/text_source.cpp)
set(split
  input/split/fields.cpp input/split/json/json_packings.cpp input/split/json/json_reader.cpp
  input/split/json/json_tree.cpp input/split/table/bare_line.cpp input/split/table/header.cpp
  input/split/table/layout.cpp input/split/table/preamble.cpp input/split/table/rows.cpp)
set(choose
  input/choose/column_choice.cpp input/choose/columns.cpp input/choose/geometry_words.cpp
  input/choose/unnamed_columns.cpp input/choose/vocabulary.cpp)
set(check
  input/check/column_reading.cpp input/check/decimal.cpp input/check/left_out.cpp input/check/measure.cpp
  input/check/reading.cpp input/check/row_maker.cpp input/check/stated_container.cpp input/check/statements.cpp)
set(reading ${decode} ${choose} ${check})
set(forms ${split} input/reader.cpp input/deprecated.cpp input/fuzzing/fuzz_targets.cpp input/fuzzing/table_target.cpp)
set(showing
  deprecated.cpp ledger.cpp output/help.cpp output/placement_printer.cpp output/table.cpp output/terminal.cpp
  report/bench_page.cpp report/bench_tables.cpp report/chart.cpp report/hunt_details.cpp report/page.cpp report/report.cpp)
set(commands
  commands/argument_groups.cpp commands/assess.cpp commands/audit.cpp commands/compare.cpp commands/corpus.cpp
  commands/bench.cpp commands/decimal_packing.cpp commands/sheet.cpp
  commands/gen.cpp commands/hunt.cpp commands/list.cpp commands/outputs.cpp commands/pack.cpp commands/prove.cpp
  commands/repair.cpp commands/replay.cpp commands/report.cpp commands/serve.cpp commands/shrink.cpp commands/survey.cpp commands/tune.cpp
  commands/verify.cpp)
# Apart, so that the readers' fuzz targets need nothing else of the program.
packhunt_library(reading ${reading} ${forms})
packhunt_unity_groups(packhunt_reading reading forms)
target_link_libraries(packhunt_reading PUBLIC packhunt::harness)
packhunt_instrument(packhunt_reading)

packhunt_library(cli command_line.cpp ${showing} ${commands})
packhunt_unity_groups(packhunt_cli showing commands)
target_link_libraries(packhunt_cli PUBLIC packhunt::reading packhunt::proof packhunt::benchmarks)
target_include_directories(packhunt_cli SYSTEM PRIVATE $<TARGET_PROPERTY:CLI11::CLI11,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(packhunt_cli PRIVATE PACKHUNT_VERSION="${PROJECT_VERSION}")
# It runs once, and optimising it fully would be the longest step of the build. With -O0 the linker would take
# its slow copies of std::string's members for the whole program.
if(NOT PACKHUNT_FUZZ)
  set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
packhunt_not_fuzzed(packhunt_cli)

add_executable(packhunt main.cpp)
target_link_libraries(packhunt PRIVATE packhunt::cli)
packhunt_warnings(packhunt)

packhunt_own_fuzzer(sizes packhunt::reading cli/input/fuzz_targets.hpp)
packhunt_own_fuzzer(table packhunt::reading cli/input/fuzz_targets.hpp)
packhunt_own_fuzzer(packing packhunt::reading cli/input/fuzz_targets.hpp)

if(PACKHUNT_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(MPI_CXX_FOUND)
  add_executable(packhunt-mpi mpi/main.cpp mpi/mpi_islands.cpp)
  target_link_libraries(packhunt-mpi PRIVATE packhunt::cli MPI::MPI_CXX)
  packhunt_warnings(packhunt-mpi)
endif()

if(PACKHUNT_TESTS)
  add_executable(packhunt-faults tests/faults_main.cpp)
  target_link_libraries(packhunt-faults PRIVATE packhunt::cli packhunt_faults)
  packhunt_warnings(packhunt-faults)

  packhunt_tests(cli SOURCES tests/json_test.cpp tests/output_test.cpp tests/quick_decimal_test.cpp
    tests/reader_test.cpp tests/released_test.cpp tests/table_test.cpp LIBRARIES packhunt::cli)

  # Preloaded, so it must not bring a sanitizer's runtime or any other library.
  add_library(system-shim MODULE tests/system_shim.cpp)
  set_target_properties(system-shim PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:packhunt>)
  target_link_libraries(system-shim PRIVATE ${CMAKE_DL_LIBS})
  packhunt_warnings(system-shim)

  # These run the built programs as a user would.
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  foreach(topic pack verify hunt external resume corpus report mpi data system reading drawings attack prove tune
      layout repair geometry docs bench)
    add_test(NAME program.${topic} COMMAND Python3::Interpreter -B -m unittest -v test_${topic}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tests)
    set_tests_properties(program.${topic} PROPERTIES TIMEOUT 400
      ENVIRONMENT PACKHUNT_BIN=$<TARGET_FILE_DIR:packhunt>)
  endforeach()
endif()
