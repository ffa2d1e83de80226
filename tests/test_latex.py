"""The tables that Sigmax saves compile with a real pdflatex, and no package but booktabs."""

from pathlib import Path

from support import sigmax
from tex import pdflatex

SCRIPT = r"""
var results = study()
    .models("path_1 & co", "μ", new double[] {4, 5}, (n, seed) -> fastestMixingChain(pathGraph((int) (double) n)))
    .grid("ADM", "σ", new double[] {1e-7, 1}, s -> adm().penalty(s).adaptive(false))
    .methods(sndppa().named("[SNDPPA] 100% #1"))
    .measure("‖P‖₂²", s -> -s.objective()).instances(2).maxIterations(500).warmUp(0).run();
save(results.pivot("seconds"), "a-pivot.tex");
save(results.table("gap", "‖P‖₂²").heading("gap", "$\\|x - x^*\\|_∞ / ε$, in \\$").boldLeast("gap"), "b-table.tex");
save(results.summary(), "c-summary.tex");
save(results.breakdown(), "d-breakdown.tex");
save(results.environment(), "e-environment.tex");
save(fastestMixingChain(pathGraph(4)).solve(), "f-card.tex");
save(Table.of("", "text", "number")
    .row("αβγδεϵζηθϑικλμµνξοπϖρϱσςτυφϕχψω", 1e-300).row("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", Double.NaN)
    .row("∞×±∓−≤≥≠≈≡∼∝≪≫⪰⪯≻≺∈∉⊂⊆∪∩∅·⋅∘∗⋆⊗⊕⊥⊤", Double.NEGATIVE_INFINITY).row("*∇∂∑∏∫√‖⟨⟩→←↔↑↓↦ℓℝℂ′", -2.5)
    .row("x⁻¹ Aᵀ λ₁₂ yᵢⱼ Göttingen façade Łódź", 0.0).row("\\input{x} ~^<>|$ {\t\n", 7).bold(4, "text"), "g-signs.tex");
"""


def test_the_tables_compile(tmp_path: Path) -> None:
    done = sigmax("run", "-", stdin=SCRIPT, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    tables = sorted(path.name for path in tmp_path.glob("*.tex"))
    assert len(tables) == 7
    body = "".join(f"\\noindent\\input{{{name}}}\n\\bigskip\n\n" for name in tables)
    document = tmp_path / "paper.tex"
    document.write_text(
        f"\\documentclass{{article}}\n\\usepackage{{booktabs}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
    pdflatex(document)
    assert "Missing character" not in (tmp_path / "paper.log").read_text(errors="replace")
    assert (tmp_path / "paper.pdf").read_bytes().startswith(b"%PDF")
