#include <vector>

bool square_is_valid();

int main(int argc, char** /*argv*/) {
  // With an argument this reads past the end, which only a sanitized build reports.
  const std::vector<int> statuses(1, square_is_valid() ? 0 : 1);
  return statuses[argc - 1];
}
