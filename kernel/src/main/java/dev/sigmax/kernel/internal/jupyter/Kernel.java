package dev.sigmax.kernel.internal.jupyter;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.output.Json;
import dev.sigmax.kernel.internal.setup.Installation;
import dev.sigmax.kernel.internal.source.Source;
import dev.sigmax.kernel.internal.widgets.Comms;
import java.io.PrintStream;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.jline.utils.Signals;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** The Jupyter kernel: five channels, each served by its own thread. */
public final class Kernel {
    private static final PrintStream CONSOLE = System.err;

    /** Cells that were sent together reach the kernel within this time of each other. */
    private static final int QUEUE_MILLISECONDS = 50;

    private static final int FIRST_REQUEST_MILLISECONDS = 500;
    private static final int FAREWELL_MILLISECONDS = 150;

    private interface Turn {
        void take() throws InterruptedException;
    }

    private final KernelConnectionProperties connection;
    private final HMACGenerator signer;
    private final ZMQ.Context context = ZMQ.context(1);
    private final Channel shell;
    private final Channel control;
    private final Channel heartbeat;
    private final Publisher publisher;
    private final Keyboard keyboard;
    private final Comms comms;
    private final Cells cells;

    /** The latest request on the shell channel, which the widgets' messages name as their cause. */
    private volatile Message latest = Message.NONE;

    /** The requests that were waiting when a cell failed. */
    private final Deque<Message> doomed = new ArrayDeque<>();

    /** Binds the ports that a connection file names. */
    public Kernel(Source connectionFile) {
        try {
            connection = KernelConnectionProperties.parse(connectionFile.text());
            if (connection == null || connection.getIp() == null || connection.getTransport() == null) {
                throw new JsonParseException("no address");
            }
            signer = connection.createHMACGenerator();
        } catch (JsonParseException | GeneralSecurityException e) {
            throw new SigmaxException(
                    connectionFile.name() + " is not a usable connection file: let Jupyter start the kernel.", e);
        }
        publisher = new Publisher(open(SocketType.PUB, KernelConnectionProperties::getIopubPort));
        shell = open(SocketType.ROUTER, KernelConnectionProperties::getShellPort);
        control = open(SocketType.ROUTER, KernelConnectionProperties::getControlPort);
        heartbeat = open(SocketType.REP, KernelConnectionProperties::getHbPort);
        keyboard = new Keyboard(open(SocketType.ROUTER, KernelConnectionProperties::getStdinPort));
        comms = new Comms((type, content, metadata) -> publisher.publish(latest, type, content, metadata));
        cells = new Cells(publisher, keyboard, comms);
    }

    /** Answers requests until the process ends. */
    public void serve() {
        Signals.register("INT", cells.evaluator()::interrupt);
        endWithParent();
        publisher.status(Message.NONE, "starting");
        inThread("iopub", publisher::sendNext);
        inThread("stdin", keyboard::serveNext);
        inThread("widgets", cells.interactions()::refreshNext);
        inThread("heartbeat", () -> heartbeat.send(heartbeat.recv()));
        inThread(
                "control",
                () -> control.receive(Channel.FOR_EVER).ifPresent(request -> answer(control, request, false)));
        // The first reply tells Jupyter that the kernel is up, so nothing competes with it.
        shell.receive(FIRST_REQUEST_MILLISECONDS).ifPresent(request -> answer(shell, request, false));
        cells.evaluator().warmUp();
        repeat(() -> {
            boolean aborting = !doomed.isEmpty();
            (aborting ? Optional.of(doomed.remove()) : shell.receive(Channel.FOR_EVER))
                    .ifPresent(request -> answer(shell, request, aborting));
        });
    }

    /** Writes to the log of the program that started the kernel. */
    static void log(String line) {
        CONSOLE.println("sigmax kernel: " + line);
    }

    private Channel open(SocketType type, ToIntFunction<KernelConnectionProperties> port) {
        var channel = new Channel(context, type, signer, port);
        channel.bind(connection);
        return channel;
    }

    private void answer(Channel channel, Message request, boolean aborting) {
        publisher.status(request, "busy");
        try {
            (channel.equals(shell) ? onShell(request, aborting) : onEither(request))
                    .ifPresent(content -> channel.send(request.reply(content)));
        } catch (RuntimeException e) {
            log("a malformed " + request.type() + ": " + e);
            channel.send(request.reply(Json.of(
                    "status",
                    "error",
                    "ename",
                    "BadRequest",
                    "evalue",
                    "The request is malformed.",
                    "traceback",
                    List.of())));
        } finally {
            publisher.status(request, "idle");
        }
    }

