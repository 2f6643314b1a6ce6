#include <fmt/core.h>

#include "cli/report/bench_report.hpp"
#include "cli/report/chart.hpp"
#include "cli/report/page.hpp"
#include "fuzz/pictures/escape.hpp"

namespace packhunt {
namespace {

/// Calls `draw` with a new series for each packer that has times on the family.
template <class Draw>
Chart chart_of(Chart chart, const BenchResult& result, const std::string& family, Draw draw) {
  chart.log_y = true;
  chart.has_names_at_the_ends = true;
  for (std::size_t i = 0; i < result.packers.size(); ++i) {
    // Each packer keeps its place, and so its colour, in every chart.
    Series& series =
        chart.series.emplace_back(Series{result.packers[i].subject.packer, Series::Style::Lines});
    for (const FamilyResult& each : result.packers[i].families) {
      if (each.family == family && !each.sizes.empty()) draw(series, each, i);
    }
  }
  return chart;
}

Chart growth_chart(const BenchResult& result, const std::string& family) {
  return chart_of(
      {"Time against the number of circles: " + family, "circles placed", "nanoseconds a circle",
       true},
      result, family, [](Series& series, const FamilyResult& times, std::size_t) {
        for (const Measurement& size : times.sizes)
          series.points.push_back({static_cast<double>(size.circles), size.ns_per_circle()});
      });
}

/// It goes along the tail, so that the slowest placements have room.
Chart latency_chart(const BenchResult& result, const std::string& family) {
  constexpr double kStep = 1.5;
  return chart_of(
      {"Single placements: " + family, "one placement in so many takes this long or longer",
       "nanoseconds", true},
      result, family, [](Series& series, const FamilyResult& times, std::size_t) {
        const std::size_t count = times.latencies.size();
        series.style = Series::Style::Curve;
        for (std::size_t rank = count; rank > 0;
             rank = static_cast<std::size_t>(static_cast<double>(rank) / kStep)) {
          series.points.push_back({static_cast<double>(count) / static_cast<double>(rank),
                                   std::max(times.latencies[count - rank], 1.0)});
        }
      });
}

Chart density_chart(const BenchResult& result, const std::string& family,
                    const std::vector<WorstCase>& worst) {
  return chart_of({"Speed against worst-case density: " + family,
                   "least failing area, as a share of the container (* by a brief hunt)",
                   "nanoseconds a circle"},
                  result, family, [&](Series& series, const FamilyResult& times, std::size_t i) {
                    if (!worst[i].area) return;
                    if (worst[i].is_from_a_brief_hunt) series.name += "*";
                    series.points = {{*worst[i].area / result.packers[i].subject.container.area(),
                                      times.headline().ns_per_circle()}};
                  });
}

}  // namespace

void write_bench_report(const Path& folder, const BenchResult& result,
                        const std::vector<WorstCase>& worst, const std::vector<Change>& changes) {
  std::string body = "<h2>Times</h2>\n" + html_of(bench_table(result));
  body += "<p class=\"hint\">";
  for (const std::string& remark : bench_remarks(result)) body += xml_text(remark) + "<br>\n";
  body += "</p>\n";
  if (!changes.empty()) {
    body += "<h2>Against the saved run</h2>\n" + html_of(changes_table(changes)) + "<p>" +
            xml_text(changes_verdict(changes)) + "</p>\n";
  }
  body += "<h2>Plots</h2>\n<div class=\"charts\">";
  const auto timed = std::find_if(result.packers.begin(), result.packers.end(),
                                  [](const PackerResult& each) { return !each.families.empty(); });
  for (std::size_t i = 0; timed != result.packers.end() && i < timed->families.size(); ++i) {
    const std::string& family = timed->families[i].family;
    for (const auto& [name, chart] : {std::pair("growth", growth_chart(result, family)),
                                      {"latency", latency_chart(result, family)},
                                      {"density", density_chart(result, family, worst)}}) {
      const std::string svg = svg_of(chart);
      write_file(folder / fmt::format("{}-{}.svg", name, family), svg, Sync::None);
      body += svg;
    }
  }
  body +=
      "</div>\n<p class=\"hint\">A single placement's time includes one reading of the clock. A "
      "packer's true worst case may lie to the left of its point, and far to the left of one that "
      "only a brief hunt has found. A packer that was too slow to hunt has no point.</p>\n";
  write_file(folder / "report.html", page_of("packhunt bench", body));
}

}  // namespace packhunt
