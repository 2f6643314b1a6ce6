#include "cli/input/reader.hpp"

#include <gmock/gmock.h>

#include "cli/input/preamble.hpp"
#include "cli/input/remarks.hpp"
#include "cli/tests/rows_of.hpp"
#include "engine/input_error.hpp"
#include "generators/random.hpp"

namespace packhunt {
namespace {

using namespace std::string_literals;

std::string as_utf16(const std::string& ascii, bool big_endian) {
  std::string wide;
  for (const char c : ascii) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST(TextSource, FindsALineEndOrAForeignByteAtAnyPlace) {
  const std::string after(20, '7');
  for (std::string before; before.size() < 20; before += '1') {
    const auto around = [&](const std::string& middle) { return (before + middle).append(after); };
    for (int byte = 0; byte < 256; ++byte) {
      const std::string middle(1, static_cast<char>(byte));
      TextSource source = TextSource::of_bytes("start\n" + around(middle) + "\n");
      source.next_line();
      const auto next = [&] { return std::string(source.next_line().value()); };
      if (byte == 0) {
        EXPECT_THROW(next(), InputError);
      } else if (byte == '\n' || byte == '\r') {
        EXPECT_EQ(next(), before);
        EXPECT_EQ(next(), after);
      } else if (byte < 0x80 || byte >= 0xa0) {  // Windows-1252 has gaps between those.
        const std::string line = next();
        EXPECT_EQ(line, around(source.as_utf8(middle)));
      }
    }
  }
}

TEST(Reader, EveryFormOfTwoSizesGivesTheSame) {
  const std::vector<std::string> forms{
      "0.5\n0.25\n",
      "0.5 0.25",
      "0.5, 0.25,",
      "0.5;0.25",
      "0,5\n0,25",
      "0,5; 0,25",
      "0,5 0,25",
      "+5e-1\r.25\r",
      "# sizes\n\n0.5 # half\n// next\n0.25\n\x1a",
      "\xef\xbb\xbf"s + "0.5\r\n0.25\r\n",
      "\"0.5\"\n\"0.25\"",
      "R\n0.5\n0.25",
      "Diameter (mm)\n1\n0,5",
      "# diameter\n1 0.5",
      "Radius list for job 12\n\nnote,radius\nx,0.5\n,,\ny,0.25",
      "Order,12\nsep=;\nnote;D\n\"a;\nb\";1\nc;0,5",
      "x\ty\tr\n1\t\t0.5\n\t2\t0.25",
      "r,note\n0.5\nr,note\n\"0.25\",\"x,y\"",
      "part no  radius\nthe lid  0.5\nb 0.25",
      "1 1 0.5\n2 2 0.25",
      "  1  1.0 1.0 0.5\n  2  2.0 2.0 0.25",
      "[0.5, 0.25]",
      "[[1, 1, 0.5], [2, 2, 0.25]]",
      R"([{"R": 0.5, "more": [1, {"r": 9}]}, {"d": "0.5"}])",
      R"({"placed": 2, "other": [9], "circles": [{"r": 0.5}, {"r": 0.25}]})",
      R"({"radii": [[0.5, 1], [0.25, 1]]})",
      "\xff\xfe" + as_utf16("r\r\n0.5\r\n0.25", false),
      "\xfe\xff" + as_utf16("[0.5,0.25]", true),
      as_utf16("0.5\n0.25", false)};
  for (const std::string& form : forms) EXPECT_EQ(rows_of(form), "0.5 0.25") << form;
}

// A blank at the end of a line changes nothing, except that it keeps the line from the short cut.
TEST(Reader, PlainRowsReadAsAnyOthersDo) {
  const std::vector<std::string> heads{"",           "r",           "d",
                                       "x,y,r",      "index,x,y,r", "x,y,d,qty",
                                       "name,x,y,r", "x,y,r,z",     "packing,x,y,r",
                                       "0,1,2",      "x,y,r,n",     "# diameters"};
  const std::vector<std::string> cells{"0.5", "0.25", "2",   "1e-3",  "+4.5", "-1",
                                       "0",   "",     "nan", "1e200", "R0.5", "5mm",
                                       "1,5", "1/2",  "--",  "1.200"};
  Random random(1);
  int read_whole = 0;
  for (int i = 0; i < 3000; ++i) {
    const char delimiter = ",; \t"[random.below(4)];
    std::string plain = random.pick(heads);
    const std::size_t width =
        plain.empty() ? 1 + random.below(4) : 1 + std::count(plain.begin(), plain.end(), ',');
    std::replace(plain.begin(), plain.end(), ',', delimiter);
    std::string padded = plain += plain.empty() ? "" : "\n";
    for (int row = 0; row < 4; ++row) {
      std::string line;
      for (std::size_t left = width + (random.chance(0.03) ? 1 : 0); left > 0; --left) {
        line += cells[random.below(random.chance(0.05) ? cells.size() : 5)];
        if (left > 1) line += delimiter;
      }
      plain += line + "\n";
      padded += line + (row > 0 ? " \n" : "\n");
    }
    const ReadOptions options{.needs_centres = width > 2 && random.chance(0.7)};
    // A message may quote the line.
    const auto without_cause = [](const std::string& rows) {
      return rows.substr(0, rows.find(": "));
    };
    const std::string rows = rows_of(plain, options);
    ASSERT_EQ(without_cause(rows), without_cause(rows_of(padded, options))) << plain;
    read_whole += rows.find('!') == std::string::npos ? 1 : 0;
  }
  EXPECT_GT(read_whole, 500);
}

TEST(Reader, NamesAndCountsComeThrough) {
  EXPECT_EQ(rows_of("Name,Quantity,d\n#4 washer,3,1\n// gone,1,1\nd,0,2\n\"a \"\"b\"\"\",2.0,4"),
            "0.5*3=#4 washer 1*0=d 2*2=a \"b\"");
  EXPECT_EQ(rows_of("id;r\nM\xfcller;1,250"), "1.25=Müller");
  EXPECT_EQ(rows_of("id,r\n\xc4\xe0,1", {}, "CP1251"), "1=Да");
  EXPECT_EQ(rows_of("[{\"name\": \"é\xe2\x82\xac\", \"r\": 1}, {\"name\": \"\xe9\", \"r\": 2}]"),
            "1=é€ 2=é");
}

TEST(Reader, ALastLetterThatIconvHoldsBackIsNotLost) {
  EXPECT_EQ(rows_of("r,name\n1,\xe0\xe1", {}, "CP1255"), "1=אב");
  EXPECT_EQ(rows_of("r,name\n1,lid", {}, "CP1258"), "1=lid");
}

TEST(Reader, OptionsSettleWhatAFileLeavesOpen) {
  EXPECT_EQ(rows_of("1,5", {.decimal = DecimalMark::Comma}), "1.5");
  EXPECT_EQ(rows_of("1,5", {.decimal = DecimalMark::Point}), "1 5");
  EXPECT_EQ(rows_of("1 2 3\n4 5 6", {.list = true}), "1 2 3 4 5 6");
  EXPECT_EQ(rows_of("1 2\n3 4", {.diameters = true, .columns = {"2"}}), "1 2");
  EXPECT_EQ(rows_of("lid,2,3\npot,4,1", {.columns = {"2", "name=1", "count=3"}}), "2*3=lid 4=pot");
  EXPECT_EQ(rows_of(",numeric\nhead,Outside dia (in)\ndata,3",
                    {.diameters = true, .columns = {"outside DIA (in)"}}),
            "1.5");
  EXPECT_EQ(rows_of("east,north,r,d\n-1,2,3,9",
                    {.needs_centres = true, .columns = {"x=east", "y=north", "r"}}),
            "3@-1,2");
  EXPECT_EQ(rows_of("# r x y\n1 2 3", {.needs_centres = true}), "1@2,3");
}

TEST(Reader, BadInputNamesTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> bad{
      {"", ":1: the input is empty"},
      {"r\n\n", "empty"},
      {"[]", "empty"},
      {"abc\n1", ":1: 'abc' is not a number"},
      {"1\r\n\r\nabc", "1 ! <text>:3: 'abc' is not a number"},
      {"1\nnan", ":2: 'nan' is not a finite"},
      {"0", ":1: radius 0 is not positive"},
      {"d\n-2", ":2: diameter -2 is not positive"},
      {"1e999999999", "past the limit: exponents"},
      {"[1,\n1e999999999]", ":2: '1e999999999' is past the limit"},
      {"[1e-999999999]", "past the limit"},
      {"0." + std::string(2000, '1'), "limit of 1000 digits"},
      {std::string(5 << 20, '1'), "limit of 4 MiB"},
      {std::string(99, '['), "nesting"},
      {"r,count\n1,1e12", "limit of 100,000,000"},
      {"r,count\n1,2.5", "not a count"},
      {"r;count\n1;1.000", "ambiguous"},
      {"1,5\n2,5", "--decimal"},
      {"r\n\"1,234\"", "--decimal"},
      {"r;n\n1,5;a\n2.5;b", ":3: '2.5' has a point"},
      {"name,r\na,0,5", "3 fields, but the header has 2"},
      {"r,d\n1,2", "--column"},
      {"name,r\na,1\nTotal,1", "1=a ! <text>:3: 'Total' looks like a row of totals"},
      {"1 2\n3 4", "--list"},
      {"1\n2 3", "--list"},
      {"name,r\na,", "size in column 2 is missing"},
      {"name,r\n\"a,1\nb,2", ":2: a quote is not closed"},
      {"[1,\n2,\n}", "1 2 ! <text>:3: not valid JSON"},
      {"[[1, 2]]", "a row of 2"},
      {"[{\"size\": 1}]", "--column"},
      {"PK\3\4\0\0"s, "not text"},
      {"\xff\xfe"
       "1\0\n\0"
       "2"s,
       "cut short"}};
  for (const auto& [text, message] : bad)
    EXPECT_THAT(rows_of(text), testing::HasSubstr(message)) << text.substr(0, 40);
  EXPECT_THAT(rows_of("Outdia\n1", {.columns = {"Outdia"}}), testing::HasSubstr("--diameters"));
  EXPECT_THAT(rows_of("radius\n1", {.diameters = true}), testing::HasSubstr("contradicts"));
  EXPECT_THAT(rows_of("r\n1", {.needs_centres = true}), testing::HasSubstr("x and y"));
}

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
TEST(Reader, DeprecatedDeclarationsStillWork) {
  Reading reading;
  const Header header{{"x", "y", "r"}};
  skip_comment({"# container 2x1", 1}, reading);
  skip_above_header({"Order 12", 2}, header, *Columns::by_name(header.names, {}), reading);
  EXPECT_EQ(reading.text(), "read ; ignored 1 comment, line 2 (Order 12)");
  EXPECT_EQ(reading.part.container.value().width.value, 2);

  TextSource source = TextSource::of_bytes("\nabc\n1");
  Lines lines(source);
  Row row;
  EXPECT_THROW(Preamble::read(lines, {}).refuse(lines, {}, row), InputError);
  EXPECT_EQ(row.line, 2U);
}
#pragma GCC diagnostic pop

}  // namespace
}  // namespace packhunt
