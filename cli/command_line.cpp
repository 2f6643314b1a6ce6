#include "cli/command_line.hpp"

#include <csignal>
#include <sstream>

#include "cli/command_options.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/help.hpp"
#include "cli/output/terminal.hpp"

namespace packhunt {
namespace {

using Action = std::function<ExitStatus(const Arguments&)>;

class Program {
 public:
  explicit Program(Islands& islands) {
    // At most one, or a file named like a command would be taken for it.
    app_.require_subcommand(0, 1);
    app_.set_version_flag("--version", "packhunt " PACKHUNT_VERSION);
    app_.footer(
        "Exit status: 0 nothing wrong, 1 a finding, 2 bad usage or input.\n"
        "`packhunt COMMAND --help` has each command's options and an example.");
    add_packing_commands();
    add_hunting_commands(islands);
    add_tune_command();
    add_prove_command();
    add_case_commands();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      std::ostringstream help;
      const bool is_asked_for = app_.exit(error, help) == 0;
      print(fitted_help(help.str()));
      return is_asked_for ? kNothingWrong : kBadInput;
    }
    for (const auto& [command, action] : actions_) {
      if (command->parsed()) return action(a_);
    }
    std::fputs(fitted_help(app_.help()).c_str(), stderr);
    return kBadInput;
  }

 private:
  Command add(const std::string& name, Action action, const std::string& summary,
              const std::string& example, CLI::App* parent = nullptr) {
    Command command(parent != nullptr ? *parent : app_, name, summary, example, a_);
    actions_.emplace_back(command.app(), std::move(action));
    return command;
  }

  void add_packing_commands() {
    Command pack = add("pack", run_pack, "Place circles as they arrive, and print index,x,y,r",
                       "packhunt pack discs.csv --container 1200x800 --spacing 2 --svg sheet.svg");
    pack.text("FILE", a_.file, "", "Sizes as a list, a table or JSON (-, standard input)");
    pack.packer("(guarded)")
        .container("the file's own, or 1x1")
        .reading()
        .flag("--list", a_.read.list, "Every number is a size, however the lines run");
    pack.number("--spacing", a_.spacing, "The least clearance between circles")
        .number("--margin", a_.margin, "The least clearance from the walls");
    pack.flag("--keep-going", a_.keep_going, "Go on after a rejection")
        .svg()
        .flag("--lanes", a_.lanes, "Draw lanes and blocks too");
    pack.option("--dxf", a_.dxf, "FILE", "Write the circles for a cutter")
        .units()
        .judging()
        .out("DIR", "Where a packer's fault is saved")
        .json();

    Command verify = add("verify", run_verify, "Judge any packing exactly",
                         "packhunt verify packing.csv --container 18x9.5");
    verify.text("FILE", a_.file, "", "A table or JSON with x, y and r (-, standard input)");
    verify.container("the file's own, or 1x1")
        .option("--origin", a_.origin, "X,Y", "The container's bottom left corner (0,0)")
        .tolerance()
        .exact(
            "--spacing", [this](const Decimal& least) { a_.typed_spacing = least.text; },
            "The least clearance between circles")
        .exact(
            "--margin", [this](const Decimal& least) { a_.typed_margin = least.text; },
            "The least clearance from the walls")
        .exact(
            "--radius", [this](const Decimal& radius) { a_.read.radius = radius; },
            "Of every circle, in a file of centres alone");
    verify.flag("--repair", a_.repair, "Print it with radii shrunk just enough to be valid");
    verify.reading().svg().units().json();

    Command gen = add("gen", run_gen, "Print a seeded sequence of radii",
                      "packhunt gen log-uniform --count 500 --area 0.35 --seed 7");
    gen.text("FAMILY", a_.family, "", "One of those that `list` shows")->required();
    gen.whole("--count", a_.count, "Circles (100)", 1, ReadOptions::kMaxCounted)
        .positive("--area", a_.area, "Their total area (0.35 of the container)");
    gen.whole("--seed", a_.seed, "The random seed (1)")
        .packer("whose class edges to use")
        .container();

    add("serve", run_serve, "Speak the line protocol for a built-in packer",
        "printf 'container 1 1\\ncircle 0.1\\n' | packhunt serve --packer square")
        .packer("(guarded)")
        .flag("--plain", a_.plain, "Do not offer to copy the packer's state");
    add("list", run_list, "Show the packers, claims and families", "packhunt list").json();
  }

