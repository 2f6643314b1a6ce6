#include "bench/driver/saved_run.hpp"

#include "bench/driver/driver.hpp"
#include "bench/peers.hpp"
#include "engine/input_error.hpp"
#include "generators/families.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kMostSavedBytes = 256 << 20;

double positive(const Field& field) {
  const double value = field.number();
  if (!(value > 0)) field.refuse("it must be above 0");
  return value;
}

std::size_t count_up_to(const Field& field, std::size_t most) {
  const std::uint64_t count = field.count();
  if (count == 0 || count > most) field.refuse("it must be from 1 to " + std::to_string(most));
  return count;
}

BenchInputs read_inputs(const Field& field) {
  field.check_format("saved benchmark", SavedRun::kFormat);
  const std::vector<Field> sides = field["container"].items();
  if (sides.size() != 2) field["container"].refuse("it must have a width and a height");
  BenchInputs inputs{{sides[0].number(), sides[1].number()}, {}, field["seed"].count()};
  if (const auto least = field.find("min_radius")) inputs.radii.least = positive(*least);
  if (const auto most = field.find("max_radius")) inputs.radii.most = positive(*most);
  return inputs;
}

template <class Item, class Matches>
Item& found_or_added(std::vector<Item>& items, Matches matches, Item blank) {
  const auto found = std::find_if(items.begin(), items.end(), matches);
  return found != items.end() ? *found : items.emplace_back(std::move(blank));
}

void read_turn(const Field& run, SavedRun& saved) {
  const std::string name = run["packer"].text();
  const std::size_t offered = count_up_to(run["offered"], BenchPlan::kCircleLimit);
  const Workload workload{run["family"].text(), offered,
                          count_up_to(run["sequences"], BenchPlan::kCircleLimit / offered)};
  find_family(workload.family);
  auto& packer = found_or_added(
      saved.packers, [&](const SavedRun::Packer& each) { return each.name == name; }, {name});
  Measurement& measurement = found_or_added(
      packer.measurements, [&](const Measurement& each) { return each.workload == workload; },
      {workload, count_up_to(run["circles"], offered)});
  Turn turn{positive(run["ns_per_circle"])};
  for (const Field& time : run["reference_ns"].items())
    (turn.machine == 0 ? turn.machine : turn.echo) = positive(time);
  if (turn.machine == 0) run["reference_ns"].refuse("it is empty");
  measurement.turns.push_back(turn);
}

bool is_users_own(const std::string& name) { return find_packer(name) == nullptr && name != kPeer; }

}  // namespace

const SavedRun::Packer* SavedRun::partner_of(const Subject& subject,
                                             const std::vector<Subject>& all) const {
  std::vector<const Packer*> unpaired;
  for (const Packer& packer : packers) {
    if (packer.name == subject.packer) return &packer;
    const auto is_named = [&](const Subject& each) { return each.packer == packer.name; };
    if (is_users_own(packer.name) && std::none_of(all.begin(), all.end(), is_named))
      unpaired.push_back(&packer);
  }
  const auto is_new = [&](const Subject& each) {
    const auto is_named = [&](const Packer& packer) { return packer.name == each.packer; };
    return is_users_own(each.packer) && std::none_of(packers.begin(), packers.end(), is_named);
  };
  const bool is_the_one = is_new(subject) && std::count_if(all.begin(), all.end(), is_new) == 1;
  return is_the_one && unpaired.size() == 1 ? unpaired.front() : nullptr;
}

SavedRun load_saved_run(const Path& path) {
  const std::string text = read_file(path, kMostSavedBytes);
  try {
    const Json json = parse_json(text);
    const Field report(json);
    const auto inputs = report["context"].find("packhunt");
    if (!inputs) {
      throw InputError(
          "it was not saved by `packhunt bench`, so it has no reference load to test against; "
          "`./run bench --all --compare` sets its ratios beside a new run's");
    }
    SavedRun saved{read_inputs(*inputs)};
    for (const Field& run : report["benchmarks"].items()) read_turn(run, saved);
    if (saved.packers.empty()) report["benchmarks"].refuse("it is empty");
    return saved;
  } catch (const InputError& error) {
    throw InputError(path.string() + ": " + error.what());
  }
}

bool save_run(const Path& path, const BenchResult& result) {
  const auto is_invalid = [](const PackerResult& packer) { return packer.invalid.has_value(); };
  if (std::any_of(result.packers.begin(), result.packers.end(), is_invalid)) return false;
  write_file(path, json_text(result.google_benchmark));
  return true;
}

void put_inputs(Json& report, const BenchInputs& inputs) {
  report["context"]["packhunt"] = {
      {"format", SavedRun::kFormat},
      {"container", {inputs.container.width(), inputs.container.height()}},
      {"seed", inputs.seed},
      {"min_radius", or_null(inputs.radii.least)},
      {"max_radius", or_null(inputs.radii.most)}};
}

void put_turn(Json& run, const std::string& packer, const Measurement& measurement) {
  const Turn& turn = measurement.turns.front();
  std::vector<double> references{turn.machine};
  if (turn.echo > 0) references.push_back(turn.echo);
  run.update({{"packer", packer},
              {"family", measurement.workload.family},
              {"offered", measurement.workload.offered},
              {"sequences", measurement.workload.sequences},
              {"circles", measurement.circles},
              {"ns_per_circle", turn.per_circle},
              {"reference_ns", references}});
}

}  // namespace packhunt
