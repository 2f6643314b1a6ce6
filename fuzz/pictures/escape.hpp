#pragma once

#include <string>
#include <string_view>

namespace packhunt {

// Users' text, made to stay text.

/// For HTML and SVG, in an element or an attribute. What XML forbids becomes U+FFFD.
std::string xml_text(std::string_view text);
/// A CSV field. One that a spreadsheet would run as a formula gets an apostrophe before it.
std::string csv_field(std::string_view text);
/// The value of a DXF TEXT entity: one line of ASCII with no control codes.
std::string dxf_text(std::string_view text);

}  // namespace packhunt
