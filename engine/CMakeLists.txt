set(packing
  catalogue.cpp clearance_packer.cpp container.cpp number_text.cpp packer_spec.cpp
  lanes/attempt.cpp lanes/classes.cpp lanes/dslp_lane.cpp lanes/extended_slp.cpp
  lanes/extended_slp_regions.cpp lanes/lane.cpp lanes/large_lane.cpp lanes/vertical_lanes.cpp
  paper/dslp_packer.cpp paper/single_lane_packer.cpp paper/square_layout.cpp paper/square_packer.cpp
  paper/square_plan.cpp quilt/quilt_plan.cpp thrift/thrift_plan.cpp
  free/circle_tree.cpp free/free_space.cpp free/guarded_packer.cpp
  free/bisector_finder.cpp free/bisector_queue.cpp free/ending.cpp free/hedge_packer.cpp free/indexed_space.cpp free/site_tree.cpp
  free/bisector.cpp free/bisector_index.cpp free/ties.cpp)
set(checking
  lanes/lane_invariants.cpp lanes/dslp_invariants.cpp paper/paper_invariants.cpp
  free/index_invariants.cpp free/queue_invariants.cpp)
packhunt_library(engine ${packing} ${checking})
# In a unit of their own, the checks cannot change what the compiler inlines into the packers.
packhunt_unity_groups(packhunt_engine packing checking)
target_compile_features(packhunt_engine PUBLIC cxx_std_20)
target_include_directories(packhunt_engine PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/packhunt>)
# Compilers fuse multiplies and adds differently, and replays must be bit-identical.
target_compile_options(packhunt_engine PUBLIC -ffp-contract=off)
# Pairing x and y in one register reloads what was just stored in halves, which stalls.
target_compile_options(packhunt_engine PRIVATE -fno-tree-slp-vectorize)
packhunt_instrument(packhunt_engine NUMERIC)

# Every other target links the engine, so the sanitizers follow it to all of them, a user's too.
# Without the last flag a UBSan finding exits 0. OSS-Fuzz brings its own flags in CXXFLAGS.
if(PACKHUNT_FUZZ AND NOT DEFINED ENV{LIB_FUZZING_ENGINE})
  target_compile_options(packhunt_engine PUBLIC -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(packhunt_engine PUBLIC -fsanitize=address,undefined)
endif()
