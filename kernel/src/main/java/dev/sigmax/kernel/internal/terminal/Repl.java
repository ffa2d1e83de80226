package dev.sigmax.kernel.internal.terminal;

import dev.sigmax.kernel.internal.editor.Readiness;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.setup.Installation;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;

/** The prompt: it reads code with line editing, history and completion, and runs it as a notebook runs a cell. */
public final class Repl {
    private static final List<String> FAREWELLS = List.of("exit", "quit", "/exit");

    private final Evaluator evaluator;

    /** A prompt for an evaluator. */
    public Repl(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Prompts until the user leaves, and gives the exit status. */
    public int run() throws IOException {
        evaluator.warmUp();
        try (var terminal = TerminalBuilder.builder()
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            terminal.handle(Signal.INT, signal -> evaluator.interrupt());
            var reader = LineReaderBuilder.builder()
                    .terminal(terminal)
                    .parser(this::parse)
                    .completer(this::complete)
                    .variable(LineReader.HISTORY_FILE, Installation.userFolder().resolve("history"))
                    .variable(LineReader.SECONDARY_PROMPT_PATTERN, "   ...> ")
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .build();
            System.err.println("Sigmax " + Installation.version() + ". Try help(). Ctrl-D leaves.");
            return prompt(reader);
        }
    }

    private int prompt(LineReader reader) {
        for (int number = 1; ; number++) {
            try {
                String code = reader.readLine("sigmax> ");
                if (FAREWELLS.contains(code.strip())) {
                    return 0;
                }
                evaluator.execute(new Source("In [" + number + "]", code));
            } catch (UserInterruptException abandoned) {
                number--;
            } catch (EndOfFileException end) {
                return 0;
            } catch (Failure failure) {
                if (failure.isExit()) {
                    return failure.status();
                }
                System.err.println(failure.report());
            }
        }
    }

    private ParsedLine parse(String code, int cursor, Parser.ParseContext context) {
        // Two empty lines end any input, so that the user is never trapped.
        if (context == Parser.ParseContext.ACCEPT_LINE
                && !code.endsWith("\n\n")
                && evaluator.readiness(code) == Readiness.INCOMPLETE) {
            throw new EOFError(-1, -1, "incomplete");
        }
        int start = context == Parser.ParseContext.COMPLETE
                ? evaluator.complete(code, cursor).start()
                : cursor;
        return new Line(code, cursor, code.substring(start, cursor));
    }

    private void complete(LineReader unused, ParsedLine line, List<Candidate> candidates) {
        for (var match : evaluator.complete(line.line(), line.cursor()).matches()) {
            candidates.add(new Candidate(match.text(), match.text(), null, null, null, null, false));
        }
    }

    /** Code whose one word is the part that a completion replaces. */
    private record Line(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
