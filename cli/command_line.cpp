#include "cli/command_line.hpp"

#include <csignal>
#include <memory>
#include <sstream>

#include "bench/driver/driver.hpp"
#include "cli/command_options.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/help.hpp"
#include "cli/output/terminal.hpp"

namespace packhunt {
namespace {

class Program {
 public:
  explicit Program(Islands& islands) {
    // At most one, or a file named like a command would be taken for it.
    app_.require_subcommand(0, 1);
    app_.set_version_flag("--version", "packhunt " PACKHUNT_VERSION);
    app_.footer(
        "Exit status: 0 nothing wrong, 1 a finding, 2 bad usage or input.\n"
        "`packhunt COMMAND --help` has each command's options and an example.");
    add_pack();
    add_verify();
    add_gen();
    add_serve_and_list();
    add_audit();
    add_hunt(islands);
    add_compare();
    add_bench();
    add_survey();
    add_tune();
    add_prove();
    add_case_commands();
    add_corpus_commands();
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
      if (command->parsed()) return action();
    }
    std::fputs(fitted_help(app_.help()).c_str(), stderr);
    return kBadInput;
  }

 private:
  /// A command with arguments of its own, which its action keeps alive.
  template <class Parsed, class Action>
  CommandOf<Parsed> add(const std::string& name, Action action, const std::string& summary,
                        const std::string& example, CLI::App* parent = nullptr) {
    const auto arguments = std::make_shared<Parsed>();
    CommandOf<Parsed> command(parent != nullptr ? *parent : app_, name, summary, example,
                              *arguments);
    actions_.emplace_back(command.app(), [action, arguments] { return action(*arguments); });
    return command;
  }

  void add_pack() {
    auto pack = add<PackArguments>(
        "pack", run_pack, "Place circles as they arrive, and print index,x,y,r",
        "packhunt pack discs.csv --container 1200x800 --spacing 2 --svg sheet.svg");
    PackArguments& a = pack.arguments();
    pack.text("FILE", a.file, "", "Sizes as a list, a table or JSON (-, standard input)");
    pack.packer(std::string("(") + kDefaultPacker + ")")
        .container("the file's own, or 1x1")
        .reading()
        .flag("--list", a.read.list, "Every number is a size, however the lines run");
    pack.number("--spacing", a.spacing, "The least clearance between circles")
        .number("--margin", a.margin, "The least clearance from the walls");
    pack.flag("--keep-going", a.keep_going, "Go on after a rejection")
        .svg()
        .flag("--lanes", a.lanes, "Draw lanes and blocks too");
    pack.option("--dxf", a.dxf, "FILE", "Write the circles for a cutter")
        .units()
        .judging()
        .out("DIR", "Where a packer's fault is saved")
        .json();
  }

  void add_verify() {
    auto verify = add<VerifyArguments>("verify", run_verify, "Judge any packing exactly",
                                       "packhunt verify packing.csv --container 18x9.5");
    VerifyArguments& a = verify.arguments();
    verify.text("FILE", a.file, "", "A table or JSON with x, y and r (-, standard input)");
    verify.container("the file's own, or 1x1")
        .option("--origin", a.origin, "X,Y", "The container's bottom left corner (0,0)")
        .tolerance()
        .exact(
            "--spacing", [&a](const Decimal& least) { a.spacing = least.text; },
            "The least clearance between circles")
        .exact(
            "--margin", [&a](const Decimal& least) { a.margin = least.text; },
            "The least clearance from the walls")
        .exact(
            "--radius", [&a](const Decimal& radius) { a.read.radius = radius; },
            "Of every circle, in a file of centres alone");
    verify.flag("--repair", a.repair, "Print it with radii shrunk just enough to be valid");
    verify.reading().svg().units().json();
  }

  void add_gen() {
    auto gen = add<GenArguments>("gen", run_gen, "Print a seeded sequence of radii",
                                 "packhunt gen log-uniform --count 500 --area 0.35 --seed 7");
    GenArguments& a = gen.arguments();
    gen.text("FAMILY", a.family, "", "One of those that `list` shows")->required();
    gen.whole("--count", a.count, "Circles (100)", 1, ReadOptions::kMaxCounted)
        .positive("--area", a.area, "Their total area (0.35 of the container)");
    gen.whole("--seed", a.seed, "The random seed (1)")
        .packer("whose class edges to use")
        .container();
  }

