package dev.sigmax.view;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a table's words so that pdflatex takes them without any package, Greek letters and signs included. */
final class LatexText {
    private static final Map<String, String> TEXT = Map.of(
            "\\", "\\textbackslash{}",
            "~", "\\textasciitilde{}",
            "^", "\\textasciicircum{}",
            "<", "\\textless{}",
            ">", "\\textgreater{}",
            "|", "\\textbar{}",
            // After a row's end, these two would be read as its options.
            "[", "{[}",
            "*", "{*}");

    /** Each sign, followed by its command in mathematics. */
    private static final Map<String, String> MATH = pairs("""
            α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ϑ\\vartheta ι\\iota
            κ\\kappa ϰ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ϖ\\varpi ρ\\rho ϱ\\varrho σ\\sigma ς\\varsigma
            τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega
            Α\\mathrm{A} Β\\mathrm{B} Γ\\Gamma Δ\\Delta Ε\\mathrm{E} Ζ\\mathrm{Z} Η\\mathrm{H} Θ\\Theta Ι\\mathrm{I}
            Κ\\mathrm{K} Λ\\Lambda Μ\\mathrm{M} Ν\\mathrm{N} Ξ\\Xi Ο\\mathrm{O} Π\\Pi Ρ\\mathrm{P} Σ\\Sigma Τ\\mathrm{T}
            Υ\\Upsilon Φ\\Phi Χ\\mathrm{X} Ψ\\Psi Ω\\Omega ∆\\Delta
            ∞\\infty ×\\times ±\\pm ∓\\mp −- ≤\\le ≥\\ge ≠\\ne ≈\\approx ≡\\equiv ∼\\sim ∝\\propto ≪\\ll ≫\\gg ⪰\\succeq
            ⪯\\preceq ≻\\succ ≺\\prec ∈\\in ∉\\notin ⊂\\subset ⊆\\subseteq ∪\\cup ∩\\cap ∅\\emptyset ·\\cdot ⋅\\cdot
            ∘\\circ ∗\\ast ⋆\\star ⊗\\otimes ⊕\\oplus ⊥\\perp ⊤\\top ∇\\nabla ∂\\partial ∑\\sum ∏\\prod ∫\\int √\\surd
            ‖\\| ∥\\| ⟨\\langle ⟩\\rangle →\\to ←\\leftarrow ↔\\leftrightarrow ↑\\uparrow ↓\\downarrow ↦\\mapsto
            ℓ\\ell ℝ\\mathbf{R} ℂ\\mathbf{C} ℕ\\mathbf{N} ℤ\\mathbf{Z} ′{}' ✓\\surd
            """);

    /** A run of raised or of lowered characters is one script. */
    private static final Pattern SCRIPT = Pattern.compile("([⁰¹²³⁴-⁹⁺⁻⁽⁾ⁱⁿᵀᴴᵏᵖᵗʲˣ]+)|[₀-₉₊₋₍₎ₐₑₒₓₕ-ₜᵢⱼᵣ]+");

    private static final Pattern TOKEN = Pattern.compile(SCRIPT.pattern() + "|.", Pattern.DOTALL);

    private LatexText() {}

    private static Map<String, String> pairs(String list) {
        var pairs = new HashMap<String, String>();
        for (String pair : list.strip().split("\\s+", -1)) {
            pairs.put(pair.substring(0, 1), pair.substring(1));
        }
        return Map.copyOf(pairs);
    }

    /** Plain words, on one line. Letters of other scripts are left for the document's own packages. */
    static String text(String words) {
        return translated(words, token -> {
            String math = mathOf(token);
            return math != null
                    ? "$" + math + "$"
                    : "&%$#_{}".contains(token) ? "\\" + token : TEXT.getOrDefault(token, token);
        });
    }

    /** The user's own LaTeX mathematics, with any Greek letters and signs in it turned into commands. */
    static String math(String formula) {
        return translated(formula, token -> {
            String math = mathOf(token);
            return math == null ? token : math + " ";
        });
    }

    private static String translated(String text, UnaryOperator<String> translation) {
        String line = Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("\\R|[\\p{Cntrl}\\p{Zs}]", " ");
        return TOKEN.matcher(line).replaceAll(token -> Matcher.quoteReplacement(translation.apply(token.group())));
    }

    private static @Nullable String mathOf(String token) {
        var script = SCRIPT.matcher(token);
        if (!script.matches()) {
            return MATH.get(token);
        }
        String plain = Normalizer.normalize(token, Normalizer.Form.NFKC).replace('−', '-');
        return (script.group(1) != null ? "{}^{" : "{}_{") + plain + "}";
    }
}
