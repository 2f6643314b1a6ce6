#include <gmock/gmock.h>

#include "cli/output/escape.hpp"
#include "fuzz/pictures/picture.hpp"

namespace packhunt {
namespace {

TEST(Escape, UsersTextStaysText) {
  EXPECT_EQ(xml_text("<a href=\"x\">&'\x01\xff"),
            "&lt;a href=&quot;x&quot;&gt;&amp;&#39;\xef\xbf\xbd\xef\xbf\xbd");
  EXPECT_EQ(csv_field("=1+1"), "'=1+1");
  EXPECT_EQ(csv_field(" @a,\"b\""), "\"' @a,\"\"b\"\"\"");
  EXPECT_EQ(csv_field("M8-lid"), "M8-lid");
  EXPECT_EQ(csv_field("  "), "  ");
  EXPECT_EQ(json_string("a\"\\\né"), "\"a\\\"\\\\\\né\"");
  EXPECT_EQ(dxf_text("a\n0\nEOF %%c é\\"), "a 0 EOF \\U+0025\\U+0025c \\U+00E9\\U+005C");
}

TEST(Svg, AnOverlapOfOneUlpGetsAVisibleRing) {
  Picture picture{{2, 1}, {{0.5, 0.5, 0.5}, {step_ulps(1.5, -1), 0.5, 0.5}}};
  picture.defects = verify(picture.circles, picture.container).worst;
  EXPECT_THAT(svg_of(picture), testing::HasSubstr("cx=\"360\" cy=\"180\" r=\"11\""));
  EXPECT_THAT(svg_of(picture), testing::HasSubstr("overlap by 2.22e-16"));
}

TEST(Svg, ACentreThatIsNotFiniteStillDraws) {
  Picture picture{{}, {{std::nan(""), HUGE_VAL, 0.1}}};
  picture.defects = verify(picture.circles, picture.container).worst;
  EXPECT_THAT(svg_of(picture), testing::Not(testing::ContainsRegex("=\"[^\"]*(nan|inf)")));
}

}  // namespace
}  // namespace packhunt
