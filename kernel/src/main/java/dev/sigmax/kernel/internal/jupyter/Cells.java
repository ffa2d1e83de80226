package dev.sigmax.kernel.internal.jupyter;

import com.google.gson.JsonObject;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.output.Json;
import dev.sigmax.kernel.internal.output.NotebookFrontend;
import dev.sigmax.kernel.internal.output.Outputs;
import dev.sigmax.kernel.internal.output.Sink;
import dev.sigmax.kernel.internal.render.Bundles;
import dev.sigmax.kernel.internal.source.Failure;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.widgets.Comms;
import dev.sigmax.kernel.internal.widgets.Interactions;
import java.util.List;
import java.util.Objects;

/** Answers execute requests. It takes over the process's standard streams. */
final class Cells {
    private final Publisher publisher;
    private final Keyboard keyboard;
    private final Outputs outputs = new Outputs();
    private final History history = new History();
    private final NotebookFrontend frontend;
    private final Evaluator evaluator;
    private final Interactions interactions;
    private Sink visible = (type, content) -> {};

    Cells(Publisher publisher, Keyboard keyboard, Comms comms) {
        this.publisher = publisher;
        this.keyboard = keyboard;
        frontend = new NotebookFrontend(outputs, keyboard::readLine);
        evaluator = new Evaluator(frontend);
        interactions = new Interactions(comms, outputs, frontend, evaluator);
        frontend.showInteractionsWith(interactions::show);
        System.setOut(outputs.stream("stdout"));
        System.setErr(outputs.stream("stderr"));
        System.setIn(keyboard.stream(outputs::flush));
    }

    Evaluator evaluator() {
        return evaluator;
    }

    Interactions interactions() {
        return interactions;
    }

    History history() {
        return history;
    }

    /** Runs a cell, and gives the content of the reply. */
    JsonObject execute(Message request) {
        var content = request.content();
        String code = Json.text(content, "code", "");
        boolean silent = Json.flag(content, "silent", false);
        boolean stored = !silent && Json.flag(content, "store_history", true) && !code.isBlank();
        if (stored) {
            history.add(code);
        }
        int number = history.count();
        if (!silent) {
            publisher.publish(request, "execute_input", Json.of("code", code, "execution_count", number));
            visible = (type, body) -> {
                if (stored && type.equals("execute_result")) {
                    history.setResult(number, Json.text(body.getAsJsonObject("data"), "text/plain", ""));
                }
                publisher.publish(request, type, body);
            };
        }
        frontend.beginCell(number, silent ? (type, body) -> {} : visible);
        keyboard.askSenderOf(Json.flag(content, "allow_stdin", false) ? request : null);
        try {
            evaluator.execute(new Source("In [" + number + "]", code));
            return Json.of(
                    "status",
                    "ok",
                    "execution_count",
                    number,
                    "payload",
                    List.of(),
                    "user_expressions",
                    expressions(content));
        } catch (Failure failure) {
            outputs.endCell();
            outputs.publish("error", NotebookFrontend.error(failure));
            return Json.with(NotebookFrontend.error(failure), "status", "error", "execution_count", number);
        } finally {
            keyboard.askSenderOf(null);
            // What other threads print from now on belongs to the last cell that the user can see.
            outputs.beginCell(visible);
        }
    }

    private JsonObject expressions(JsonObject request) {
        var values = new JsonObject();
        if (request.get("user_expressions") instanceof JsonObject asked) {
            for (String name : asked.keySet()) {
                try {
                    var source = new Source(name, Json.text(asked, name, ""));
                    var bundle = evaluator.evaluate(
                            source, value -> Bundles.of(value).get(0));
                    values.add(name, Json.with((JsonObject) Objects.requireNonNull(bundle), "status", "ok"));
                } catch (Failure failure) {
                    values.add(name, Json.with(NotebookFrontend.error(failure), "status", "error"));
                }
            }
        }
        return values;
    }
}
