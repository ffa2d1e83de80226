package dev.sigmax.kernel.internal.jupyter;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.output.Json;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The user's typing, asked for on the stdin channel. The socket has its own thread, so a reader can be interrupted. */
final class Keyboard {
    private static final int POLL_MILLISECONDS = 50;
    private static final String END_OF_INPUT = "\u0004";

    private record Question(Message request, CompletableFuture<String> answer) {}

    private final Channel channel;
    private final BlockingQueue<Question> questions = new LinkedBlockingQueue<>();
    private volatile @Nullable Message cell;

    Keyboard(Channel channel) {
        this.channel = channel;
    }

    /** Names the request whose sender is asked from now on, or none if nobody may be asked. */
    void askSenderOf(@Nullable Message request) {
        cell = request;
    }

    /** One line, or null at the end of input. */
    @Nullable
    String readLine(String prompt) {
        var request = cell;
        if (request == null) {
            throw new SigmaxException("There is nobody to ask for input here: use a parameter or a file instead.");
        }
        var question = new Question(
                request.child("input_request", Json.of("prompt", prompt, "password", false)),
                new CompletableFuture<>());
        questions.add(question);
        try {
            String line = question.answer().get();
            return line.equals(END_OF_INPUT) ? null : line;
        } catch (InterruptedException | ExecutionException e) {
            throw new CancellationException("interrupted while waiting for input");
        } finally {
            question.answer().cancel(false);
        }
    }

    /** Waits for one question, and gets its answer, unless the reader or its cell gives up first. */
    void serveNext() throws InterruptedException {
        var question = questions.take();
        var asker = cell;
        while (channel.receive(0).isPresent()) {
            Kernel.log("dropped the answer to a question that was withdrawn");
        }
        channel.send(question.request());
        while (!question.answer().isDone()) {
            channel.receive(POLL_MILLISECONDS)
                    .filter(reply -> reply.type().equals("input_reply"))
                    .ifPresent(reply -> question.answer().complete(Json.text(reply.content(), "value", "")));
            if (asker == null || !asker.equals(cell)) {
                question.answer().complete(END_OF_INPUT);
            }
        }
    }

    /** What {@code System.in} reads: each line is asked for when the last is used up. */
    InputStream stream(Runnable beforeAsking) {
        return new InputStream() {
            private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

            @Override
            public synchronized int read() {
                return fill() ? line.read() : -1;
            }

            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return length == 0 ? 0 : fill() ? line.read(bytes, offset, length) : -1;
            }

            @Override
            public synchronized int available() {
                return line.available();
            }

            private boolean fill() {
                if (line.available() == 0) {
                    beforeAsking.run();
                    String typed = readLine("");
                    line = new ByteArrayInputStream(
                            (typed == null ? "" : typed + "\n").getBytes(StandardCharsets.UTF_8));
                }
                return line.available() > 0;
            }
        };
    }
}
