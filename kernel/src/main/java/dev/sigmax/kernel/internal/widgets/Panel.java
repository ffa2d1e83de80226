package dev.sigmax.kernel.internal.widgets;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.execution.Interaction;
import dev.sigmax.kernel.internal.output.Json;
import dev.sigmax.kernel.internal.output.NotebookFrontend;
import dev.sigmax.kernel.internal.output.Outputs;
import dev.sigmax.kernel.internal.output.Sink;
import dev.sigmax.kernel.internal.output.StoredOutputs;
import dev.sigmax.kernel.internal.render.Bundles;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.SolveSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One live interaction: its inputs, a line of progress, and its latest result. */
final class Panel {
    private static final String VIEW = "application/vnd.jupyter.widget-view+json";

    private final Interaction interaction;
    private final Comms comms;
    private final Outputs outputs;
    private final Frontend frontend;
    private final double[] positions;
    private final Map<Integer, Solution> answers = new ConcurrentHashMap<>();
    private final List<String> ids = new ArrayList<>();
    private String status = "";
    private String result = "";

    Panel(Interaction interaction, Comms comms, Outputs outputs, Frontend frontend) {
        this.interaction = interaction;
        this.comms = comms;
        this.outputs = outputs;
        this.frontend = frontend;
        positions = interaction.start();
    }

    /** Computes the first result as part of the running cell, and shows the widgets there. */
    void open(Consumer<Panel> moved) {
        var first = new JsonArray();
        outputs.divert(cell -> sorting(first, cell), this::compute);
        for (int k = 0; k < positions.length; k++) {
            int index = k;
            ids.add(comms.open(WidgetStates.of(interaction.inputs().get(k)), changes -> {
                if (move(index, changes)) {
                    moved.accept(this);
                }
            }));
        }
        status = comms.open(WidgetStates.label(), changes -> {});
        result = comms.open(WidgetStates.output(first), changes -> {});
        ids.addAll(List.of(status, result));
        String whole = comms.open(WidgetStates.column(ids), changes -> {});
        ids.add(whole);
        // A viewer without widgets falls back on the first result.
        var view = Bundles.text("");
        first.asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(output -> output.has("data"))
                .forEach(output -> {
                    view.add("data", output.get("data").deepCopy());
                    view.add("metadata", output.get("metadata"));
                });
        view.getAsJsonObject("data").add(VIEW, Json.of("model_id", whole, "version_major", 2, "version_minor", 0));
        outputs.publish("display_data", view);
    }

    /**
     * Shows the result at the latest positions. The old one stays if this is cancelled.
     *
     * @param asACell runs the user's code, and throws its failure
     */
    void refresh(Consumer<Runnable> asACell, BooleanSupplier cancelled) {
        var shown = new JsonArray();
        comms.update(status, Json.of("value", "Computing…"));
        try {
            outputs.divert(
                    cell -> sorting(shown, this::showProgress),
                    () -> asACell.accept(() -> {
                        if (!cancelled.getAsBoolean()) {
                            compute();
                        }
                    }));
        } catch (Failure failure) {
            new StoredOutputs(shown).publish("error", NotebookFrontend.error(failure));
        }
        if (!cancelled.getAsBoolean()) {
            comms.update(result, Json.of("outputs", shown));
            comms.update(status, Json.of("value", ""));
        }
    }

    void close() {
        ids.forEach(comms::close);
    }

    private synchronized boolean move(int index, JsonObject changes) {
        var input = interaction.inputs().get(index);
        if (changes.get(WidgetStates.positionOf(input)) instanceof JsonPrimitive position && position.isNumber()) {
            positions[index] = input.nearest(position.getAsDouble());
            return true;
        }
        return false;
    }

    private synchronized double[] positions() {
        return positions.clone();
    }

    private void compute() {
        SolveSequence.run(answers, () -> interaction.show(positions(), frontend));
    }

    /** Keeps the outputs that last, and hands on those of a solve's progress. */
    private static Sink sorting(JsonArray lasting, Sink passing) {
        var stored = new StoredOutputs(lasting);
        return (type, content) ->
                (content.has("transient") || type.equals("clear_output") ? passing : stored).publish(type, content);
    }

    private void showProgress(String type, JsonObject content) {
        if (content.get("data") instanceof JsonObject data && !data.has("image/png")) {
            comms.update(status, Json.of("value", data.get("text/plain")));
        }
    }
}
