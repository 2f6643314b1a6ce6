#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "engine/packer.hpp"
#include "engine/packer_spec.hpp"
#include "engine/paper/square_layout.hpp"
#include "engine/thrift/thrift_plan.hpp"

namespace packhunt {

struct PackerOption {
  std::string_view key;
  std::string_view values;  ///< The first is the default.
  std::string_view summary;
};

struct PackerEntry {
  std::string_view name;
  std::string_view summary;
  std::vector<PackerOption> options;
  std::unique_ptr<Packer> (*make)(const PackerSpec&, const Container&);
};

const std::vector<PackerEntry>& packer_catalogue();

/// A built-in packer from `NAME` or `NAME:key=value,key=value`. Throws InputError.
std::unique_ptr<Packer> make_packer(std::string_view spec, const Container& container);

Gap gap_option(const PackerSpec& spec);
SquareOptions square_options(const PackerSpec& spec);
ThriftOptions thrift_options(const PackerSpec& spec);

}  // namespace packhunt
