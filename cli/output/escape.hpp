#pragma once

// Programs written against release 0.1 include these from here.
#include "fuzz/cases/json.hpp"
#include "fuzz/pictures/escape.hpp"
