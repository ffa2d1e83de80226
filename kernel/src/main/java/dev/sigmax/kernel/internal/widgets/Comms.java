package dev.sigmax.kernel.internal.widgets;

import com.google.gson.JsonObject;
import dev.sigmax.kernel.internal.output.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;

/** The kernel's side of the models that Jupyter's widgets show, in version 2 of their protocol. Each has one comm. */
public final class Comms {
    /** Broadcasts a message. It must not block. */
    public interface Sender {
        void send(String type, JsonObject content, JsonObject metadata);
    }

    private record Model(JsonObject state, Consumer<JsonObject> listener) {}

    private static final String TARGET = "jupyter.widget";
    private static final String PROTOCOL = "2.1.0";

    private final Sender sender;
    private final Map<String, Model> models = new LinkedHashMap<>();

    public Comms(Sender sender) {
        this.sender = sender;
    }

    /** Answers a comm_info_request. */
    public synchronized JsonObject list(JsonObject request) {
        var comms = new JsonObject();
        if (Json.text(request, "target_name", TARGET).equals(TARGET)) {
            models.keySet().forEach(id -> comms.add(id, Json.of("target_name", TARGET)));
        }
        return Json.of("comms", comms);
    }

    /** Takes a comm_msg: a change that the user made, or the question of a page that was loaded again. */
    public void receive(JsonObject message) {
        String id = Json.text(message, "comm_id", "");
        if (!(message.get("data") instanceof JsonObject data)) {
            return;
        }
        Model model;
        synchronized (this) {
            model = models.get(id);
            if (model != null && Json.text(data, "method", "").equals("request_state")) {
                update(id, model.state().deepCopy());
            }
        }
        if (model != null
                && Json.text(data, "method", "").equals("update")
                && data.get("state") instanceof JsonObject changes) {
            model.listener().accept(changes);
            send(id, "echo_update", changes);
        }
    }

    /** Takes a comm_close. */
    public synchronized void closed(JsonObject message) {
        models.remove(Json.text(message, "comm_id", ""));
    }

    /** Makes a model, and gives its id. The listener hears of the changes that a browser makes. */
    synchronized String open(JsonObject state, Consumer<JsonObject> listener) {
        String id = UUID.randomUUID().toString().replace("-", "");
        models.put(id, new Model(state, listener));
        var data = Json.of("state", state, "buffer_paths", List.of());
        sender.send(
                "comm_open", Json.of("comm_id", id, "target_name", TARGET, "data", data), Json.of("version", PROTOCOL));
        return id;
    }

    void update(String id, JsonObject changes) {
        send(id, "update", changes);
    }

    synchronized void close(String id) {
        if (models.remove(id) != null) {
            sender.send("comm_close", Json.of("comm_id", id, "data", new JsonObject()), new JsonObject());
        }
    }

    private synchronized void send(String id, String method, JsonObject changes) {
        var model = models.get(id);
        if (model != null) {
            changes.asMap().forEach(model.state()::add);
            var data = Json.of("method", method, "state", changes, "buffer_paths", List.of());
            sender.send("comm_msg", Json.of("comm_id", id, "data", data), new JsonObject());
        }
    }
}
