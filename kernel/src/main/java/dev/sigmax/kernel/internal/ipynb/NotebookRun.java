package dev.sigmax.kernel.internal.ipynb;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.output.Json;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.NotebookFile;
import dev.sigmax.kernel.internal.source.Source;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** Runs a notebook's cells from top to bottom, without Jupyter, and keeps their outputs in a copy of it. */
public final class NotebookRun {
    private static final String PARAMETERS = "parameters";
    private static final String SKIPPED = "skip-execution";
    private static final String INJECTED = "injected-parameters";

    private final NotebookFile notebook;
    private final Map<String, String> parameters;
    private int count;

    /** @param parameters values that replace those of the cell tagged "parameters" */
    public NotebookRun(Source file, Map<String, String> parameters) {
        notebook = new NotebookFile(file);
        this.parameters = parameters;
        if (NotebookFile.metadata(notebook.json()).get("kernelspec") instanceof JsonObject kernel) {
            String language = Json.text(kernel, "language", "java");
            if (!language.toLowerCase(Locale.ROOT).equals("java")) {
                throw new SigmaxException(
                        file.name() + " is a notebook in " + language + ": Sigmax runs notebooks in Java.");
            }
        }
        if (!parameters.isEmpty()) {
            cells().removeIf(cell -> NotebookFile.hasTag(cell.getAsJsonObject(), INJECTED));
        }
        notebook.cells().stream()
                .filter(cell -> NotebookFile.isCode(cell) && !NotebookFile.hasTag(cell, SKIPPED))
                .forEach(cell -> Json.with(cell, "execution_count", null, "outputs", new JsonArray()));
    }

    /** Runs the cells up to the first failure that no tag "raises-exception" allows. */
    public void run(Evaluator evaluator, CellListener listener) {
        var tagged = notebook.cells().stream()
                .filter(cell -> NotebookFile.hasTag(cell, PARAMETERS))
                .findFirst();
        var original = notebook.cells();
        if (!parameters.isEmpty() && tagged.isEmpty()) {
            System.err.println("Warning: no cell is tagged \"parameters\", so they are declared at the top.");
            run(inject(0, Parameters.declarations(parameters)), evaluator, listener);
        }
        for (int k = 0; k < original.size(); k++) {
            var cell = original.get(k);
            boolean injects = !parameters.isEmpty() && tagged.isPresent() && original.indexOf(tagged.get()) == k;
            run(cell, evaluator, listener);
            if (injects) {
                run(inject(k + 1, Parameters.assignments(parameters, evaluator.variableTypes())), evaluator, listener);
            }
        }
    }

    /** The notebook as Jupyter would write it. */
    public String text() {
        return new GsonBuilder()
                        .setFormattingStyle(FormattingStyle.PRETTY.withIndent(" "))
                        .serializeNulls()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(notebook.json())
                + "\n";
    }

    private void run(JsonObject cell, Evaluator evaluator, CellListener listener) {
        if (!NotebookFile.isCode(cell) || NotebookFile.hasTag(cell, SKIPPED)) {
            return;
        }
        var source = notebook.source(cell, count + 1);
        if (source.text().isBlank()) {
            return;
        }
        cell.addProperty("execution_count", ++count);
        listener.begin(count, cell.getAsJsonArray("outputs"));
        try {
            evaluator.execute(source);
        } catch (Failure failure) {
            listener.failed(failure);
            if (!NotebookFile.hasTag(cell, "raises-exception") || failure.name().equals(Failure.INTERRUPTED)) {
                throw failure;
            }
        }
    }

    private List<JsonElement> cells() {
        return notebook.json().getAsJsonArray("cells").asList();
    }

    private JsonObject inject(int index, String code) {
        var cell = Json.of(
                "cell_type",
                "code",
                "execution_count",
                null,
                "metadata",
                Json.of("tags", List.of(INJECTED)),
                "outputs",
                List.of(),
                "source",
                code);
        // Cells have had ids since format 4.5, and may not have them before.
        if (Json.number(notebook.json(), "nbformat_minor", 0) >= 5) {
            cell.addProperty("id", UUID.randomUUID().toString());
        }
        cells().add(index, cell);
        return cell;
    }
}