  void add_serve_and_list() {
    auto serve = add<ServeArguments>(
        "serve", run_serve, "Speak the line protocol for a built-in packer",
        "printf 'container 1 1\\ncircle 0.1\\n' | packhunt serve --packer square");
    serve.packer(std::string("(") + kDefaultPacker + ")")
        .flag("--plain", serve.arguments().plain, "Do not offer to copy the packer's state");
    add<ListArguments>("list", run_list, "Show the packers, claims, families and strategies",
                       "packhunt list")
        .json();
  }

  void add_audit() {
    auto audit = add<SearchArguments>("audit", run_audit,
                                      "Replay the corpus, attack every claim and time placement",
                                      "packhunt audit --seconds 60");
    audit.packer("to audit instead")
        .claim()
        .container()
        .judging()
        .effort("Time for all the claims together (30)");
    audit
        .repeated("--corpus", audit.arguments().corpus, "DIR",
                  "The corpus to replay (the bundled one)")
        .out("DIR", "For the cases and the report")
        .json();
  }

  void add_hunt(Islands& islands) {
    auto hunt = add<HuntArguments>(
        "hunt", [&islands](const HuntArguments& a) { return run_hunt(a, islands); },
        "Search for the least failing area and for invalid placements",
        "packhunt hunt --claim theorem2 --seconds 60 --out my-hunt");
    HuntArguments& a = hunt.arguments();
    hunt.packer("(the claim's)").claim().container().judging().effort("Time to hunt (30)").radii();
    hunt.positive("--stop-at", a.stop_at, "End once the failing area is this low");
    hunt.whole("--verify-every", a.verify_every,
               "Verify one trial in N of a built-in packer (1, but 32 in lanes)", 1);
    hunt.starts().out("DIR", "For the checkpoint, the best case and the report");
    hunt.repeated("--without", a.without, "NAME", "Turn off a strategy that `list` shows");
    hunt.option("--resume", a.resume, "DIR", "Go on with the hunt in this folder");
    hunt.progress().json();
  }

  void add_compare() {
    auto compare =
        add<CompareArguments>("compare", run_compare, "Rank packers by their worst and mean cases",
                              "packhunt compare greedy rim 'exec:python3 shelf.py' --seconds 20");
    CompareArguments& a = compare.arguments();
    compare.text("PACKER", a.paths, "", "The packers (square guarded greedy rim)");
    compare.repeated("--packer", a.packers, "P", "One more packer")
        .container()
        .judging()
        .effort("Time for each packer (10)")
        .radii();
    compare.starts().out("DIR", "For the cases and the report").json();
  }

  void add_bench() {
    auto bench =
        add<BenchArguments>("bench", run_bench, "Time packers, and test for a slowdown",
                            "packhunt bench 'exec:python3 shelf.py' greedy --out my-bench");
    BenchArguments& a = bench.arguments();
    bench.text("PACKER", a.paths, "", "The packers (all the built-in ones)");
    bench.repeated("--packer", a.packers, "P", "One more packer")
        .positive("--seconds", a.seconds, "Time for all together (10 to 45; 30 for --slowest)")
        .repeated("--family", a.families, "NAME", "One that `list` shows, or all (mixed)")
        .whole("--circles", a.circles, "The most in a sequence, if time allows (100000)", 1,
               BenchPlan::kCircleLimit)
        .option("--save", a.save, "FILE", "Keep the run, as Google Benchmark's JSON")
        .option("--compare", a.compare, "FILE", "Exit with 1 if it is slower than that run")
        .flag("--slowest", a.slowest, "Hunt for the packer's slowest input instead")
        .container("1x1; any for --slowest")
        .judging()
        .whole("--seed", a.seed, "The random seed (1)")
        .radius_limits()
        .out("DIR", "For a report with plots, and for cases")
        .progress()
        .json();
  }

