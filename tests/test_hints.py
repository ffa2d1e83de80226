"""A newcomer's mistakes get a message that says what to type."""

import pytest

from support import Kernel


@pytest.fixture(autouse=True, scope="module")
def names(kernel: Kernel) -> None:
    kernel.ok('var A = identity(2); var x = vector("x", 2); var X = symmetric("X", 2); double t = 3;')


@pytest.mark.parametrize(
    ("code", "advice"),
    [
        ('y = vector("y", 2)', '"var y ="'),
        ("var n = 3 # the size", "//"),
        ("# a comment\nt", "//"),
        ("t ** 2", "Math.pow(t, 2)"),
        ("var r = A @ x;", "A * x"),
        ("X[0, 1]", "X[0][1]"),
        ("var B = matrix([[1, 2]]);", "new double[][]"),
        ("var b = [1, 2]", "column(1, 2)"),
        ("x.value", 's.value("x")'),
        ("X.T", "transpose()"),
        ("A.rows", "write rows()"),
        ("print(t)", "display(value)"),
        ("l1norm(x)", "mean l1Norm"),
        ("A.tranpose()", "mean transpose()"),
        ("sum_squares(x)", "leastSquares"),
        ("var z = cp.Variable(3);", "no prefix"),
        ("import numpy as np", "imported already"),
        ("x < 1", "<="),
        ("0 <= x <= 1", "two constraints"),
        ("var f = sum(x); f += l1Norm(x);", "keeps the type"),
        ("int k = A * A;", "Matrix cannot be converted to int"),
        ("X >> 2", "2 * identity(n)"),
        ("A >= 0", "needs an expression"),
        ("X[0][1] = 2;", "never change"),
    ],
)
def test_the_message_says_what_to_type(kernel: Kernel, code: str, advice: str) -> None:
    cell = kernel.fails(code)
    assert advice in cell.reply["evalue"]
    assert "$" not in cell.traceback


def test_a_division_that_drops_its_fraction_is_warned_of(kernel: Kernel) -> None:
    assert "1.0/2" in kernel.ok("leastSquares(x).times(1/2)").printed("stderr")
    assert kernel.ok("4 / 2 + 1 / t + A.rows() / 2").printed("stderr") == ""


def test_a_function_that_hides_a_built_in_one_is_named(kernel: Kernel) -> None:
    kernel.ok("double trace(double[] d) { return d[0]; }")
    assert "Your function trace hides" in kernel.fails("trace(X)").reply["evalue"]
    kernel.ok("%drop trace\ntrace(X)")


def test_an_exception_in_an_own_method_shows_its_cell_and_line(kernel: Kernel) -> None:
    cell = kernel.ok('var own = ownMethod("own", p -> at -> {\n  int[] none = {};\n  none[0]++;\n  return at;\n});')
    solved = kernel.ok("fastestMixingChain(pathGraph(3)).solve(own)")
    assert f"In [{cell.reply['execution_count']}], line 3: none[0]++;" in solved.printed("stderr")
