#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/ledger.hpp"
#include "cli/output/terminal.hpp"
#include "engine/input_error.hpp"
#include "fuzz/cases/json.hpp"
#include "proof/prover/prover.hpp"

namespace packhunt {
namespace {

Table case_table(const Proof& proof, double square_area) {
  Table table{{"Clear lanes", "In the lanes", "Large circles", "Together"}};
  for (const ProofCase& way : proof.cases) {
    table.rows.push_back({std::to_string(way.lanes), area_text(way.lane_area * square_area),
                          area_text(way.large_area * square_area),
                          area_text((way.lane_area + way.large_area) * square_area)});
  }
  return table;
}

void show(const Proof& proof, const ProofGoal& goal) {
  const double side = goal.container.short_side();
  if (!proof.cases.empty()) {
    print(case_table(proof, side * side));
    print("These are the worst cases that sampling found. The checker may allow less.\n\n");
  }
  const std::string radii =
      proof.min_radius > 0 ? fmt::format(" of radii from {}", proof.min_radius) : "";
  print(fmt::format("proved: {} takes an area of {}{}, in real arithmetic\n", goal.packer,
                    proof.bound, radii));
  print(proof.least_in_doubles
            ? fmt::format("It holds in the engine's doubles too, if no radius is under {}.\n",
                          *proof.least_in_doubles)
            : "The container is too long for it to cover the engine's doubles.\n");
}

std::optional<Proof> watch_proof(const ProofGoal& goal, const ProveArguments& arguments) {
  const ProgressLine progress(arguments.progress);
  return prove(goal,
               {arguments.job_count(), [&](const std::string& step) { progress.show(step); }});
}

}  // namespace

ExitStatus run_prove(const ProveArguments& arguments) {
  if (arguments.packer.empty()) throw InputError("prove needs --packer, such as --packer thrift");
  const ProofGoal goal{arguments.packer, arguments.parsed_container(), arguments.min_radius};
  const Path path =
      arguments.out.empty() ? Path(kOutFolder) / "certificate.json" : Path(arguments.out);
  const std::optional<Proof> proof = watch_proof(goal, arguments);
  if (proof) write_file(path, proof->certificate);
  const std::optional<double> record =
      goal.min_radius ? std::nullopt : ledger_area({goal.packer, goal.container});
  if (arguments.json) {
    print(json_text({{"packer", goal.packer},
                     {"container", {goal.container.width(), goal.container.height()}},
                     {"bound", proof ? Json(proof->bound) : Json()},
                     {"min_radius", proof ? Json(proof->min_radius) : Json()},
                     {"doubles_from", or_null(proof ? proof->least_in_doubles : std::nullopt)},
                     {"record", or_null(record)},
                     {"certificate", proof ? Json(path.string()) : Json()}}));
  } else if (proof) {
    show(*proof, goal);
    if (record) print("The least failing area on record is " + area_text(record) + ".\n");
    print("Certificate: " + path.string() + "\n");
  }
  if (!proof) {
    note(std::string("no bound above 0 was certified") +
         (!goal.min_radius && make_packer(goal.packer, goal.container)->hints().class_edges.empty()
              ? ": the packer has no classes, so it needs --min-radius"
              : ""));
  }
  return status_of(!proof);
}

}  // namespace packhunt
