# packhunt::engine needs no other library. The harness targets and packhunt_add_packer() come too
# if their libraries are there; ask for the component `harness` to insist on them.

include(${CMAKE_CURRENT_LIST_DIR}/packhunt-engine-targets.cmake)
set(packhunt_engine_FOUND TRUE)

set(packhunt_harness_FOUND FALSE)
set(packhunt_missing "the harness itself, which was not installed")
if(EXISTS ${CMAKE_CURRENT_LIST_DIR}/packhunt-harness-targets.cmake AND CMAKE_VERSION VERSION_GREATER_EQUAL 3.24)
  include(${CMAKE_CURRENT_LIST_DIR}/harness-dependencies.cmake)
endif()
if(packhunt_harness_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/packhunt-harness-targets.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/packhunt-functions.cmake)
endif()

foreach(component ${packhunt_FIND_COMPONENTS})
  if(packhunt_FIND_REQUIRED_${component} AND NOT packhunt_${component}_FOUND)
    set(packhunt_FOUND FALSE)
    set(packhunt_NOT_FOUND_MESSAGE "packhunt has no usable component ${component}. Missing: ${packhunt_missing}")
  endif()
endforeach()
