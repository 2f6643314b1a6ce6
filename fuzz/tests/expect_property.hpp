#pragma once

#include <gtest/gtest.h>

#include "fuzz/properties/properties.hpp"

namespace packhunt {

/// A failure is printed as a case, and saved as one.
inline void expect_property(const Property& property, const Subject& subject,
                            const PropertyOptions& options = {}) {
  const auto found = find_counterexample(property, subject, options);
  if (!found) return;
  const Path path = Path("packhunt-out/findings") / case_file_name(*found);
  save_case(path, *found);
  ADD_FAILURE() << case_text(*found) << "saved as " << absolute(path);
}

}  // namespace packhunt
