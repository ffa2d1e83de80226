package dev.sigmax.kernel.internal.jupyter;

import com.google.gson.JsonObject;
import dev.sigmax.kernel.internal.output.Json;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** A message of Jupyter's protocol. Headers stay as they came, so that a reply's parent has every field. */
record Message(List<byte[]> identities, JsonObject header, JsonObject parent, JsonObject metadata, JsonObject content) {
    static final String PROTOCOL = "5.3";

    /** The parent of what no request has caused. */
    static final Message NONE =
            new Message(List.of(), new JsonObject(), new JsonObject(), new JsonObject(), new JsonObject());

    private static final String SESSION = UUID.randomUUID().toString();
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    String type() {
        return Json.text(header, "msg_type", "");
    }

    /** A message that this one has caused, addressed to its sender. */
    Message child(String type, JsonObject body) {
        var own = Json.of(
                "msg_id",
                UUID.randomUUID().toString(),
                "session",
                SESSION,
                "username",
                "kernel",
                "date",
                DATE.format(Instant.now()),
                "msg_type",
                type,
                "version",
                PROTOCOL);
        return new Message(identities, own, header, new JsonObject(), body);
    }

    /** The reply to this request. Its status is "ok" unless it has another. */
    Message reply(JsonObject body) {
        if (!body.has("status")) {
            body.addProperty("status", "ok");
        }
        return child(type().replace("_request", "_reply"), body);
    }

    Message to(List<byte[]> receivers) {
        return new Message(receivers, header, parent, metadata, content);
    }

    Message with(JsonObject otherMetadata) {
        return new Message(identities, header, parent, otherMetadata, content);
    }
}
