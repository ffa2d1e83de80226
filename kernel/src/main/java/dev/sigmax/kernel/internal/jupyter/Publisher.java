package dev.sigmax.kernel.internal.jupyter;

import com.google.gson.JsonObject;
import dev.sigmax.kernel.internal.output.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Broadcasts on the IOPub channel from a thread of its own: a socket does not survive an interrupted writer. */
final class Publisher {
    private final Channel channel;
    private final BlockingQueue<Message> queue = new LinkedBlockingQueue<>();

    Publisher(Channel channel) {
        this.channel = channel;
    }

    void publish(Message cause, String type, JsonObject content) {
        publish(cause, type, content, new JsonObject());
    }

    void publish(Message cause, String type, JsonObject content, JsonObject metadata) {
        queue.add(cause.child(type, content).with(metadata).to(List.of(type.getBytes(StandardCharsets.UTF_8))));
    }

    void status(Message cause, String state) {
        publish(cause, "status", Json.of("execution_state", state));
    }

    /** Waits for one message, and sends it. */
    void sendNext() throws InterruptedException {
        channel.send(queue.take());
    }
}
