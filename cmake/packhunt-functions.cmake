# Functions for users' projects. This project makes its own fuzzers and its example with them.

# packhunt_add_fuzzer(<name> <source> [PLAIN] <library>...)
# <source> defines packhunt::linked_target(). The program links to $LIB_FUZZING_ENGINE if that is
# set, to libFuzzer if PACKHUNT_FUZZ is on, and otherwise to a main that replays files.
# PLAIN leaves out our mutator and counters.
function(packhunt_add_fuzzer name source)
  add_executable(${name} ${source})
  cmake_parse_arguments(ARG PLAIN "" "" ${ARGN})
  set(entry packhunt::fuzz_entry)
  if(ARG_PLAIN)
    set(entry packhunt::plain_fuzz_entry)
  endif()
  target_link_libraries(${name} PRIVATE ${ARG_UNPARSED_ARGUMENTS} "$<LINK_LIBRARY:WHOLE_ARCHIVE,${entry}>")
  if(DEFINED ENV{LIB_FUZZING_ENGINE})
    separate_arguments(engine UNIX_COMMAND "$ENV{LIB_FUZZING_ENGINE}")
    target_link_libraries(${name} PRIVATE ${engine})
  elseif(PACKHUNT_FUZZ)
    target_compile_options(${name} PRIVATE -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer,address,undefined)
  else()
    target_link_libraries(${name} PRIVATE packhunt::replay_main)
  endif()
endfunction()

# packhunt_add_packer(<name> HEADER <file> CLASS <class> [DENSITY <share>]
#                     [SOURCES <file>...] [LIBRARIES <target>...])
# <class> implements packhunt::Packer and is made from a packhunt::Container. DENSITY is the share
# of a container that it claims to fill. This makes four programs:
#   <name>-hunt        the whole packhunt program, with <name> among its packers
#   <name>-properties  the RapidCheck properties, also added as a test
#   <name>-fuzz        a fuzz target
#   <name>-bench       Google Benchmark on every family
function(packhunt_add_packer name)
  cmake_parse_arguments(ARG "" "HEADER;CLASS;DENSITY" "SOURCES;LIBRARIES" ${ARGN})
  if(NOT ARG_HEADER OR NOT ARG_CLASS OR ARG_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Use packhunt_add_packer(<name> HEADER <file> CLASS <class> [DENSITY <share>] ...)")
  endif()
  cmake_path(ABSOLUTE_PATH ARG_HEADER)
  if(NOT ARG_DENSITY)
    set(ARG_DENSITY std::nullopt)
  endif()
  set(hunt cli cli/command_line.hpp "int main(int argc, char** argv)" "run_command_line(argc, argv)")
  set(properties properties fuzz/properties/properties.hpp "int main(int argc, char** argv)"
      "run_properties(argc, argv, \"${name}\")")
  set(bench benchmarks bench/placement.hpp "int main(int argc, char** argv)"
      "run_packer_benchmarks(argc, argv, \"${name}\")")
  set(fuzz harness fuzz/targets/entry/linked_target.hpp "packhunt::FuzzTarget packhunt::linked_target()"
      "packer_target(\"${name}\")")
  foreach(kind hunt properties bench fuzz)
    list(POP_FRONT ${kind} library header signature call)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}-${kind}.cpp)
    configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/packer-program.cpp.in ${source} @ONLY)
    if(kind STREQUAL "fuzz")
      packhunt_add_fuzzer(${name}-fuzz ${source})
    else()
      add_executable(${name}-${kind} ${source})
    endif()
    target_sources(${name}-${kind} PRIVATE ${ARG_SOURCES})
    target_link_libraries(${name}-${kind} PRIVATE packhunt::${library} ${ARG_LIBRARIES})
  endforeach()
  add_test(NAME ${name}-properties COMMAND ${name}-properties)
endfunction()
