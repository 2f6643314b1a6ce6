import os
import shutil
import subprocess

from support import BIN, PACKHUNT, SHIM, ProgramTest

LOOPBACK = ["--oversubscribe", "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
            "--mca", "oob_tcp_if_include", "lo", *["--allow-run-as-root"] * (os.geteuid() == 0)]


class Cluster(ProgramTest):
    def on_ranks(self, ranks, *words, **options):
        self.require(shutil.which("mpirun") and (BIN / "packhunt-mpi").exists(), "Open MPI")
        return self.json_of(*LOOPBACK, "-n", ranks, BIN / "packhunt-mpi", "hunt", *words,
                            program="mpirun", **options)

    def test_ranks_give_one_result_and_resume_on_other_counts(self):
        first = self.on_ranks(2, "--claim", "theorem2", "--evaluations", 50001, "--out", "h")
        self.assertEqual((first["evaluations"], first["jobs"]), (50001, 2))
        self.assertEqual(sorted(os.listdir(self.folder / "h")),
                         [".lock", "best.json", "checkpoint.json", "report.html"])
        second = self.on_ranks(4, "--resume", "h", "--evaluations", 8000)
        self.assertEqual((second["evaluations"], second["jobs"]), (58001, 4))
        last = self.json_of("hunt", "--resume", "h", "--evaluations", 1)
        self.assertLessEqual(last["least_failing_area"], first["least_failing_area"])

    def test_a_fault_on_one_rank_stops_them_all(self):
        packer = f'exec:[ "$OMPI_COMM_WORLD_RANK" = 1 ] && read _ && exit 9; "{PACKHUNT}" serve'
        result = self.on_ranks(2, "--packer", packer, "--seconds", 1000, status=1)
        self.assertEqual(result["fault"], "crash")

    def test_an_mpi_without_threads_is_refused(self):
        self.require(shutil.which("mpirun") and (BIN / "packhunt-mpi").exists(), "Open MPI")
        self.refused("MPI_THREAD_FUNNELED", *LOOPBACK, "-n", 2, "-x", f"LD_PRELOAD={SHIM}",
                     BIN / "packhunt-mpi", "hunt", "--claim", "theorem2", "--evaluations", 10,
                     program="mpirun")

    def test_the_plain_program_does_not_link_mpi(self):
        self.assertNotIn("libmpi", subprocess.check_output(["ldd", PACKHUNT], text=True))
