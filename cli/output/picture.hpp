#pragma once

// Programs written against release 0.1 include it from here.
#include "fuzz/pictures/picture.hpp"