    private Optional<JsonObject> onShell(Message request, boolean aborting) {
        var content = request.content();
        latest = request;
        var interactions = cells.interactions();
        return switch (request.type()) {
            case "execute_request" ->
                Optional.of(
                        aborting
                                ? Json.of(
                                        "status",
                                        "aborted",
                                        "execution_count",
                                        cells.history().count())
                                : interactions.exclusively(() -> execute(request)));
            case "complete_request" ->
                Optional.of(interactions.exclusively(Editing.of(cells.evaluator(), content)::complete));
            case "inspect_request" ->
                Optional.of(interactions.exclusively(Editing.of(cells.evaluator(), content)::inspect));
            case "is_complete_request" ->
                Optional.of(interactions.exclusively(Editing.of(cells.evaluator(), content)::isComplete));
            case "history_request" -> Optional.of(cells.history().answer(content));
            case "comm_info_request" -> Optional.of(comms.list(content));
            case "comm_msg" -> {
                comms.receive(content);
                yield Optional.empty();
            }
            case "comm_close" -> {
                comms.closed(content);
                yield Optional.empty();
            }
            case "comm_open" -> {
                // Only the kernel opens comms, and the protocol says to close one that has no target.
                publisher.publish(
                        request, "comm_close", Json.of("comm_id", content.get("comm_id"), "data", new JsonObject()));
                yield Optional.empty();
            }
            default -> onEither(request);
        };
    }

    private Optional<JsonObject> onEither(Message request) {
        switch (request.type()) {
            case "kernel_info_request" -> {
                return Optional.of(information());
            }
            case "interrupt_request" -> {
                cells.evaluator().interrupt();
                return Optional.of(new JsonObject());
            }
            case "shutdown_request" -> {
                var content = Json.of("status", "ok", "restart", Json.flag(request.content(), "restart", false));
                publisher.publish(request, "shutdown_reply", content);
                end();
                return Optional.of(content);
            }
            default -> {
                log("ignored a message of type " + request.type());
                return Optional.empty();
            }
        }
    }

    private JsonObject execute(Message request) {
        var reply = cells.execute(request);
        var content = request.content();
        if (!Json.text(reply, "status", "").equals("ok")
                && Json.flag(content, "stop_on_error", true)
                && !Json.flag(content, "silent", false)) {
            // The queue is emptied before the reply goes, so what the client sends in answer to it still runs.
            for (var next = shell.receive(QUEUE_MILLISECONDS);
                    next.isPresent();
                    next = shell.receive(QUEUE_MILLISECONDS)) {
                doomed.add(next.get());
            }
        }
        return reply;
    }

    private static JsonObject information() {
        var language = new LanguageInfo.Builder("java")
                .version(System.getProperty("java.version"))
                .mimetype("text/x-java")
                .fileExtension(".jsh")
                .pygments("java")
                .codemirror("java")
                .exporter("script")
                .build();
        return Json.of(
                "protocol_version",
                Message.PROTOCOL,
                "implementation",
                "sigmax",
                "implementation_version",
                Installation.version(),
                "language_info",
                language,
                "banner",
                "Sigmax " + Installation.version() + ": matrix optimization in Java. Try help().",
                "debugger",
                false,
                "help_links",
                List.of());
    }

    /** Ends the process once the last messages have left, whatever a cell or a shutdown hook is doing. */
    private void end() {
        cells.evaluator().interrupt();
        CompletableFuture.delayedExecutor(
                        FAREWELL_MILLISECONDS, TimeUnit.MILLISECONDS, task -> new Thread(task).start())
                .execute(() -> System.exit(0));
        CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS, Runnable::run)
                .execute(() -> Runtime.getRuntime().halt(0));
    }

    /** A kernel whose Jupyter was killed would otherwise keep its memory for ever. */
    private void endWithParent() {
        String id = System.getenv("JPY_PARENT_PID");
        // On Windows the variable holds a handle, and not a process id.
        if (id != null && id.matches("\\d{1,9}") && !Installation.isWindows()) {
            boolean direct = ProcessHandle.current().parent().equals(ProcessHandle.of(Long.parseLong(id)));
            ProcessHandle.of(Long.parseLong(id))
                    .ifPresent(parent -> inThread("parent", () -> {
                        Thread.sleep(1000);
                        // A dead parent counts as alive until it is waited for, but its children pass to another at
                        // once.
                        if (!parent.isAlive()
                                || (direct && !ProcessHandle.current().parent().equals(Optional.of(parent)))) {
                            end();
                        }
                    }));
        }
    }

    private static void inThread(String name, Turn turn) {
        var thread = new Thread(() -> repeat(turn), name);
        thread.setDaemon(true);
        thread.start();
    }

    /** A channel outlives any one message, and a heap that a cell has filled. */
    private static void repeat(Turn turn) {
        while (true) {
            try {
                turn.take();
            } catch (InterruptedException | OutOfMemoryError passing) {
                // There may be no room even for a line in the log.
            } catch (RuntimeException | StackOverflowError e) {
                log(e.toString());
            }
        }
    }
}
