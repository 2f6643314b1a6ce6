// The properties on any built-in packer or planted fault, with a seed and a length of one's own.

#include "fuzz/faults/faults.hpp"
#include "fuzz/properties/properties.hpp"

int main(int argc, char** argv) {
  packhunt::register_planted_faults();
  return packhunt::run_properties(argc, argv, "square");
}
