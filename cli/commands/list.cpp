#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/output/terminal.hpp"
#include "engine/catalogue.hpp"
#include "fuzz/cases/json.hpp"
#include "fuzz/hunt/strategies.hpp"
#include "generators/families.hpp"

namespace packhunt {

ExitStatus run_list(const ListArguments& arguments) {
  // A longer one would squeeze every summary.
  constexpr std::size_t kLongestDefault = 16;
  Json json;
  Table packers{{"packer", ""}};
  Table options{{"packer", "option=default", ""}};
  for (const PackerEntry& entry : packer_catalogue()) {
    Json listed{{"name", entry.name}, {"summary", entry.summary}, {"options", Json::array()}};
    for (const PackerOption& option : entry.options) {
      listed["options"].push_back(
          {{"key", option.key}, {"values", option.values}, {"summary", option.summary}});
      const bool is_long = option.values.size() > kLongestDefault;
      options.rows.push_back(
          {&option == entry.options.data() ? std::string(entry.name) : "",
           std::string(option.key) + "=" + std::string(is_long ? "(see --json)" : option.values),
           std::string(option.summary)});
    }
    json["packers"].push_back(listed);
    packers.rows.push_back({std::string(entry.name), std::string(entry.summary)});
  }
  for (const RegisteredPacker& own : registered_packers()) {
    json["packers"].push_back(
        {{"name", own.name}, {"summary", "built into this program"}, {"options", Json::array()}});
    packers.rows.push_back({own.name, "built into this program"});
  }
  packers.rows.push_back({"exec:COMMAND", "any program that speaks the line protocol"});
  Table theorems{{"claim", "packer", ""}};
  for (const Claim& claim : claims()) {
    json["claims"].push_back(
        {{"name", claim.name}, {"packer", claim.packer}, {"statement", claim.statement}});
    theorems.rows.push_back(
        {std::string(claim.name), std::string(claim.packer), std::string(claim.statement)});
  }
  Table kinds{{"family", ""}};
  for (const Family& family : families()) {
    json["families"].push_back({{"name", family.name}, {"summary", family.summary}});
    kinds.rows.push_back({std::string(family.name), std::string(family.summary)});
  }
  Table attacks{{"strategy", ""}};
  for (const Strategy& strategy : strategies()) {
    json["strategies"].push_back({{"name", strategy.name}, {"summary", strategy.summary}});
    attacks.rows.push_back({std::string(strategy.name), std::string(strategy.summary)});
  }
  if (arguments.json) {
    print(json_text(json));
    return kNothingWrong;
  }
  for (const Table* table : {&packers, &options, &theorems, &kinds, &attacks}) {
    if (table != &packers) print("\n");
    print(*table);
  }
  return kNothingWrong;
}

}  // namespace packhunt
