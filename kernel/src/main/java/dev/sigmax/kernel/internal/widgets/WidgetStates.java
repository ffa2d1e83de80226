package dev.sigmax.kernel.internal.widgets;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.sigmax.kernel.internal.execution.Input;
import dev.sigmax.kernel.internal.output.Json;
import java.util.List;

/** The states of the standard widgets, as version 8 of ipywidgets names their attributes. */
final class WidgetStates {
    private static final String CONTROLS = "@jupyter-widgets/controls";

    private WidgetStates() {}

    static JsonObject of(Input input) {
        var state = switch (input.kind()) {
            case REAL -> slider("FloatSlider", input.min(), input.max(), input, ".4~g");
            case WHOLE -> slider("IntSlider", input.min(), input.max(), input, "d");
            case LOGARITHMIC ->
                Json.with(
                        slider("FloatLogSlider", Math.log10(input.min()), Math.log10(input.max()), input, ".3~g"),
                        "base",
                        10);
            case CHOICE ->
                Json.with(control("Dropdown"), "_options_labels", input.options(), "index", (int) input.start());
        };
        return Json.with(state, "description", input.name(), "tooltip", input.name());
    }

    /** The attribute that holds an input's position. */
    static String positionOf(Input input) {
        return input.kind() == Input.Kind.CHOICE ? "index" : "value";
    }

    static JsonObject label() {
        return Json.with(control("Label"), "value", "");
    }

    static JsonObject output(JsonArray outputs) {
        return Json.with(model("@jupyter-widgets/output", "1.0.0", "Output"), "outputs", outputs, "msg_id", "");
    }

    static JsonObject column(List<String> children) {
        return Json.with(
                control("VBox"),
                "children",
                children.stream().map(id -> "IPY_MODEL_" + id).toList());
    }

    private static JsonObject slider(String name, double min, double max, Input input, String format) {
        return Json.with(
                control(name),
                "min",
                min,
                "max",
                max,
                "step",
                input.step(),
                "value",
                input.start(),
                "readout_format",
                format,
                "continuous_update",
                true);
    }

    private static JsonObject control(String name) {
        return model(CONTROLS, "2.0.0", name);
    }

    private static JsonObject model(String module, String version, String name) {
        return Json.of(
                "_model_module",
                module,
                "_model_module_version",
                version,
                "_model_name",
                name + "Model",
                "_view_module",
                module,
                "_view_module_version",
                version,
                "_view_name",
                name + "View");
    }
}
