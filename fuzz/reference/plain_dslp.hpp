#pragma once

#include <array>
#include <optional>
#include <vector>

#include "engine/lanes/classes.hpp"
#include "engine/lanes/meeting.hpp"
#include "fuzz/reference/plain_lane.hpp"

namespace packhunt {

/// DSLP as the paper tells it: lists of circles, lanes and blocks, each scanned in full.
/// All in the lane's own coordinates.
class PlainDslp {
 public:
  PlainDslp(const Setting& setting, double length, double width, Gap gap,
            Meeting meeting = Meeting::Touching);

  /// `lane_width` is that of the circle's class.
  std::optional<Circle> place(double r, const Party& party, double lane_width);

  bool is_closed() const { return closed_; }
  bool is_met_by(const Circle& large, const Party& party) const {
    return find_blocker(large, party, kLargeLane) != nullptr;
  }
  void add_large(const Circle& large, const Party& party) {
    circles_.push_back({large, party, kLargeLane});
  }

 private:
  // The lanes inside this one. Vertical lanes follow these, in the order opened.
  static constexpr std::size_t kLargeLane = 2;
  static constexpr std::size_t kMediumLane = 3;
  static constexpr std::size_t kFirstVerticalLane = 4;

  struct Placed {
    Circle circle;
    Party party;
    std::size_t inner_lane;
  };

  struct VerticalLane {
    std::size_t circle_class;
    double left;
    bool downwards;
    PlainLane lane;
    bool closed = false;
  };

  struct Block {
    enum class State { Free, Reserved, Closed, Dense };
    double begin;
    double end;
    bool downwards;
    State state = State::Free;
    std::size_t reserved_for = 0;
  };

  std::optional<Circle> place_medium(double r, const Party& party);
  std::optional<Circle> place_small(double r, const Party& party);
  std::optional<Circle> place_tiny(double r, const Party& party, double lane_width);
  std::optional<Circle> place_in_block(Block& block, double r, const Party& party,
                                       double lane_width);
  std::optional<Circle> place_in_vertical(std::size_t index, double r, const Party& party);
  std::optional<Circle> open_vertical(double left, bool downwards, double r, const Party& party,
                                      double lane_width);
  double main_front() const;
  double fence() const;
  double height_at(bool downwards, double depth) const;
  const Circle* find_blocker(const Circle& circle, const Party& party,
                             std::size_t inner_lane) const;

  Setting setting_;
  PlainLane medium_;
  std::array<PlainLane, 2> small_;
  std::vector<VerticalLane> vertical_;
  std::vector<Block> blocks_;
  std::vector<Placed> circles_;
  double lanes_end_ = 0;  ///< Of the vertical lanes, spent ones too.
  bool is_fenced_;
  bool closed_ = false;
};

}  // namespace packhunt
