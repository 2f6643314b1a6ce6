#pragma once

#include <mpi.h>

#include <map>
#include <string>
#include <vector>

#include "fuzz/hunt/islands.hpp"

namespace packhunt {

/// One island a rank, joined in a binary tree so that no rank has more than three neighbours.
///
/// Each way, a link carries news twice a second and then one farewell. News is a checkpoint that
/// holds only the niches that the neighbour has not seen. A farewell upwards has a subtree's last
/// results, and one downwards means stop. Only the main thread talks, so the search never waits.
class MpiIslands final : public Islands {
 public:
  MpiIslands();

  bool is_root() const override { return rank_ == 0; }
  void set_out(HuntState& state, Budget& budget, bool jobs_were_given) override;
  bool exchange(Hunt& hunt, bool ended, bool interrupted) override;
  HuntState with_others(HuntState state) const override;

  bool has_set_out() const { return packer_ != nullptr; }
  /// The messages that this rank sent, in a line.
  std::string traffic() const;

 private:
  struct Link {
    int rank = 0;
    bool upwards = false;
    std::map<Niche, double> known{};  ///< The areas that the neighbour has.
    HuntState effort{};               ///< The counters of its last message.
    std::string outgoing{};
    MPI_Request request = MPI_REQUEST_NULL;
    bool said_farewell = false;
    bool heard_farewell = false;
  };

  void receive(Link& link, Hunt& hunt);
  void send(Link& link, const HuntState& state, bool farewell);
  static bool is_idle(Link& link);

  int rank_ = 0;
  int size_ = 1;
  std::vector<Link> links_;
  Subject subject_;
  std::optional<double> stop_at_;
  std::unique_ptr<Packer> packer_;  ///< Judges what arrives.
  Stopwatch since_news_;
  std::size_t messages_ = 0;
  std::size_t bytes_ = 0;
  std::size_t largest_ = 0;
};

}  // namespace packhunt
