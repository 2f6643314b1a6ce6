#include "cli/commands/repair.hpp"

#include <fmt/core.h>

#include "fuzz/exact/repair.hpp"
#include "fuzz/pictures/escape.hpp"

namespace packhunt {
namespace {

/// As many as tell doubles apart.
constexpr std::size_t kRepairedDigits = 17;

}  // namespace

RepairReport RepairReport::of(const DecimalPacking& packing, const VerifyOptions& options) {
  const ExactPacking exact = packing.exact_packing();
  const Repair repair = find_repair(exact, options.spacing, options.margin);
  if (repair.hopeless) {
    const std::string reason =
        describe_hopeless(*repair.hopeless, [&](std::size_t i) { return packing.name_of(i); });
    return {false,
            "no smaller radii can repair it: " + reason,
            "",
            {{"repaired", false}, {"reason", reason}}};
  }
  const std::vector<std::string>& names = packing.picture().names;
  std::string csv = names.empty() ? "index,x,y,r\n" : "index,x,y,r,name\n";
  Json radii = Json::array();
  for (std::size_t i = 0; i < exact.rounded.size(); ++i) {
    const auto [x, y, size] = packing.texts_of(i);
    // A valid packing keeps all its digits, and half a diameter has one more.
    const std::size_t digits = repair.factor == 1 ? size.size() + 1 : kRepairedDigits;
    const std::string radius = decimal_below(exact.exact(i).r * repair.factor, digits);
    csv += fmt::format("{},{},{},{}{}\n", i, x, y, radius,
                       names.empty() ? "" : "," + csv_field(names[i]));
    radii.push_back(radius);
  }
  const std::string summary =
      repair.factor == 1
          ? "it needs no repair"
          : fmt::format(
                "repaired: radii times {}, which loses {:.3g}% of each and {:.3g}% of the area",
                repair.factor, 100 * repair.radius_loss(), 100 * repair.area_loss());
  return {true,
          summary,
          std::move(csv),
          {{"repaired", true},
           {"factor", repair.factor},
           {"radius_loss", repair.radius_loss()},
           {"area_loss", repair.area_loss()},
           {"radii", std::move(radii)}}};
}

}  // namespace packhunt
