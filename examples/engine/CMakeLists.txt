cmake_minimum_required(VERSION 3.25)
project(discs LANGUAGES CXX)

# From a git repository with -DPACKHUNT_GIT=URL, and otherwise from an installed packhunt.
if(PACKHUNT_GIT)
  set(PACKHUNT_TAG main CACHE STRING "The branch, tag or commit to fetch")
  include(FetchContent)
  FetchContent_Declare(packhunt GIT_REPOSITORY ${PACKHUNT_GIT} GIT_TAG ${PACKHUNT_TAG})
  FetchContent_MakeAvailable(packhunt)
else()
  find_package(packhunt REQUIRED)
endif()

add_executable(discs discs.cpp)
target_link_libraries(discs PRIVATE packhunt::engine)
