#pragma once

#include "fuzz/cases/case.hpp"

namespace packhunt::python {

/// A case that goes to Python must not keep the user's class alive, out of the collector's sight.
inline Case unhosted(Case saved) {
  saved.subject.factory.reset();
  return saved;
}

}  // namespace packhunt::python
