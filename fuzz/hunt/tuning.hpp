#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "generators/random.hpp"

/// Every tuning number of the search. Those with no reason of their own came from trial hunts on
/// the theorems and the calibration packers, where half or twice the value changed a hunt less than
/// its seed did. What a stored fuzzer input depends on is not here, but in player.cpp.
namespace packhunt::tuning {

struct Range {
  double least;
  double most;

  double uniform(Random& random) const { return random.uniform(least, most); }
  double log_uniform(Random& random) const { return random.log_uniform(least, most); }
};

// Threads.

/// Walks in flight. It is the same for one to four jobs, so that a seed's result is too.
inline constexpr std::size_t kLeastWalkers = 8;
/// An episode ends with a replay of its best, so it must be long beside one trial; and walkers
/// share nothing until it ends, so it must be short beside a hunt.
inline constexpr double kEpisodeSeconds = 0.002;
inline constexpr double kProgramEpisodeSeconds = 0.008;
/// The most trials in an episode, where a number of them is the budget.
inline constexpr std::uint64_t kEpisodeTrials = 1024;
inline constexpr std::uint64_t kProgramEpisodeTrials = 64;
/// A small budget is still cut into so many, or the first walks would reserve all of it.
inline constexpr std::uint64_t kLeastEpisodes = 32;
/// Lanes are faster than the verifier, so only one of their trials in so many goes to it.
inline constexpr std::uint64_t kLaneTrialsToAVerified = 32;

// The study.

/// Of the widest circles, enough for one to come after a rejection in a square.
inline constexpr std::size_t kFirstLookCircles = 3;
/// Of a time budget, the most that goes to the study, and of that, to the grid and the edges.
inline constexpr double kStudyShare = 0.1;
inline constexpr double kEdgesShare = 0.5;
/// As a share of the long side, what a packer that computes in floats may be off by.
inline constexpr double kGridNoise = 1e-6;
/// A jump of under so many times the noise is no pixel.
inline constexpr double kLeastPixel = 4;
/// Enough to place an edge to 1e-9 of a pixel.
inline constexpr int kGridHalvings = 32;
/// A grid's edges are checked so many steps from the first, each to this share of a step.
inline constexpr std::array kGridChecks{2.0, 7.0, 100.0};
inline constexpr double kGridSlack = 0.05;
/// From a radius of so many half pixels on, one pixel is too small a jump to pass for a class.
inline constexpr double kStepsToAClass = 120;

// Kinds of ending.

/// The greatest radius of each width, as a share of the short side. Half an octave parts the
/// endings of one, two and three wide circles.
inline constexpr std::array kWidths{0.5, 0.3536, 0.25, 0.1768, 0.125, 0.0625, 0.0156};
/// A sequence of up to so many circles is short.
inline constexpr std::size_t kShortCircles = 16;
/// A kind's claim on the time halves for each such share that its best lies above the record.
inline constexpr double kHalvingExcess = 0.02;
inline constexpr double kStageHalvingExcess = 0.01;
/// However far behind a kind is, it keeps this claim, where the record's has 1.
inline constexpr double kLeastClaim = 0.03;
/// Stages are few, and one whose first endings were unlucky must have the time to recover.
inline constexpr double kLeastStageClaim = 0.2;
/// Failures within this share of each other's area count as the same one.
inline constexpr double kSameFailure = 5e-4;
/// The claim of a kind that has no failure yet.
inline constexpr double kUnknownClaim = 0.1;

// Sharing time.

/// Accounts fade by half over this share of the hunt so far.
inline constexpr double kMemoryShare = 0.2;
/// What gains best gets up to so many times its usual share, and what gains nothing this part.
inline constexpr Range kReward{0.15, 3};
/// One lucky step counts for no more than this share of the area, or it would silence the others.
inline constexpr double kGreatestGain = 0.01;
/// Gains far under this share of the area move no shares, or any crumb would draw all the time.
inline constexpr double kSlightGain = 3e-4;

// The strategies' usual shares.

/// Of all time, what goes to validity. Our own packers have had the fuzzers too.
inline constexpr double kValidityShare = 0.2;
inline constexpr double kOwnValidityShare = 0.05;
/// Of that, what goes to long sequences.
inline constexpr double kLongShare = 0.7;
/// The rest are relative. Against a packer that closes lanes:
inline constexpr double kStagesShare = 10;
/// Against any packer:
inline constexpr double kFreshShare = 0.6;
inline constexpr double kRevisitShare = 0.7;
/// Patterns: against lanes, while a short sequence is near the record, at first, and while none is.
inline constexpr double kPatternsOnLanes = 0.02;
inline constexpr double kPatternsBehind = 0.25;
inline constexpr double kPatternsAtFirst = 1.5;
inline constexpr double kPatternsAhead = 8;
/// Of the patterns' share, what goes to those from nothing.
inline constexpr double kFreshPatternShare = 0.4;
/// Until so many episodes, the record says little about whether patterns are better.
inline constexpr std::uint64_t kFirstEpisodes = 400;
/// A short sequence within this factor of the record is near it.
inline constexpr double kNearRecord = 1.03;

// The length of a walk.

/// The longest walk is this share of the hunt so far.
inline constexpr double kLongestWalk = 1.0 / 30;
/// Stages build on each other, so their walks must hand on their gains sooner.
inline constexpr double kLongestStageWalk = 1.0 / 200;
/// For a long start, a walk may last so many times the longest.
inline constexpr double kMostExtension = 2;

/// How a walk is set up, by what it edits.
struct Habits {
  double shortest_walk;    ///< As a share of the longest.
  double trials;           ///< Its sequences are no longer than lets it have so many trials,
  double staged_trials;    ///< or so many against a packer that closes lanes.
  double least_length;     ///< It gets at least this share of the circles that it can afford.
  double leeway;           ///< Its start may have so many times those.
  double regular_share;    ///< Of its starts, those from the archive of patterns.
  double coarse_share;     ///< Of its fresh walks, those whose grain only their cap holds.
  double penalised_share;  ///< Of its walks, those that pay kLengthPenalty.
  bool takes_short_kinds;
};
inline constexpr Habits kOnRuns{.shortest_walk = 1.0 / 20,
                                .trials = 400,
                                .staged_trials = 200,
                                .least_length = 0,
                                .leeway = 1,
                                .regular_share = 0,
                                .coarse_share = 0.5,
                                .penalised_share = 0,
                                .takes_short_kinds = true};
/// A pattern has few numbers, gets better with length, and can be made coarser.
inline constexpr Habits kOnPatterns{.shortest_walk = 1.0 / 3,
                                    .trials = 25,
                                    .staged_trials = 25,
                                    .least_length = 0.25,
                                    .leeway = 4,
                                    .regular_share = 0.75,
                                    .coarse_share = 1,
                                    .penalised_share = 0.75,
                                    .takes_short_kinds = false};

// Starts.

/// The first temperature, for a walk from nothing and for one from an archive.
inline constexpr Range kFreshHeat{0.02, 0.2};
inline constexpr Range kRevisitHeat{0.002, 0.15};
/// Of the walks on a stage that has leads, those that start from nothing, and of those the ones
/// whose radii have no cap. Free walks all end in the same few wide circles.
inline constexpr double kFreshStageShare = 0.2;
inline constexpr double kUncappedShare = 0.2;
inline constexpr double kLowestCap = 1.0 / 8;
/// At this share of the widest radius over the root of their number, circles cover 0.4 of a square.
inline constexpr double kFillingGrain = 0.7;
/// Of the starts from a kind's archive, those that borrow from the whole hunt's instead.
inline constexpr double kBorrowedShare = 0.1;
/// Of the walks that seek an ending after a stage, those that start from any stage's.
inline constexpr double kBorrowedEndingShare = 0.3;
/// Of the starts from the archive of patterns, those that favour what has been tried least. The
/// rest favour what is best.
inline constexpr double kVisitShare = 0.5;
/// A pattern of more terms is a list again, and cannot be scaled up.
inline constexpr std::size_t kMostTerms = 10;
/// A little room above the start's own caps lets it drift into the next niche.
inline constexpr Range kRadiusRoom{1, 1.5};
inline constexpr Range kGrainRoom{0.9, 1.4};
/// A start may grow to so many times its circles: enough to halve its radii along a row once, and a
/// pattern twice. A short one may also take this part of what a walk from nothing would get.
inline constexpr std::size_t kLeastGrowth = 2;
inline constexpr std::size_t kMostGrowth = 4;
inline constexpr std::size_t kSparePart = 4;
/// Of the donors of a splice against lanes, those that close a lane. Lanes are alike.
inline constexpr double kOtherStageChance = 0.4;
/// Every later trial of a stage pays for a lead's circles, so each counts as this share of area.
inline constexpr double kShareACircle = 1e-5;

// Annealing.

inline constexpr double kSpliceChance = 0.03;
/// The chance that an edit recuts a run over the same length, and the factor on its circles.
inline constexpr double kRespaceChance = 0.05;
inline constexpr Range kRespacing{0.5, 8};
/// The temperature halves so often, and from this share of a walk on it falls at that rate.
inline constexpr double kHalvings = 5;
inline constexpr double kPolishingFrom = 0.9;
inline constexpr double kPolishingRate = 150;
/// No step may lose more temperatures than this.
inline constexpr double kLongestFall = 6;
/// The temperature costs about as much as a short trial, so it is worked out only this often.
inline constexpr std::uint64_t kStepsAtOneTemperature = 16;
/// An edit that lowers the area by this share is made again.
inline constexpr double kPayingGain = 1e-3;
/// What length costs, in temperatures: each run and the root of the circles, or for a pattern each
/// term and each doubling of the circles. Without it, idle circles pile up.
inline constexpr double kRunBurden = 0.4;
inline constexpr double kRootBurden = 0.25;
inline constexpr double kTermBurden = 1.2;
inline constexpr double kDoublingBurden = 1.5;
/// An opening is taken to leave at least this part of the container, so a draw has some area.
inline constexpr double kLeastPartLeft = 100;
/// Of the drawn lists, those from a family, which have at most so many circles.
inline constexpr double kFamilyChance = 0.3;
inline constexpr std::size_t kLongestFamily = 60;
/// A closer with less of the area than this is one of a run, and is best found by filling.
inline constexpr double kWideCloserShare = 0.05;
/// The chance that a trial ends by a probe: at first, after a wide closer, and after a fill.
inline constexpr double kProbeAtFirst = 0.5;
inline constexpr double kProbeAfterAWideCloser = 0.85;
inline constexpr double kProbeAfterAFill = 0.3;

// Patterns.

/// One edit of a pattern moves all its circles, so its heat is a share of this much of their area.
inline constexpr double kPatternHeatShare = 0.12;
/// A walk from nothing only draws for this share of its life, and goes on from the best draw.
inline constexpr double kDrawingShare = 0.35;
/// Of the drawn patterns, those that go on until a rejection. Most bad patterns need no closer.
inline constexpr double kEndlessDrawShare = 0.7;
/// A walk's first steps make its pattern finer, which multiplies its circles by this.
inline constexpr Range kRefinement{1.25, 2};
/// They use at most this share of its limit of circles, since rounding may add some.
inline constexpr double kUsableLength = 0.95;
/// Finer specks always save a little area, at any cost in time. At this penalty, twice the circles
/// must save a tenth. The first so many circles are free.
inline constexpr double kLengthPenalty = 0.15;
inline constexpr double kFreeCircles = 300;

// Validity.

/// The first long sequence passes this power of two, and the last that one.
inline constexpr std::size_t kFirstRung = 64;
inline constexpr std::size_t kLastRung = 1 << 20;
/// A counter that wraps does its harm some circles later, so a sequence goes this far past its
/// rung.
inline constexpr double kPastTheRung = 1.1;
/// The next rung is taken to cost so many times the last, and is broken off at so many times that.
inline constexpr double kRungGrowth = 2.5;
inline constexpr double kRungOverdraft = 3;
/// The share of the container that a long sequence covers. Even a poor packer takes most of it.
inline constexpr Range kLongArea{0.002, 0.2};
/// A long sequence has no more runs, so that its case stays small.
inline constexpr std::size_t kMostLongRuns = 5000;
/// The most circles in a sequence aimed at a corner, which may take this share of an episode.
inline constexpr std::size_t kMostCornerCircles = 2000;
inline constexpr double kCornerShare = 2;

}  // namespace packhunt::tuning
