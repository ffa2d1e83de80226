"""Operators on matrices and expressions: what they mean, where they work, and that Java's own keep their meaning."""

import re

import pytest
from test_editing import completed, inspected

from support import Kernel, sigmax


@pytest.fixture(autouse=True, scope="module")
def names(kernel: Kernel) -> None:
    kernel.ok("""
        var A = matrix(new double[][] {{1, 2}, {3, 4}});
        var b = column(5, 6);
        var x = vector("x", 2);
        var y = vector("y", 2);
        var P = symmetric("P", 2);
        String entries(Matrix a) { return Arrays.deepToString(a.toArray()); }""")


@pytest.mark.parametrize(
    ("code", "value"),
    [
        ("entries(A * b - 2 * b / 4 + 1)", "[[15.5], [37.0]]"),
        ("entries(-(A - A.transpose()) * 2 + 1)", "[[1.0, 3.0], [-1.0, 1.0]]"),
        ("entries(10 - b)", "[[5.0], [4.0]]"),
        ("A[1][0] * 2 + b[1] + (A * A)[0][1] + A[3]", "26.0"),
        ("var S = A; S += A; S *= 0.5; S -= A.transpose(); S[1][0]", "1.0"),
        ("Matrix[] all = {A, b}; all[1] += b; all[1][0] + all[0][1][1]", "14.0"),
        ("Stream.of(A, A).map(m -> m * b).reduce((u, v) -> u + v).orElseThrow()[0]", "34.0"),
        ("Matrix cube(Matrix m) { var square = m * m; return square * m; }\ncube(A)[0][0]", "37.0"),
        ("record Pair(Matrix m) { double f() { return (m() * m())[0][0]; } }\nnew Pair(A).f()", "7.0"),
        ("(Vec.of(1, 2) * 3 - Vec.of(1, 1))[1]", "5.0"),
    ],
)
def test_arithmetic_on_data(kernel: Kernel, code: str, value: str) -> None:
    assert kernel.value(code) == value


@pytest.mark.parametrize(
    ("model", "optimum"),
    [
        ("minimize(sum(x)).subjectTo(x >= b)", 11),
        ("maximize(x[0] - x[1]).subjectTo(1 <= x, x <= 3)", 2),
        ("minimize(x[1]).subjectTo(A * x == b)", 4.5),
        ("minimize(sum(x)).subjectTo(x == y, y == b)", 11),
        ("{ Constraint same = x == y; return minimize(sum(x)).subjectTo(same, y >= 1); }", 2),
        (
            "{ var all = new ArrayList<Constraint>(); all.add(x == y); all.add(b == y);"
            " return minimize(sum(x)).subjectTo(all); }",
            11,
        ),
        ("minimize(leastSquares(x - b) + 2 * l1Norm(x))", 18),
        ("minimize(trace(P)).subjectTo(P >> A + A.transpose(), P >> 0, P[0][1] == 5)", 8 + 25 / 8),
        (
            "{ var M = -1 * identity(2);"
            " return minimize(trace(P)).subjectTo(M.transpose() * P + P * M + identity(2) << 0); }",
            1,
        ),
    ],
)
def test_models(kernel: Kernel, model: str, optimum: float) -> None:
    solved = kernel.value(f"Supplier<Model> made = () -> {model};\nmade.get().solve().objective()")
    assert float(solved) == pytest.approx(optimum, rel=1e-4)


@pytest.mark.parametrize(
    ("code", "value"),
    [
        ("x == y", "false"),
        ("var same = x == x; same", "true"),
        ('(x == y) + " " + (A * b)[0] + (x != null)', "false 17.0true"),
        ("(A == A ? A * b : b)[0]", "17.0"),
        ('String text = "b"; (text + b).length() == ("b" + b.toString()).length()', "true"),
        ("int order(Matrix m) { return m.rows(); }\n(order(A) * 3 << 1) / 5 + -order(A)", "0"),
        ("IntUnaryOperator f = A -> A * A + 1; f.applyAsInt(3)", "10"),
        ("Affine[] parts(Affine v) { return new Affine[] {v}; }\nparts(x)[0] == x", "true"),
    ],
)
def test_valid_java_keeps_its_meaning(kernel: Kernel, code: str, value: str) -> None:
    assert kernel.value(code) == value


def test_errors_point_into_the_typed_text(kernel: Kernel) -> None:
    assert re.search(r"\n    A \* x \+ nowhere - b\n {12}\^{7}$", kernel.fails("A * x + nowhere - b").traceback)
    cell = kernel.fails("Matrix wrong() {\n  var first = A *\n    A;\n  return b * first;\n}\nwrong()")
    assert re.search(r"line 4\n +return b \* first;\n.*line 6", cell.traceback)
    assert "Arithmetic" not in cell.traceback + kernel.fails("b / A").traceback


def test_completion_and_help_see_through_operators(kernel: Kernel) -> None:
    assert "(A * x - b).transpose" in completed(kernel, "(A * x - b).transp§")
    assert "var r = A * b;\nr.transpose" in completed(kernel, "var r = A * b;\nr.transp§")
    assert "coloured cells" in inspected(kernel, "heatmap(A * A + 1§")


def test_a_script_has_operators() -> None:
    assert sigmax("run", "-", stdin="var a = identity(2);\n(a + a * 2)[1][1]").stdout == "3.0\n"
