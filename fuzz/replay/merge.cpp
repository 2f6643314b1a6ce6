#include "fuzz/replay/merge.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "engine/input_error.hpp"
#include "fuzz/cases/corpus.hpp"
#include "fuzz/hunt/checkpoint.hpp"

namespace packhunt {
namespace {

/// Cases with one key compete. Faults are distinct if they differ in kind or in niche.
std::string rivalry_key(const Case& saved) {
  const Niche niche = niche_of(prefix(saved.sequence, saved.outcome->placed + 1));
  const std::string subject = case_text({saved.subject, {}});
  if (!saved.outcome->failing_area && saved.outcome->fault.empty())
    return subject + case_file_name(saved);
  return fmt::format("{} {} {} {}", subject, saved.outcome->fault, niche.first, niche.second);
}

/// Less is better: a shorter fault, or a smaller failing area.
double demerit(const Case& saved) {
  if (!saved.outcome->fault.empty()) return static_cast<double>(circle_count(saved.sequence));
  return saved.outcome->failing_area.value_or(0);
}

class Merger {
 public:
  Merger(Path destination, const ReplayOptions& options)
      : destination_(std::move(destination)), options_(options) {}

  void read(const Path& path, bool in_destination, bool removable) {
    try {
      if (path.filename() == kCheckpointName) return read_niches(path);
      Replayed replayed = replay(path, options_);
      if (replayed.change) summary_.changed.push_back(replayed);
      if (!replayed.now) return;
      const bool ours = removable && path.filename() == case_file_name(*replayed.now);
      offer({*replayed.now, in_destination ? path : Path(), ours});
    } catch (const InputError& error) {
      summary_.errors.emplace_back(error.what());
    }
  }

  /// Adds before it removes, so that a failure on the way loses nothing.
  MergeSummary finish() {
    make_folder(destination_);
    for (const auto& [key, entry] : kept_) {
      if (!entry.stored_at.empty()) continue;
      summary_.added.push_back(destination_ / case_file_name(entry.saved));
      save_case(summary_.added.back(), entry.saved);
    }
    for (const Path& path : summary_.removed) std::filesystem::remove(path);
    return std::move(summary_);
  }

 private:
  struct Entry {
    Case saved;
    Path stored_at{};  ///< Empty unless it is in the destination already.
    bool removable = false;
  };

  void read_niches(const Path& path) {
    const HuntState state = load_checkpoint(path);
    // Of a random packer's runs, only the record was kept whole.
    if (state.record && state.record->centres)
      return offer(
          {Case::of(state.subject, state.record->judge_again(), state.best_case()->found)});
    const Subject subject = options_.subject_for(state.subject);
    const Provenance found{"hunt", "", state.seed, state.evaluations, state.seconds, state.jobs};
    for (const auto& niche : state.archive.niches()) {
      offer({Case::of(subject, judge(subject, niche.second.sequence), found)});
    }
  }

  void offer(Entry entry) {
    ++summary_.read;
    const Sequence joined = prefix(entry.saved.sequence, circle_count(entry.saved.sequence));
    if (!seen_.insert(case_text({entry.saved.subject, joined})).second) {
      ++summary_.duplicates;
      return;
    }
    const auto [held, is_new] = kept_.emplace(rivalry_key(entry.saved), entry);
    if (is_new) return;
    if (demerit(entry.saved) < demerit(held->second.saved)) std::swap(entry, held->second);
    ++summary_.outdone;
    if (entry.removable) summary_.removed.push_back(entry.stored_at);
  }

  Path destination_;
  const ReplayOptions& options_;
  std::set<std::string> seen_;
  std::map<std::string, Entry> kept_;
  MergeSummary summary_;
};

}  // namespace

MergeSummary merge_corpus(const Path& destination, const std::vector<Path>& sources,
                          const ReplayOptions& options) {
  const std::vector<Path> offered = files_under(sources);
  std::set<Path> in_a_source;
  for (const Path& path : offered) in_a_source.insert(weakly_canonical(path));
  Merger merger(destination, options);
  if (exists(destination)) {
    if (!is_directory(destination)) throw InputError(destination.string() + ": not a folder");
    for (const Path& path : files_under({destination})) {
      if (is_case_file(path))
        merger.read(path, true, !in_a_source.contains(weakly_canonical(path)));
    }
  }
  for (const Path& path : offered) merger.read(path, false, false);
  return merger.finish();
}

}  // namespace packhunt
