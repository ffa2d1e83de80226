"""The resident memory of the whole process, as Linux counts it."""

import sys

import pytest

from support import sigmax

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

RESIDENT = r"""
long resident(String field) throws IOException {
    var line = Files.readAllLines(Path.of("/proc/self/status")).stream().filter(l -> l.startsWith(field)).findFirst();
    return 1024 * Long.parseLong(line.orElseThrow().replaceAll("\\D", ""));
}
"""


def printed(script: str, **env: str) -> list[str]:
    done = sigmax("run", "-", stdin=RESIDENT + script, env=env)
    assert done.returncode == 0, done.stderr
    print(done.stdout)
    return done.stdout.split()


def test_a_thousand_solves_do_not_grow_the_process() -> None:
    """Each model holds 400 kB, so keeping them would add 400 MB."""
    before, after = printed("""
        void solve(int count) throws IOException {
            for (int k = 0; k < count; k++) randomNormApproximation(7, 8, 800, k).solve();
            System.out.println(resident("VmHWM"));
        }
        solve(500);
        solve(1000);
    """)
    assert int(after) - int(before) < 60e6


@pytest.mark.slow
def test_large_dense_terms_are_solved_where_they_lie() -> None:
    status, peak = printed("""
        System.out.println(randomNormApproximation(100, 100, 20000, 1).solve().status());
        System.out.println(resident("VmHWM"));
    """)
    assert status == "OPTIMAL"
    assert int(peak) < 2.5 * (101 * 100 * 20000 * 8)


@pytest.mark.parametrize(
    "limit",
    [
        {"SIGMAX_MEMORY": "800m"},
        {"MEM_LIMIT": str(1000 << 20)},
        {"SLURM_MEM_PER_NODE": "800"},
        {"SLURM_MEM_PER_CPU": "400", "SLURM_CPUS_PER_TASK": "2"},
    ],
    ids=lambda limit: next(iter(limit)),
)
def test_heap_and_matrices_together_stay_inside_the_limit(limit: dict[str, str]) -> None:
    script = """
        var matrices = new ArrayList<Matrix>();
        var arrays = new ArrayList<double[]>();
        var row = new double[500][1000];
        try { while (matrices.size() < 250) matrices.add(matrix(row)); } catch (SigmaxException full) {}
        { try { while (arrays.size() < 250) arrays.add(new double[500_000]); } catch (OutOfMemoryError full) {}
          arrays.clear();
          System.out.println(resident("VmHWM")); }"""
    (peak,) = printed(script, **limit)
    assert 600 << 20 < int(peak) < 800 << 20


def test_a_problem_beyond_the_limit_is_refused_before_it_is_solved() -> None:
    script = """
        var G = matrix(4800, 4800, (i, j) -> i == j ? 1 : Math.cos(i + j));
        try { nearestCorrelation(G).solve(); } catch (SigmaxException e) { System.out.println(e.getMessage()); }
        System.out.println(resident("VmHWM"));"""
    *message, peak = printed(script, SIGMAX_MEMORY="2g")
    assert "This problem needs" in " ".join(message)
    assert int(peak) < 2 << 30
