cmake_minimum_required(VERSION 3.25)
project(shelf LANGUAGES CXX)
enable_testing()

if(NOT TARGET packhunt::harness)
  find_package(packhunt REQUIRED COMPONENTS harness)
endif()

packhunt_add_packer(shelf HEADER shelf_packer.hpp CLASS ShelfPacker)
