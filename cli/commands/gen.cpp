#include <cmath>

#include "cli/commands/commands.hpp"
#include "cli/output/terminal.hpp"
#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "generators/families.hpp"

namespace packhunt {

ExitStatus run_gen(const Arguments& arguments) {
  const Family& family = find_family(arguments.family);
  const Subject subject =
      arguments.subject(arguments.packer.empty() ? "guarded" : arguments.packer);
  RadiusSpace space = subject.radius_space(*subject.make_packer());
  const double area = arguments.area.value_or(0.35 * subject.container.area());
  if (circle_area(space.min) * static_cast<double>(arguments.count) > area) {
    throw InputError("so many circles in so little area would pass the limit: radii start at " +
                     to_text(space.min) + " here");
  }
  // The area asked for comes first, even if a circle then cannot fit the container.
  space.max = std::max(space.max, std::sqrt(area));
  std::string text;
  for (const double radius :
       family.generate({arguments.count, area, arguments.seed.value_or(1)}, space)) {
    text.append(to_text(radius)).append("\n");
    if (text.size() > 1 << 16) print(std::exchange(text, {}));
  }
  print(text);
  return kNothingWrong;
}

}  // namespace packhunt
