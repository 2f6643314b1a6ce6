#include <gmock/gmock.h>

#include "fuzz/subject/room.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {
namespace {

// With bounds that ignore the pads, the same check must fail, or it would prove nothing.
TEST(Sheets, ThePadsBreakABoundOnlyWhereNoneIsGiven) {
  const Sequence five_large{{0.1662}, {0.139}, {0.1662}, {0.139}, {0.1662}};
  // Each sequence has a little less than the area that is proved for a short side of 1.
  for (const auto& [claim, subject, runs, proved] :
       {std::tuple("theorem1", Subject::of_claim("theorem1", {3, 1}), Sequence{{0.4999999}},
                   0.785398),
        {"theorem3", Subject::of_claim("theorem3"), five_large, 0.383096}}) {
    Random random(3);
    int naive_breaches = 0;
    int bounded = 0;
    for (int i = 0; i < 400; ++i) {
      const SheetJob job = SheetInput::draw(random).job(subject, runs);
      const Room room(job.subject.container, job.clearance);
      const std::optional<double> area = room.area_of(find_claim(claim));
      ASSERT_EQ(job.find_breach(area), std::nullopt);
      bounded += area ? 1 : 0;
      const double naive = proved * room.inner().short_side() * room.inner().short_side();
      naive_breaches += !area && job.find_breach(naive) ? 1 : 0;
    }
    EXPECT_GT(bounded, 100) << claim;
    EXPECT_GT(naive_breaches, 0) << claim;
  }
}

TEST(Sheets, StoredInputsKeepTheirMeaning) {
  const std::string text = read_file(PACKHUNT_SOURCE "/fuzz/tests/formats/input-3", 1000);
  const Bytes bytes(text.begin(), text.end());
  const SequenceInput input = SequenceInput::decode(theorem2_target().subject, bytes);
  EXPECT_EQ(input.encode(), bytes);
  const SheetJob job = input.sheet.value().job(input.subject, input.runs);
  EXPECT_NEAR(job.subject.container.width(), 0x1p19, 1000);
  EXPECT_NEAR(job.clearance.spacing, 1.0 / 16, 1e-9);
  EXPECT_NEAR(job.clearance.margin, 1.0 / 8, 1e-9);
  // A quarter of the side that the clearance leaves, less half the spacing.
  EXPECT_NEAR(job.radii.at(0).radius, 13.0 / 64 - 1.0 / 32, 1e-9);
  EXPECT_EQ(theorem2_target().run(bytes).finding, std::nullopt);
}

}  // namespace
}  // namespace packhunt
