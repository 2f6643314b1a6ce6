#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/input/reader.hpp"
#include "cli/ledger.hpp"
#include "cli/output/escape.hpp"
#include "cli/output/picture.hpp"
#include "cli/output/placement_printer.hpp"
#include "cli/output/terminal.hpp"
#include "engine/clearance_packer.hpp"
#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kListedRejections = 1000;

bool is_built_in(const Subject& subject) {
  const auto& own = registered_packers();
  return !subject.is_external() && std::none_of(own.begin(), own.end(), [&](const auto& p) {
    return p.name == subject.packer;
  });
}

class PackJob {
 public:
  explicit PackJob(const Arguments& arguments)
      : arguments_(arguments),
        subject_(arguments.subject(arguments.packer.empty() ? "guarded" : arguments.packer)),
        clearance_{arguments.spacing, arguments.margin},
        source_(TextSource::open(arguments.file, arguments.encoding)),
        printer_(arguments.json),
        picture_{subject_.container},
        checks_result_(!is_built_in(subject_)),
        keeps_circles_(checks_result_ || !arguments.svg.empty() || !arguments.dxf.empty()) {
    inner_ = subject_;
    if (has_clearance())
      inner_.container = ClearancePacker::inner_container(subject_.container, clearance_);
    const auto make = [&](const Container&) { return inner_.make_packer(); };
    packer_ = has_clearance()
                  ? std::make_unique<ClearancePacker>(subject_.container, clearance_, make)
                  : inner_.make_packer();
    inner_ = Subject::of_packer(inner_.packer, inner_.container);
  }

  ExitStatus run() {
    source_.before_waiting([&] { printer_.flush(); });
    std::optional<std::string> error;
    try {
      read_rows(source_, arguments_.read, [&](const Row& row) { return take(row); });
    } catch (const InputError& bad_input) {
      error = bad_input.what();
    }
    if (checks_result_) check_result();
    if (placed_ + rejected_ > 0 || !error) printer_.finish(json_members(error));
    if (placed_ + rejected_ > 0) write_pictures();
    if (error) throw InputError(*error);
    summarise();
    return status_of(rejected_ > 0 || invalid_);
  }

 private:
  bool has_clearance() const { return clearance_.spacing != 0 || clearance_.margin != 0; }

  bool take(const Row& row) {
    const double radius = row.radius();
    for (std::size_t i = 0; i < row.count; ++i) {
      if (checks_result_) extend(asked_, {radius, 1});
      std::optional<Point> centre;
      try {
        centre = packer_->place(radius);
      } catch (const PackerFault& fault) {
        invalid_ = faulted(fault, placed_);
        return false;
      }
      if (!centre) {
        reject(row);
        if (!arguments_.keep_going) return false;
        continue;
      }
      const Circle circle{centre->x, centre->y, radius};
      printer_.add(placed_++ + rejected_, circle, row);
      area_ += circle_area(radius);
      if (keeps_circles_) picture_.circles.push_back(circle);
      if (keeps_circles_ && row.name)
        picture_.names.resize(placed_ - 1), picture_.names.push_back(*row.name);
    }
    return true;
  }

  void reject(const Row& row) {
    const std::size_t index = placed_ + rejected_++;
    if (rejected_ == 1 && keeps_circles_) {
      picture_.rejected = row.radius();
      picture_.refusals = packer_->explain(row.radius());
    }
    if (rejected_ > kListedRejections) return;
    printer_.flush();
    note(fmt::format("{}:{}: circle {}{} of radius {} is rejected", source_.name(), row.line, index,
                     row.name ? " (" + printable(*row.name) + ")" : "", row.radius()));
    rejections_ +=
        fmt::format("{}\n    {{\"index\": {}, \"r\": {}{}}}", rejected_ > 1 ? "," : "", index,
                    row.radius(), row.name ? ", \"name\": " + json_string(*row.name) : "");
  }

  /// Other people's packers get no benefit of the doubt.
  void check_result() {
    Trial trial{
        invalid_.value_or(Outcome{Verdict::Survived, placed_}), asked_, picture_.circles, {}};
    if (!invalid_) inspect(subject_, trial);
    if (trial.outcome.verdict != Verdict::Invalid) return;
    invalid_ = trial.outcome;
    picture_.defects = trial.defects;
    const Case finding = Case::of(subject_, trial, {"pack"});
    case_path_ =
        Path(arguments_.out.empty() ? kOutFolder : arguments_.out) / case_file_name(finding);
    note(describe(trial.outcome));
    save_case(case_path_, finding);
    note("the sequence is saved as " + case_path_.string());
  }

  std::string json_members(const std::optional<std::string>& error) const {
    std::string members = fmt::format(
        "  \"placed\": {},\n  \"rejected\": {},\n  \"area\": {},\n  \"rejections\": [{}],\n  "
        "\"packer\": {}",
        placed_, rejected_, area_, rejections_, json_string(subject_.packer));
    if (const auto bound = inner_.bound()) {
      members += fmt::format(",\n  \"claim\": {},\n  \"claimed_area\": {}",
                             json_string(inner_.claim), bound->area());
    }
    if (invalid_)
      members += ",\n  \"invalid\": " + json_string(describe(*invalid_)) +
                 ",\n  \"case\": " + json_string(case_path_.string());
    return error ? members + ",\n  \"error\": " + json_string(*error) : members;
  }

  void write_pictures() {
    if (!picture_.names.empty()) picture_.names.resize(placed_);
    picture_.class_edges = packer_->hints().class_edges;
    if (arguments_.lanes) picture_.regions = packer_->regions();
    if (!arguments_.svg.empty()) write_file(arguments_.svg, svg_of(picture_));
    if (!arguments_.dxf.empty()) write_file(arguments_.dxf, dxf_of(picture_));
  }

  void summarise() const {
    if (const auto line = source_.guessed_encoding_at(); line) {
      note(
          fmt::format("{}:{}: the text is not UTF-8 and was read as Windows-1252; --encoding names "
                      "another code page",
                      source_.name(), *line));
    }
    note(fmt::format("placed {}, rejected {}; the placed area is {:.6g}, {:.1f}% of the container",
                     placed_, rejected_, area_, 100 * area_ / subject_.container.area()));
    if (subject_.packer != "guarded") return;
    note(standing_of_claim(inner_) +
         (has_clearance() ? " Count each radius with half the spacing added." : ""));
  }

  const Arguments& arguments_;
  Subject subject_;
  Subject inner_;  ///< In the container that the clearance leaves.
  Clearance clearance_;
  std::unique_ptr<Packer> packer_;
  TextSource source_;
  PlacementPrinter printer_;
  Picture picture_;
  bool checks_result_;
  bool keeps_circles_;
  Sequence asked_;
  std::size_t placed_ = 0;
  std::size_t rejected_ = 0;
  double area_ = 0;
  std::string rejections_;
  std::optional<Outcome> invalid_;
  Path case_path_;
};

}  // namespace

ExitStatus run_pack(const Arguments& arguments) {
  refuse_overwriting(arguments, {arguments.svg, arguments.dxf});
  return PackJob(arguments).run();
}

}  // namespace packhunt