  void add_survey() {
    add<SurveyArguments>("survey", run_survey, "Judge generated sequences of every family",
                         "packhunt survey --claim theorem2 --evaluations 1e6")
        .packer("(the claim's)")
        .claim()
        .container()
        .judging()
        .effort("Time to stop after")
        .out("DIR", "Where a finding is saved")
        .json();
  }

  void add_tune() {
    auto tune = add<TuneArguments>(
        "tune", run_tune, "Fit a packer's numeric options against its worst cases",
        "packhunt tune --packer 'exec:python3 mine.py {gap}' --range gap=0:0.5");
    TuneArguments& a = tune.arguments();
    tune.packer("with {key} for each option")
        .repeated("--range", a.ranges, "KEY=LOW:HIGH",
                  "An option to tune (all of a built-in packer's, by a quarter)")
        .whole("--rounds", a.rounds, "Settings to hunt (8)", 1, 10000)
        .container()
        .judging()
        .effort("Time for all the rounds together (120)")
        .radii();
    tune.starts().out("DIR", "For the worst cases of every round").json();
  }

  void add_prove() {
    auto prove = add<ProveArguments>(
        "prove", run_prove, "Certify an area that a lane packer always takes",
        "packhunt prove --packer thrift --out thrift.json && packhunt-check thrift.json");
    ProveArguments& a = prove.arguments();
    prove
        .option("--packer", a.packer, "P",
                "slp, dslp, square, square-notiny, thrift or quilt, with options")
        .container()
        .positive("--min-radius", a.min_radius, "Leave out smaller circles")
        .jobs()
        .out("FILE", "The certificate");
    prove.progress().json();
  }

  void add_case_commands() {
    auto shrink = add<ShrinkArguments>("shrink", run_shrink,
                                       "Make a finding short and readable, and explain it",
                                       "packhunt shrink my-hunt/best.json --keep-area");
    shrink.stored_case().flag("--keep-area", shrink.arguments().keep_area,
                              "Do not let the failing area rise");
    shrink.positive("--seconds", shrink.arguments().seconds, "Time to stop after (60)")
        .out("FILE", "The shrunk case");

    auto replay = add<ReplayArguments>(
        "replay", run_replay, "Run cases and fuzzer inputs again, and name those that changed",
        "packhunt replay corpus");
    replay.text("PATH", replay.arguments().paths, "", "Files or folders (the bundled corpus)");
    replay.flag("--fail-on-finding", replay.arguments().fail_on_finding,
                "Exit with 1 while any case is a finding, not for a change");
    replay.packer("in place of each case's own").judging().target().json();

    add<CaseArguments>("report", run_report, "Write one case as an HTML page",
                       "packhunt report my-hunt/best.json --out case.html")
        .stored_case()
        .out("FILE", "The page");
  }

  void add_corpus_commands() {
    CLI::App* corpus = app_.add_subcommand("corpus", "Look after a corpus");
    corpus->footer("Example:\n  packhunt corpus merge my-corpus my-hunt")->require_subcommand(1);
    auto merge = add<CorpusArguments>(
        "merge", run_corpus_merge, "Keep the best of each niche and every distinct fault",
        "packhunt corpus merge my-corpus my-hunt build/fuzz-work/corpus/theorem2", corpus);
    auto seeds = add<CorpusArguments>("seeds", run_corpus_seeds,
                                      "Write cases as fuzzer inputs, in a folder for each target",
                                      "packhunt corpus seeds my-seeds my-corpus", corpus);
    for (auto* command : {&merge, &seeds}) {
      command->text("DEST", command->arguments().file, "", "The folder to write to")->required();
      command->text("SRC", command->arguments().paths, "", "Files or folders, which are only read")
          ->required();
      command->target().json();
    }
    merge.packer("in place of each case's own").judging();
  }

  CLI::App app_{"Online circle packing: place discs, and hunt for sequences that break a packer.",
                "packhunt"};
  std::vector<std::pair<CLI::App*, std::function<ExitStatus()>>> actions_;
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
