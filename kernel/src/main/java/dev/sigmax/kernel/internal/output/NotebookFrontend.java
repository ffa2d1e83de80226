package dev.sigmax.kernel.internal.output;

import com.google.gson.JsonObject;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.execution.Frontend;
import dev.sigmax.kernel.internal.execution.Interaction;
import dev.sigmax.kernel.internal.execution.Progress;
import dev.sigmax.kernel.internal.render.Bundles;
import dev.sigmax.kernel.internal.source.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows values and progress as a notebook's rich outputs. */
public final class NotebookFrontend implements Frontend {
    /** Drawing takes a processor from the solve, so the pause between charts is this many times as long. */
    private static final int PAUSE_PER_DRAWING = 40;

    private static final long SHORTEST_PAUSE = Duration.ofSeconds(1).toNanos();
    private static final long LONGEST_PAUSE = Duration.ofSeconds(4).toNanos();

    private final Outputs outputs;
    private final Function<String, @Nullable String> input;
    private final Map<String, String> liveIds = new LinkedHashMap<>();
    private volatile @Nullable Consumer<Interaction> widgets;
    private volatile int executionCount;
    private long nextChart = System.nanoTime();

    /** @param input asks the user for a line, with a prompt */
    public NotebookFrontend(Outputs outputs, Function<String, @Nullable String> input) {
        this.outputs = outputs;
        this.input = input;
    }

    /** A failure as the content of Jupyter's "error" message. */
    public static JsonObject error(Failure failure) {
        var traceback = new ArrayList<>(List.of("\u001B[1;31m" + failure.name() + "\u001B[0m"
                + failure.headline().substring(failure.name().length())));
        traceback.addAll(failure.details());
        return Json.of("ename", failure.name(), "evalue", failure.message(), "traceback", traceback);
    }

    /** Sends the outputs of the cell of this number to a sink. */
    public void beginCell(int number, Sink sink) {
        executionCount = number;
        outputs.beginCell(sink);
    }

    @Override
    public void result(@Nullable Object value) {
        var bundles = Bundles.of(value);
        outputs.publish("execute_result", Json.with(bundles.get(0), "execution_count", executionCount));
        bundles.stream().skip(1).forEach(bundle -> outputs.publish("display_data", bundle));
    }

    @Override
    public void display(@Nullable Object value) {
        Bundles.of(value).forEach(bundle -> outputs.publish("display_data", bundle));
    }

    /** From now on, interactions are shown by someone who has a browser to talk to. */
    public void showInteractionsWith(Consumer<Interaction> live) {
        widgets = live;
    }

    @Override
    public void interact(Interaction interaction) {
        var live = widgets;
        if (live == null) {
            Frontend.super.interact(interaction);
        } else {
            live.accept(interaction);
        }
    }

    @Override
    public @Nullable String readLine(String prompt) {
        outputs.flush();
        return input.apply(prompt);
    }

    @Override
    public void progress(Progress progress) {
        showLive("line", Bundles.text(progress.toString()));
        long start = System.nanoTime();
        if (start - nextChart >= 0) {
            try {
                showLive("chart", Bundles.of(progress.plot()).get(0));
            } catch (SigmaxException cannotDraw) {
                // The line alone serves, and the solve must go on.
            }
            long pause = PAUSE_PER_DRAWING * (System.nanoTime() - start);
            nextChart = start + Math.max(SHORTEST_PAUSE, Math.min(LONGEST_PAUSE, pause));
        }
    }

    @Override
    public void endProgress() {
        liveIds.keySet().forEach(part -> showLive(part, Bundles.text("")));
        outputs.clearIfOnly(liveIds.size());
        liveIds.clear();
    }

    private void showLive(String part, JsonObject bundle) {
        String type = liveIds.containsKey(part) ? "update_display_data" : "display_data";
        String id = liveIds.computeIfAbsent(part, unused -> UUID.randomUUID().toString());
        outputs.publish(type, Json.with(bundle, "transient", Json.of("display_id", id)));
    }
}
