#include <iostream>

#include "engine/catalogue.hpp"

int main() {
  const auto packer = packhunt::make_packer("guarded", packhunt::Container(200, 100));
  for (const double radius : {50.0, 50.0, 8.0, 40.0}) {
    if (const auto centre = packer->place(radius)) {
      std::cout << radius << " at " << centre->x << ", " << centre->y << '\n';
    } else {
      std::cout << radius << " does not fit\n";
    }
  }
}
