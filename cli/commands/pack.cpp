#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/sheet.hpp"
#include "cli/input/reader.hpp"
#include "cli/ledger.hpp"
#include "cli/output/placement_printer.hpp"
#include "cli/output/terminal.hpp"
#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "fuzz/judge/checked_packer.hpp"
#include "fuzz/judge/packer_fault.hpp"
#include "fuzz/pictures/picture.hpp"
#include "fuzz/system/printable.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kListedRejections = 1000;

/// After a rejection a stream's rows are counted only so far, because it may never end.
constexpr std::size_t kMostCountedInAStream = 1000000;

class PackJob {
 public:
  explicit PackJob(const Arguments& arguments)
      : arguments_(arguments),
        subject_(arguments.subject(arguments.packer.empty() ? "guarded" : arguments.packer)),
        source_(TextSource::open(arguments.file, arguments.encoding)),
        printer_(arguments.json),
        picture_{subject_.container} {
    // Otherwise the file may state the container, and its first row starts the packer.
    if (!arguments.container.empty()) start(subject_.container);
  }

  ExitStatus run() {
    source_.before_waiting([&] { printer_.flush(); });
    const std::optional<std::string> error = read();
    if (placed_ + rejected_ == 0 && error) throw InputError(*error);
    if (packer_->needs_checking()) check_result();
    printer_.finish_with(json_members(error));
    if (placed_ + rejected_ > 0) write_pictures();
    note_reading(source_, reading_, sheet_remark_);
    if (error) throw InputError(*error);
    summarise();
    return status_of(rejected_ > 0 || invalid_);
  }

 private:
  bool has_clearance() const { return arguments_.spacing != 0 || arguments_.margin != 0; }

  /// Gives the error that ended the placing, if one did.
  std::optional<std::string> read() try {
    read_rows(
        source_, arguments_.read, [&](const Row& row) { return take(row); }, reading_);
    const Sheet sheet = Sheet::of(arguments_, reading_);
    if (sheet.container() != subject_.container) {
      return fmt::format(
          "{}: the container is stated only after circles were placed; give --container {}x{}",
          source_.name(), sheet.width.text, sheet.height.text);
    }
    sheet_remark_ = sheet.remark;
    return std::nullopt;
  } catch (const InputError& error) {
    if (!has_stopped_) return error.what();
    // The rest was only being counted.
    has_counted_all_ = false;
    return std::nullopt;
  }

  void start(const Container& container) {
    picture_.container = subject_.container = container;
    packer_.emplace(subject_, Clearance{arguments_.spacing, arguments_.margin});
    proved_ = guarantee_of(packer_->inner());
    keeps_circles_ =
        packer_->needs_checking() || !arguments_.svg.empty() || !arguments_.dxf.empty();
    printer_.state_container(container);
  }

  bool count_untried(const Row& row) {
    untried_ += row.count;
    has_counted_all_ = !source_.is_a_stream() || ++rows_counted_ < kMostCountedInAStream;
    return has_counted_all_;
  }

  bool take(const Row& row) {
    if (has_stopped_) return count_untried(row);
    if (!packer_) start(Sheet::of(arguments_, row.reading).container());
    const double radius = row.radius();
    for (std::size_t i = 0; i < row.count; ++i) {
      std::optional<Point> centre;
      try {
        centre = packer_->packer().place(radius);
      } catch (const PackerFault& fault) {
        invalid_ = faulted(fault, placed_);
      }
      if (!centre) {
        if (!invalid_) reject(row);
        if (arguments_.keep_going && !invalid_) continue;
        has_stopped_ = true;
        untried_ = row.count - i - 1;
        source_.stop_waiting();
        return true;
      }
      const Circle circle{centre->x, centre->y, radius};
      printer_.add(placed_++ + rejected_, circle, row);
      area_ += circle_area(radius);
      if (keeps_circles_) picture_.circles.push_back(circle);
      if (keeps_circles_ && row.name) {
        picture_.names.resize(placed_ - 1);
        picture_.names.push_back(*row.name);
      }
    }
    return true;
  }

  void reject(const Row& row) {
    const std::size_t index = placed_ + rejected_++;
    if (rejected_ == 1 && keeps_circles_) {
      picture_.rejected = row.radius();
      picture_.refusals = packer_->packer().explain(row.radius());
    }
    const double room = subject_.container.short_side() - 2 * arguments_.margin;
    might_fit_ = might_fit_ || 2 * row.radius() <= room;
    if (rejected_ > kListedRejections) return;
    printer_.flush();
    note(fmt::format("{}:{}: circle {}{} of radius {} is rejected", source_.name(), row.line, index,
                     row.name ? " (" + printable(*row.name) + ")" : "", row.radius()));
    rejections_.push_back({{"index", index}, {"r", row.radius()}});
    if (row.name) rejections_.back()["name"] = *row.name;
  }

