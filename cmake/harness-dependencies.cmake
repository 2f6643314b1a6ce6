# Finds what the harness needs, for this build and for the installed package alike.
# Sets packhunt_harness_FOUND, packhunt_missing, and packhunt_<library> to each library's target.
#
# The imports have names of our own, so a parent project is free to bring its own fmt::fmt and the like, before
# or after. A build from source uses those that the parent has already. The installed libraries never do: they
# need the versions that they were compiled against.

set(packhunt_missing "")
foreach(package Threads PkgConfig)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND)
    list(APPEND packhunt_missing ${package})
  endif()
endforeach()

macro(packhunt_import library usual_target)
  set(packhunt_${library} PkgConfig::packhunt_${library})
  if(PROJECT_NAME STREQUAL packhunt AND TARGET ${usual_target})
    set(packhunt_${library} ${usual_target})
  elseif("${library}" STREQUAL rapidcheck)
    # It has no pkg-config file.
    find_library(PACKHUNT_RAPIDCHECK_LIBRARY rapidcheck)
    find_path(PACKHUNT_RAPIDCHECK_HEADERS rapidcheck.h)
    set(packhunt_rapidcheck packhunt::rapidcheck)
    if(PACKHUNT_RAPIDCHECK_LIBRARY AND PACKHUNT_RAPIDCHECK_HEADERS AND NOT TARGET packhunt::rapidcheck)
      add_library(packhunt::rapidcheck INTERFACE IMPORTED GLOBAL)
      target_link_libraries(packhunt::rapidcheck INTERFACE ${PACKHUNT_RAPIDCHECK_LIBRARY})
      target_include_directories(packhunt::rapidcheck INTERFACE ${PACKHUNT_RAPIDCHECK_HEADERS})
    endif()
  elseif(PkgConfig_FOUND)
    pkg_check_modules(packhunt_${library} QUIET IMPORTED_TARGET GLOBAL ${library})
  endif()
  if(NOT TARGET ${packhunt_${library}})
    list(APPEND packhunt_missing ${library})
  endif()
endmacro()

packhunt_import(gmpxx GMP::gmpxx)
packhunt_import(fmt fmt::fmt)
packhunt_import(nlohmann_json nlohmann_json::nlohmann_json)
packhunt_import(benchmark benchmark::benchmark)
packhunt_import(rapidcheck rapidcheck)

if(packhunt_missing)
  set(packhunt_harness_FOUND FALSE)
else()
  set(packhunt_harness_FOUND TRUE)
endif()
