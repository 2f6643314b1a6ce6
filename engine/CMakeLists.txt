packhunt_library(engine
  catalogue.cpp clearance_packer.cpp container.cpp number_text.cpp packer_spec.cpp
  lanes/attempt.cpp lanes/classes.cpp lanes/dslp_lane.cpp lanes/extended_slp.cpp
  lanes/extended_slp_regions.cpp lanes/lane.cpp lanes/vertical_lanes.cpp
  paper/dslp_packer.cpp paper/single_lane_packer.cpp paper/square_layout.cpp paper/square_packer.cpp
  free/circle_tree.cpp free/free_space.cpp free/guarded_packer.cpp)
target_compile_features(packhunt_engine PUBLIC cxx_std_20)
target_include_directories(packhunt_engine PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/packhunt>)
# Compilers fuse multiplies and adds differently, and replays must be bit-identical.
target_compile_options(packhunt_engine PUBLIC -ffp-contract=off)
# Pairing x and y in one register reloads what was just stored in halves, which stalls.
target_compile_options(packhunt_engine PRIVATE -fno-math-errno -fno-tree-slp-vectorize)
packhunt_instrument(packhunt_engine)