  void check_result() {
    const Trial trial = packer_->judge(picture_.circles, invalid_);
    if (trial.outcome.verdict != Verdict::Invalid) return;
    invalid_ = trial.outcome;
    picture_.defects = trial.defects;
    const Case finding = Case::of(packer_->inner(), trial, {"pack"});
    case_path_ =
        Path(arguments_.out.empty() ? kOutFolder : arguments_.out) / case_file_name(finding);
    note(describe(trial.outcome));
    save_case(case_path_, finding);
    note("the sequence is saved as " + case_path_.string());
  }

  Json json_members(const std::optional<std::string>& error) const {
    Json members{{"placed", placed_},
                 {"rejected", rejected_},
                 {"area", area_},
                 {"rejections", rejections_},
                 {"packer", subject_.packer},
                 {"untried", untried_},
                 {"untried_is_exact", has_counted_all_}};
    const Subject& inner = packer_->inner();
    if (const auto bound = inner.bound())
      members.update({{"claim", inner.claim}, {"claimed_area", bound->area()}});
    if (proved_)
      members.update({{"proved_area", proved_->area}, {"proved_min_radius", proved_->min_radius}});
    if (invalid_) members.update({{"invalid", describe(*invalid_)}, {"case", case_path_.string()}});
    if (error) members["error"] = *error;
    return members;
  }

  void write_pictures() {
    if (!picture_.names.empty()) picture_.names.resize(placed_);
    picture_.class_edges = packer_->packer().hints().class_edges;
    if (arguments_.lanes) picture_.regions = packer_->packer().regions();
    picture_.unit = reading_.unit;
    if (!arguments_.svg.empty())
      write_file(arguments_.svg,
                 arguments_.read.unit.empty() ? svg_of(picture_) : scale_svg_of(picture_));
    if (!arguments_.dxf.empty()) write_file(arguments_.dxf, dxf_of(picture_));
  }

  void advise() const {
    if (untried_ > 0 || !has_counted_all_) {
      note(fmt::format("{}{} {} never tried{}", has_counted_all_ ? "" : "at least ",
                       counted(untried_, "disc"), untried_ == 1 ? "was" : "were",
                       invalid_ ? "" : "; --keep-going goes on after a rejection"));
    }
    if (rejected_ == 0) return;
    if (!might_fit_)
      return note("no packer can place a disc that is wider than the container allows");
    std::string others;
    for (const char* packer : {"hedge", "greedy", "rim"}) {
      if (subject_.packer != packer)
        others += std::string(others.empty() ? "" : " or ") + "--packer " + packer;
    }
    note(others + " may place more");
  }

  void summarise() const {
    note(fmt::format("placed {}, rejected {}; the placed area is {:.6g}, {:.1f}% of the container",
                     placed_, rejected_, area_, 100 * area_ / subject_.container.area()));
    advise();
    state_guarantee(packer_->inner());
  }

  void state_guarantee(const Subject& inner) const {
    if (!proved_) return;
    note(fmt::format("proved, in real arithmetic: any circles of total area up to {:.6g} fit",
                     proved_->area));
    if (proved_->min_radius > 0)
      note(fmt::format("that holds if every radius is at least {:.9g}", proved_->min_radius));
    // Theorem 1's π/4 is proved, and the guarantee is only rounded down from it.
    constexpr double kSixthDigit = 1 + 1e-5;
    if (has_clearance()) note("count each radius with half the spacing added");
    if (inner.packer == "guarded" && inner.bound()->area() > proved_->area * kSixthDigit)
      note(standing_of_claim(inner));
  }

  const Arguments& arguments_;
  Subject subject_;
  std::optional<CheckedPacker> packer_;
  TextSource source_;
  PlacementPrinter printer_;
  Picture picture_;
  Reading reading_;
  std::string sheet_remark_;
  bool keeps_circles_ = false;
  bool has_stopped_ = false;
  bool has_counted_all_ = true;
  bool might_fit_ = false;  ///< Some rejected disc is no wider than the container.
  std::size_t untried_ = 0;
  std::size_t rows_counted_ = 0;
  std::size_t placed_ = 0;
  std::size_t rejected_ = 0;
  double area_ = 0;
  Json rejections_ = Json::array();
  std::optional<Guarantee> proved_;
  std::optional<Outcome> invalid_;
  Path case_path_;
};

}  // namespace

ExitStatus run_pack(const Arguments& arguments) {
  refuse_overwriting(arguments, {arguments.svg, arguments.dxf});
  return PackJob(arguments).run();
}

}  // namespace packhunt
