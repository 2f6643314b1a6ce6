include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/packhunt)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/packhunt)

install(TARGETS packhunt_engine EXPORT packhunt-engine-targets)
install(EXPORT packhunt-engine-targets NAMESPACE packhunt:: DESTINATION ${package_dir})
install(DIRECTORY engine DESTINATION ${header_dir} FILES_MATCHING PATTERN *.hpp PATTERN tests EXCLUDE
  PATTERN invariants.hpp EXCLUDE)
write_basic_package_version_file(packhunt-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/packhunt-config.cmake ${PROJECT_BINARY_DIR}/packhunt-config-version.cmake
  DESTINATION ${package_dir})
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN tables.py EXCLUDE)

if(PACKHUNT_HARNESS)
  install(TARGETS packhunt packhunt-check)
  if(TARGET packhunt-mpi)
    install(TARGETS packhunt-mpi)
  endif()
  install(TARGETS packhunt_generators packhunt_harness packhunt_properties packhunt_fuzz_entry
    packhunt_plain_fuzz_entry packhunt_reading packhunt_checker packhunt_proof
    packhunt_replay_main packhunt_cli packhunt_benchmarks EXPORT packhunt-harness-targets)
  install(EXPORT packhunt-harness-targets NAMESPACE packhunt:: DESTINATION ${package_dir})
  install(DIRECTORY generators fuzz proof cli bench DESTINATION ${header_dir}
    FILES_MATCHING PATTERN *.hpp PATTERN tests EXCLUDE PATTERN faults EXCLUDE PATTERN calibration EXCLUDE
    PATTERN dictionaries EXCLUDE PATTERN mutants EXCLUDE PATTERN oss-fuzz EXCLUDE
    # No user and no installed header needs these.
    REGEX "/cli/input/(check|choose|decode|fuzzing|split)$" EXCLUDE
    REGEX "/proof/(check/chains|check/fixed|check/large|prover/chains)\\.hpp" EXCLUDE
    REGEX "/fuzz/hunt/(fronts|grid|moves|stages|strategies|stress|study|tuning|work_meter)\\.hpp" EXCLUDE
    REGEX "/bench/driver$" EXCLUDE
    REGEX "/(bench/peers|cli/report/(bench_report|hunt_details|page)|fuzz/targets/mark|generators/stress)\\.hpp" EXCLUDE)
  install(FILES cmake/harness-dependencies.cmake cmake/packhunt-functions.cmake cmake/packer-program.cpp.in
    DESTINATION ${package_dir})
  # The program looks for its corpus here, relative to itself, in the build tree too.
  install(DIRECTORY corpus DESTINATION share/packhunt)
  install(DIRECTORY examples TYPE DOC)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/packhunt)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/corpus ${PROJECT_BINARY_DIR}/share/packhunt/corpus SYMBOLIC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The packhunt project" CACHE STRING "The .deb's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "libbenchmark-dev, libfmt-dev, libgmp-dev, librapidcheck-dev, nlohmann-json3-dev, pkg-config")
include(CPack)
