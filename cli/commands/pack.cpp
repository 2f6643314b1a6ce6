#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/commands/outputs.hpp"
#include "cli/commands/sheet.hpp"
#include "cli/input/reader.hpp"
#include "cli/output/placement_printer.hpp"
#include "cli/output/terminal.hpp"
#include "engine/growing_array.hpp"
#include "engine/input_error.hpp"
#include "engine/number_text.hpp"
#include "fuzz/judge/session.hpp"
#include "fuzz/pictures/picture.hpp"
#include "fuzz/system/large_pages.hpp"
#include "fuzz/system/printable.hpp"
#include "proof/guarantee.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kListedRejections = 1000;

/// After a rejection a stream's rows are counted only so far, because it may never end.
constexpr std::size_t kMostCountedInAStream = 1000000;

class PackJob {
 public:
  explicit PackJob(const PackArguments& arguments)
      : arguments_(arguments),
        subject_(arguments.subject_or_default()),
        source_(TextSource::open(arguments.file, arguments.encoding)),
        printer_(arguments.json),
        picture_{subject_.container} {
    // Otherwise the file may state the container, and its first row starts the packer.
    if (!arguments.container.empty()) start(subject_.container);
  }

  ExitStatus run() {
    source_.before_waiting([&] { printer_.flush(); });
    const std::optional<std::string> error = read();
    if (answered() == 0 && error) throw InputError(*error);
    const std::optional<Trial> invalid = session_->find_invalid();
    if (invalid) save_finding(*invalid);
    printer_.finish_with(json_members(invalid, error));
    if (answered() > 0) write_pictures();
    note_reading(source_, reading_, sheet_remark_);
    if (error) throw InputError(*error);
    summarise(invalid.has_value());
    return status_of(session_->rejected() > 0 || invalid);
  }

 private:
  std::size_t answered() const { return session_ ? session_->placed() + session_->rejected() : 0; }
  bool has_stopped() const { return session_ && session_->is_over(); }
  bool draws() const { return !arguments_.svg.empty() || !arguments_.dxf.empty(); }

  /// Gives the error that ended the placing, if one did.
  std::optional<std::string> read() try {
    read_rows(
        source_, arguments_.read, [&](const Row& row) { return take(row); }, reading_);
    const Sheet sheet = Sheet::to_fill(arguments_, reading_);
    if (sheet.container() != subject_.container) {
      return fmt::format(
          "{}: the container is stated only after circles were placed; give --container {}x{}",
          source_.name(), sheet.width.text, sheet.height.text);
    }
    sheet_remark_ = sheet.remark;
    return std::nullopt;
  } catch (const InputError& error) {
    if (!has_stopped()) return error.what();
    // The rest was only being counted.
    has_counted_all_ = false;
    return std::nullopt;
  }

  void start(const Container& container) {
    picture_.container = subject_.container = container;
    const Clearance clearance{arguments_.spacing, arguments_.margin};
    const auto after = arguments_.keep_going ? AfterRejection::GoOn : AfterRejection::Stop;
    session_.emplace(subject_, SessionOptions{clearance, after, draws()});
    proved_ = guarantee_with(subject_, clearance);
    printer_.state_container(container);
  }

  bool count_untried(const Row& row) {
    untried_ += row.count;
    has_counted_all_ = !source_.is_a_stream() || ++rows_counted_ < kMostCountedInAStream;
    return has_counted_all_;
  }

  bool take(const Row& row) {
    if (has_stopped()) return count_untried(row);
    if (!session_) start(Sheet::to_fill(arguments_, row.reading).container());
    const double radius = row.radius();
    for (std::size_t i = 0; i < row.count; ++i) {
      const std::size_t index = answered();
      if (const auto centre = session_->offer(radius)) {
        printer_.add(index, {centre->x, centre->y, radius}, row);
        if (row.name && draws()) {
          picture_.names.resize(session_->placed() - 1);
          picture_.names.push_back(*row.name);
        }
        continue;
      }
      if (!session_->has_fault()) note_rejection(index, row);
      if (session_->is_over()) {
        untried_ = row.count - i - 1;
        source_.stop_waiting();
        break;
      }
    }
    return true;
  }

  void note_rejection(std::size_t index, const Row& row) {
    if (session_->rejected() == 1 && draws()) {
      picture_.rejected = row.radius();
      picture_.refusals = session_->packer().explain(row.radius());
    }
    const double room = subject_.container.short_side() - 2 * arguments_.margin;
    might_fit_ = might_fit_ || 2 * row.radius() <= room;
    if (session_->rejected() > kListedRejections) return;
    printer_.flush();
    note(fmt::format("{}:{}: circle {}{} of radius {} is rejected", source_.name(), row.line, index,
                     row.name ? " (" + printable(*row.name) + ")" : "", row.radius()));
    rejections_.push_back({{"index", index}, {"r", row.radius()}});
    if (row.name) rejections_.back()["name"] = *row.name;
  }

