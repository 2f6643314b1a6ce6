#include <mpi.h>

#include <algorithm>
#include <span>
#include <string_view>

#include "cli/command_line.hpp"
#include "cli/commands/commands.hpp"
#include "cli/mpi/mpi_islands.hpp"
#include "cli/output/terminal.hpp"

int main(int argc, char** argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  packhunt::MpiIslands islands;
  const std::span<char*> words(argv, static_cast<std::size_t>(argc));
  const auto has_word = [&](std::string_view word) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  // Only a hunt is shared out. Anything else runs once.
  const bool hunts =
      argc > 1 && std::string_view(argv[1]) == "hunt" && !has_word("--help") && !has_word("-h");
  if (provided < MPI_THREAD_FUNNELED) {
    packhunt::note(
        "packhunt-mpi: this MPI allows no threads, and the search needs MPI_THREAD_FUNNELED. Use "
        "an MPI that was built with threads, or plain packhunt");
    MPI_Abort(MPI_COMM_WORLD, packhunt::kBadInput);
  }
  const bool takes_part = islands.is_root() || hunts;
  const int status = takes_part ? packhunt::run_command_line(argc, argv, islands) : 0;
  // The other ranks may be waiting for this one, and the last checkpoint is safe on disk.
  if (status == packhunt::kBadInput) MPI_Abort(MPI_COMM_WORLD, status);
  if (islands.is_root() && islands.has_set_out() && has_word("--progress"))
    packhunt::note(islands.traffic());
  MPI_Finalize();
  return status;
}
