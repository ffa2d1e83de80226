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


def printed(script: str) -> list[str]:
    done = sigmax("run", "-", stdin=RESIDENT + script)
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
