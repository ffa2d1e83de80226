package dev.sigmax.kernel.internal.jupyter;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.sigmax.base.SigmaxException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.dflib.jjava.jupyter.channels.JupyterSocket;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.messages.HMACGenerator;
import org.slf4j.helpers.NOPLogger;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/**
 * One of the kernel's sockets, used by one thread. It replaces the reading and writing of jjava's, which die of a bad
 * message, wait for the rest of a short one, and lose header fields.
 */
final class Channel extends JupyterSocket {
    static final int FOR_EVER = -1;

    private static final byte[] DELIMITER = bytes("<IDS|MSG>");
    private static final int SIGNATURES_KEPT = 1 << 14;

    private final ToIntFunction<KernelConnectionProperties> port;
    private final Set<String> seen = new LinkedHashSet<>();

    Channel(
            ZMQ.Context context,
            SocketType type,
            HMACGenerator signer,
            ToIntFunction<KernelConnectionProperties> port) {
        super(context, type, signer, NOPLogger.NOP_LOGGER);
        this.port = port;
    }

    @Override
    public void bind(KernelConnectionProperties connection) {
        if (!connection.getTransport().equals("tcp")) {
            throw new SigmaxException(
                    "The kernel cannot use the transport " + connection.getTransport() + ": use tcp.");
        }
        // A slow reader must lose nothing. Outputs bounds what a cell can queue.
        setSndHWM(0);
        String address = formatAddress("tcp", connection.getIp(), port.applyAsInt(connection));
        try {
            bind(address);
        } catch (ZMQException e) {
            throw new SigmaxException(
                    "The kernel cannot listen on " + address + ": start it again, for another port.", e);
        }
    }

    /** The next sound message, unless none comes in time. Others are dropped. */
    Optional<Message> receive(int milliseconds) {
        setReceiveTimeOut(milliseconds);
        for (byte[] first = recv(); first != null; first = recv()) {
            var frames = new ArrayList<>(List.of(first));
            while (hasReceiveMore()) {
                frames.add(recv());
            }
            try {
                return Optional.of(parse(frames));
            } catch (RuntimeException | StackOverflowError e) {
                Kernel.log("dropped a message: " + e.getMessage());
            }
        }
        return Optional.empty();
    }

    void send(Message message) {
        byte[][] parts = {
            bytes(message.header().toString()),
            bytes(message.parent().toString()),
            bytes(message.metadata().toString()),
            bytes(message.content().toString())
        };
        byte[] signature = bytes(hmacGenerator.calculateSignature(parts));
        message.identities().forEach(this::sendMore);
        List.of(DELIMITER, signature, parts[0], parts[1], parts[2]).forEach(this::sendMore);
        send(parts[3]);
    }

    private Message parse(List<byte[]> frames) {
        int at = 0;
        while (at < frames.size() && !Arrays.equals(frames.get(at), DELIMITER)) {
            at++;
        }
        if (frames.size() < at + 6) {
            throw new IllegalArgumentException("it has too few parts");
        }
        String signature =
                hmacGenerator.calculateSignature(frames.subList(at + 2, at + 6).toArray(byte[][]::new));
        if (!signature.isEmpty()) {
            if (!MessageDigest.isEqual(bytes(signature), frames.get(at + 1))) {
                throw new IllegalArgumentException("its signature is wrong");
            }
            if (!seen.add(signature)) {
                throw new IllegalArgumentException("it came before");
            }
            if (seen.size() > SIGNATURES_KEPT) {
                seen.remove(seen.iterator().next());
            }
        }
        var message = new Message(
                frames.subList(0, at),
                object(frames.get(at + 2)),
                object(frames.get(at + 3)),
                new JsonObject(),
                object(frames.get(at + 5)));
        if (message.type().isEmpty()) {
            throw new IllegalArgumentException("it has no type");
        }
        return message;
    }

    private static JsonObject object(byte[] frame) {
        return JsonParser.parseString(new String(frame, StandardCharsets.UTF_8)).getAsJsonObject();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
