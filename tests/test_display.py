"""Rich results in a notebook, and charts and tables in files."""

import base64
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from nbconvert.filters.strings import clean_html

from support import PNG, Kernel, jdks, sigmax


@pytest.mark.parametrize(
    ("code", "mime", "expected"),
    [
        ("matrix(100, 100, (i, j) -> i + j)", "text/html", "⋮"),
        ('identity(1).withLabels(List.of("<b>$x$"), List.of("c"))', "text/html", "&lt;b&gt;<span>$</span>x"),
        ("pathGraph(4)", "text/html", "edges"),
        ("fastestMixingChain(pathGraph(4))", "text/latex", "\\"),
        ("fastestMixingChain(pathGraph(4)).solve()", "text/html", "OPTIMAL"),
        ('html("<b>x</b>")', "text/html", "<b>x</b>"),
        ('markdown("# x")', "text/markdown", "# x"),
        ('latex("x^2")', "text/latex", "$\\displaystyle x^2$"),
        ('record Tag(int k) {}\nrenderer(Tag.class, t -> html("<i>" + t.k()));\nnew Tag(4)', "text/html", "<i>4"),
    ],
)
def test_a_result_is_rich_and_has_a_plain_form(kernel: Kernel, code: str, mime: str, expected: str) -> None:
    (result,) = kernel.ok(code).of("execute_result")
    assert expected in result["data"][mime]
    assert result["data"]["text/plain"].strip()


@pytest.mark.parametrize(
    "chart",
    [
        "spectrum(identity(3))",
        "compare(fastestMixingChain(pathGraph(4)), adm(), sndppa())",
        'org.knowm.xchart.QuickChart.getChart("own", "x", "y", "line", new double[] {0, 1}, new double[] {1, 0})',
    ],
)
def test_a_chart_is_a_picture(kernel: Kernel, chart: str) -> None:
    shown = kernel.ok(chart).shown
    assert base64.b64decode(shown[-1]["image/png"]).startswith(PNG)
    assert all(data["text/plain"] for data in shown)


@pytest.mark.parametrize("jdk", jdks().values(), ids=lambda home: home.name)
def test_charts_are_saved_on_a_machine_without_fonts(tmp_path: Path, jdk: Path) -> None:
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    env = {
        "JAVA_HOME": str(jdk),
        "FONTCONFIG_FILE": str(tmp_path / "fonts.conf"),
        "SIGMAX_JAVA_OPTIONS": f"-Duser.home={tmp_path}",
    }
    script = """
        var zero = plot(new double[] {1}, new double[] {0}).title("<&>").logY();
        var both = new Panels(List.of(heatmap(identity(3)), zero));
        for (var format : List.of("png", "svg", "pdf")) save(both, "chart." + format);
    """
    done = sigmax("run", "-", stdin=script, cwd=tmp_path, env=env)
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "chart.png").read_bytes().startswith(PNG)
    assert (tmp_path / "chart.pdf").read_bytes().startswith(b"%PDF")
    assert ElementTree.parse(tmp_path / "chart.svg").getroot().tag.endswith("svg")


def test_a_refused_save_leaves_the_file_alone(kernel: Kernel, tmp_path: Path) -> None:
    file = tmp_path / "figure.csv"
    file.write_text("mine")
    assert ".svg, .png or .pdf" in kernel.fails(f'save(heatmap(identity(2)), "{file}")').reply["evalue"]
    assert file.read_text() == "mine"


def test_a_saved_table_opens_in_excel_with_its_accents(kernel: Kernel, tmp_path: Path) -> None:
    file = tmp_path / "table.csv"
    kernel.ok(f'save(Table.of("", "city").row("Zürich"), "{file}")')
    assert file.read_text("utf-8").split() == ["\ufeffcity", "Zürich"]


def test_a_tilde_is_the_home_folder_wherever_a_path_is_given(tmp_path: Path) -> None:
    home, here = tmp_path / "home", tmp_path / "here"
    here.mkdir()
    script = """
        write(identity(2), "~/a.csv");
        save(Table.of("", "x").row(readMatrix("~/a.csv").rows()), "~/table.md");
        study().model("m", () -> fastestAveraging(pathGraph(3))).methods(adm()).warmUp(0).run("~/race");
    """
    done = sigmax("run", "-", stdin=script, cwd=here, env={"SIGMAX_JAVA_OPTIONS": f"-Duser.home={home}"})
    assert done.returncode == 0, done.stderr
    assert all((home / name).is_file() for name in ("a.csv", "table.md", "race/results.csv"))
    assert not list(here.iterdir())


@pytest.mark.parametrize("code", ['Table.of("Title", "head").row(1.5)', "identity(30)", "pathGraph(3)"])
def test_the_export_to_html_lets_every_tag_pass(kernel: Kernel, code: str) -> None:
    """The sanitizer adds a tbody of its own to any table, and then escapes it."""
    html = kernel.ok(code).shown[0]["text/html"]
    assert re.findall(r"<(/?\w+)", clean_html(html)) == re.findall(r"<(/?\w+)", html)


def test_a_matrix_that_is_cut_short_says_how_to_see_all(kernel: Kernel) -> None:
    assert all("Table.of(a)" in form for form in kernel.ok("identity(30)").shown[0].values())
    assert "Table.of(a)" not in kernel.value("identity(3)")
    assert kernel.ok("Table.of(identity(30))").shown[0]["text/html"].count("<td") == 31 * 31


def test_a_comparison_shows_the_bound_that_proves_the_answer(kernel: Kernel) -> None:
    kernel.ok('var x = vector("x", 2);')
    assert "upper bound" in kernel.value("compare(maximize(sum(x)).subjectTo(x <= 1), adm())")
    assert "lower bound" in kernel.value("compare(minimize(sum(x)).subjectTo(x >= 1), adm())")


def test_a_saved_report_is_whole_or_says_what_it_lacks(kernel: Kernel, tmp_path: Path) -> None:
    kernel.ok("var report = changeReport(matrix(3, 3, (i, j) -> i == j ? 1 : -0.9), identity(3));")
    assert kernel.ok(f'save(report, "{tmp_path}/report.html");').printed("stderr") == ""
    page = (tmp_path / "report.html").read_text("utf-8")
    assert (page.count("<img"), "What changed" in page, "Largest changes" in page) == (2, True, True)
    assert "2 of the 4 parts" in kernel.ok(f'save(report, "{tmp_path}/report.md");').printed("stderr")


def test_libraries_print_nothing(kernel: Kernel, tmp_path: Path) -> None:
    cell = kernel.ok(f"""
        for (var format : List.of("pdf", "svg")) save(spectrum(identity(3)), "{tmp_path}/chart." + format);
        for (var format : List.of("xlsx", "mat", "npz")) {{
            write(identity(2), "{tmp_path}/a." + format);
            readMatrix("{tmp_path}/a." + format);
        }}
        write(pathGraph(3), "{tmp_path}/g.graphml");
        var read = readGraph("{tmp_path}/g.graphml");
        var product = Nd4j.eye(2).mmul(Nd4j.eye(2));""")
    assert cell.of("stream") == []