  void add_hunting_commands(Islands& islands) {
    Command audit =
        add("audit", run_audit, "Replay the corpus, attack every claim and time placement",
            "packhunt audit --seconds 60");
    audit.packer("to audit instead")
        .claim()
        .container()
        .judging()
        .effort("Time for all the claims together (30)");
    audit.repeated("--corpus", a_.corpus, "DIR", "The corpus to replay (the bundled one)")
        .out("DIR", "For the cases and the report")
        .json();

    Command hunt = add(
        "hunt", [&islands](const Arguments& a) { return run_hunt(a, islands); },
        "Search for the least failing area and for invalid placements",
        "packhunt hunt --claim theorem2 --seconds 60 --out my-hunt");
    hunt.packer("(the claim's)").claim().container().judging().effort("Time to hunt (30)").radii();
    hunt.positive("--stop-at", a_.stop_at, "End once the failing area is this low");
    hunt.whole("--verify-every", a_.verify_every,
               "Verify one trial in N (1, but 32 for the paper's packers)", 1);
    hunt.repeated("--corpus", a_.corpus, "DIR", "Start from these cases")
        .out("DIR", "For the checkpoint, the best case and the report");
    hunt.option("--resume", a_.resume, "DIR", "Go on with the hunt in this folder");
    hunt.flag("--progress", a_.progress, "Log progress even without a terminal").json();

    Command compare = add("compare", run_compare, "Rank packers by their worst and mean cases",
                          "packhunt compare greedy rim 'exec:python3 shelf.py' --seconds 20");
    compare.text("PACKER", a_.paths, "", "The packers (square guarded greedy rim)");
    compare.repeated("--packer", a_.packers, "P", "One more packer")
        .container()
        .judging()
        .effort("Time for each packer (10)")
        .radii();
    compare.repeated("--corpus", a_.corpus, "DIR", "Start from these cases")
        .out("DIR", "For the cases and the report")
        .json();

    Command survey = add("survey", run_survey, "Judge generated sequences of every family",
                         "packhunt survey --claim theorem2 --evaluations 1e6");
    survey.packer("(the claim's)")
        .claim()
        .container()
        .judging()
        .effort("Time to stop after")
        .out("DIR", "Where a finding is saved")
        .json();
  }

  void add_tune_command() {
    Command tune = add("tune", run_tune, "Fit a packer's numeric options against its worst cases",
                       "packhunt tune --packer 'exec:python3 mine.py {gap}' --range gap=0:0.5");
    tune.packer("with {key} for each option")
        .repeated("--range", a_.ranges, "KEY=LOW:HIGH",
                  "An option to tune (all of a built-in packer's, by a quarter)")
        .whole("--rounds", a_.rounds, "Settings to hunt (8)", 1, 10000)
        .container()
        .judging()
        .effort("Time for all the rounds together (120)")
        .radii();
    tune.repeated("--corpus", a_.corpus, "DIR", "Start from these cases")
        .out("DIR", "For the worst cases of every round")
        .json();
  }

  void add_prove_command() {
    Command prove =
        add("prove", run_prove, "Certify an area that a lane packer always takes",
            "packhunt prove --packer thrift --out thrift.json && packhunt-check thrift.json");
    prove
        .option("--packer", a_.packer, "P",
                "slp, dslp, square, square-notiny or thrift, with options")
        .container()
        .positive("--min-radius", a_.min_radius, "Leave out smaller circles")
        .whole("--jobs", a_.jobs, "Threads (every core)", 1, 1024)
        .out("FILE", "The certificate");
    prove.flag("--progress", a_.progress, "Log progress even without a terminal").json();
  }

  void add_case_commands() {
    Command shrink = add("shrink", run_shrink, "Make a finding short and readable, and explain it",
                         "packhunt shrink my-hunt/best.json --keep-area");
    shrink.stored_case().flag("--keep-area", a_.keep_area, "Do not let the failing area rise");
    shrink.positive("--seconds", a_.seconds, "Time to stop after (60)")
        .out("FILE", "The shrunk case");

    Command replay =
        add("replay", run_replay, "Run cases and fuzzer inputs again, and name those that changed",
            "packhunt replay corpus");
    replay.text("PATH", a_.paths, "", "Files or folders (the bundled corpus)");
    replay.flag("--fail-on-finding", a_.fail_on_finding,
                "Exit with 1 while any case is a finding, not for a change");
    replay.packer("in place of each case's own").judging().target().json();

    add("report", run_report, "Write one case as an HTML page",
        "packhunt report my-hunt/best.json --out case.html")
        .stored_case()
        .out("FILE", "The page");

    CLI::App* corpus = Command(app_, "corpus", "Look after a corpus",
                               "packhunt corpus merge my-corpus my-hunt", a_)
                           .app();
    corpus->require_subcommand(1);
    Command merge =
        add("merge", run_corpus_merge, "Keep the best of each niche and every distinct fault",
            "packhunt corpus merge my-corpus my-hunt build/fuzz-work/corpus/theorem2", corpus);
    Command seeds =
        add("seeds", run_corpus_seeds, "Write cases as fuzzer inputs, in a folder for each target",
            "packhunt corpus seeds my-seeds my-corpus", corpus);
    for (Command* command : {&merge, &seeds}) {
      command->text("DEST", a_.file, "", "The folder to write to")->required();
      command->text("SRC", a_.paths, "", "Files or folders, which are only read")->required();
      command->target().json();
    }
    merge.packer("in place of each case's own").judging();
  }

  CLI::App app_{"Online circle packing: place discs, and hunt for sequences that break a packer.",
                "packhunt"};
  Arguments a_;
  std::vector<std::pair<CLI::App*, Action>> actions_;
};

}  // namespace

int run_command_line(int argc, char** argv, Islands& islands) try {
  // A file-size limit then fails the write, as a full disk does, instead of killing the program.
  std::signal(SIGXFSZ, SIG_IGN);
  return Program(islands).run(argc, argv);
} catch (const std::bad_alloc&) {
  note("packhunt: out of memory");
  return kBadInput;
} catch (const std::exception& error) {
  note(std::string("packhunt: ") + error.what());
  return kBadInput;
}

}  // namespace packhunt
