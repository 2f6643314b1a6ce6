#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "engine/packer.hpp"
#include "engine/packer_spec.hpp"
#include "engine/paper/square_layout.hpp"
#include "engine/quilt/quilt_plan.hpp"
#include "engine/thrift/thrift_plan.hpp"

namespace packhunt {

struct PackerOption {
  std::string_view key;
  std::string_view values;  ///< The first is the default.
  std::string_view summary;
};

/// How the time of one placement grows with the circles already placed.
enum class PlacementCost { Linear, Logarithmic, Constant };

/// All that the rest of the project knows of a built-in packer.
struct PackerEntry {
  std::string_view name;
  std::string_view summary;
  std::vector<PackerOption> options;
  std::unique_ptr<Packer> (*make)(const PackerSpec&, const Container&);
  /// It has no default, so the compiler warns of an entry that leaves it out.
  PlacementCost cost;
  std::string_view claim{};     ///< The paper's theorem that it is held to, if any.
  bool finds_any_room = false;  ///< It rejects only a circle that fits nowhere.
  /// Set if it places as another entry does, until that one rejects a circle. It then has that
  /// one's claim and guarantee.
  std::string_view (*begins_as)(const Container&) = nullptr;
};

/// The packer of `pack`, `gen` and `serve`, unless another is named.
inline constexpr const char* kDefaultPacker = "guarded";

const std::vector<PackerEntry>& packer_catalogue();
/// The entry for `NAME` or `NAME:key=value,key=value`, or null.
const PackerEntry* find_packer(std::string_view spec);
/// The packer that makes this one's first placements in the container. For most, that is `spec`.
std::string_view opening_packer(std::string_view spec, const Container& container);
/// The same packer with every option given, in the catalogue's order. Throws InputError.
std::string spelled_out(std::string_view spec);

/// A built-in packer from `NAME` or `NAME:key=value,key=value`. Throws InputError.
std::unique_ptr<Packer> make_packer(std::string_view spec, const Container& container);

Gap gap_option(const PackerSpec& spec);
SquareOptions square_options(const PackerSpec& spec);
ThriftOptions thrift_options(const PackerSpec& spec);
QuiltOptions quilt_options(const PackerSpec& spec);

}  // namespace packhunt