  void save_finding(const Trial& trial) {
    picture_.defects = trial.defects;
    const Case finding = Case::of(session_->inner(), trial, {"pack"});
    case_path_ =
        Path(arguments_.out.empty() ? kOutFolder : arguments_.out) / case_file_name(finding);
    note(describe(trial.outcome));
    save_case(case_path_, finding);
    note("the sequence is saved as " + case_path_.string());
  }

  Json json_members(const std::optional<Trial>& invalid,
                    const std::optional<std::string>& error) const {
    Json members{{"placed", session_->placed()},
                 {"rejected", session_->rejected()},
                 {"area", session_->area()},
                 {"rejections", rejections_},
                 {"packer", subject_.packer},
                 {"untried", untried_},
                 {"untried_is_exact", has_counted_all_}};
    const Subject& inner = session_->inner();
    if (const auto bound = inner.bound())
      members.update({{"claim", inner.claim}, {"claimed_area", bound->area()}});
    if (proved_)
      members.update({{"proved_area", proved_->area}, {"proved_min_radius", proved_->min_radius}});
    if (invalid)
      members.update({{"invalid", describe(invalid->outcome)}, {"case", case_path_.string()}});
    if (error) members["error"] = *error;
    return members;
  }

  void write_pictures() {
    if (!draws()) return;
    picture_.circles = session_->circles();
    if (!picture_.names.empty()) picture_.names.resize(session_->placed());
    picture_.class_edges = session_->packer().hints().class_edges;
    if (arguments_.lanes) picture_.regions = session_->packer().regions();
    picture_.unit = reading_.unit;
    if (!arguments_.svg.empty())
      write_file(arguments_.svg,
                 arguments_.read.unit.empty() ? svg_of(picture_) : scale_svg_of(picture_));
    if (!arguments_.dxf.empty()) write_file(arguments_.dxf, dxf_of(picture_));
  }

  void advise(bool is_invalid) const {
    if (untried_ > 0 || !has_counted_all_) {
      note(fmt::format("{}{} {} never tried{}", has_counted_all_ ? "" : "at least ",
                       counted(untried_, "disc"), untried_ == 1 ? "was" : "were",
                       is_invalid ? "" : "; --keep-going goes on after a rejection"));
    }
    if (session_->rejected() == 0) return;
    if (!might_fit_)
      return note("no packer can place a disc that is wider than the container allows");
    std::vector<std::string> others;
    for (const PackerEntry& entry : packer_catalogue()) {
      if (!entry.finds_any_room || entry.begins_as != nullptr || entry.name == subject_.packer)
        continue;
      // One that can be tuned to the job comes first.
      others.insert(entry.options.empty() ? others.end() : others.begin(),
                    "--packer " + std::string(entry.name));
    }
    note(fmt::format("{} may place more", fmt::join(others, " or ")));
  }

  void summarise(bool is_invalid) const {
    note(fmt::format("placed {}, rejected {}; the placed area is {:.6g}, {:.1f}% of the container",
                     session_->placed(), session_->rejected(), session_->area(),
                     100 * session_->area() / subject_.container.area()));
    advise(is_invalid);
    if (!proved_) return;
    note(fmt::format(
        "proved, in real arithmetic: any circles of total area up to {:.6g} fit{}{}", proved_->area,
        proved_->min_radius > 0
            ? fmt::format(", if every radius is at least {:.9g}", proved_->min_radius)
            : "",
        arguments_.spacing != 0 ? ", with half the spacing added to each radius" : ""));
  }

  const PackArguments& arguments_;
  Subject subject_;
  std::optional<PackingSession> session_;
  TextSource source_;
  PlacementPrinter printer_;
  Picture picture_;
  Reading reading_;
  std::string sheet_remark_;
  bool has_counted_all_ = true;
  bool might_fit_ = false;  ///< Some rejected disc is no wider than the container.
  std::size_t untried_ = 0;
  std::size_t rows_counted_ = 0;
  Json rejections_ = Json::array();
  std::optional<Guarantee> proved_;
  Path case_path_;
};

}  // namespace

ExitStatus run_pack(const PackArguments& arguments) {
  refuse_overwriting(arguments, {arguments.svg, arguments.dxf});
  before_filling_storage = fetch_pages;
  return PackJob(arguments).run();
}

}  // namespace packhunt
