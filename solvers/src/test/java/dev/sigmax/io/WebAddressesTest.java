package dev.sigmax.io;

import static dev.sigmax.io.Io.*;
import static dev.sigmax.io.Samples.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.formats.stream.Download;
import dev.sigmax.internal.formats.stream.DownloadCache;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads from a server that the test starts on the loopback interface. */
class WebAddressesTest {
    @TempDir
    Path cache;

    private HttpServer server;
    private String root;
    private final AtomicInteger requests = new AtomicInteger();

    @BeforeEach
    void start() throws IOException {
        System.setProperty("sigmax.cache", cache.toString());
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        root = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    @AfterEach
    void stop() {
        server.stop(0);
        System.clearProperty("sigmax.cache");
    }

    private void answer(HttpExchange exchange) throws IOException {
        int count = requests.incrementAndGet();
        switch (exchange.getRequestURI().getPath()) {
            case "/t.csv" -> send(exchange, 200, "x,y\n1," + count, 0);
            case "/moved" -> {
                exchange.getResponseHeaders().add("Location", "/get");
                send(exchange, 302, "moved", 0);
            }
            case "/get" -> {
                exchange.getResponseHeaders().add("Content-Disposition", "attachment; filename=\"../g.dot\"");
                send(exchange, 200, "graph { a -- b }", 0);
            }
            case "/half.csv" -> send(exchange, 200, "1,2\n3,4\n", 100);
            case "/login.csv" -> send(exchange, 200, "<!DOCTYPE html><p>Log in", 0);
            case "/silent.csv" -> exchange.sendResponseHeaders(200, 0);
            case "/endless.csv" -> {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(new byte[5000]);
                exchange.getResponseBody().flush();
            }
            default -> send(exchange, 404, "1,2", 0);
        }
    }

    private static void send(HttpExchange exchange, int status, String text, int withheld) throws IOException {
        exchange.sendResponseHeaders(status, text.length() + withheld);
        try (var out = exchange.getResponseBody()) {
            out.write(text.getBytes(StandardCharsets.US_ASCII));
            out.flush();
        }
    }

    @Test
    void aFileIsFetchedOnceAndThenWorksOffline() {
        assertThat(summary(readMatrix(root + "t.csv"))).isEqualTo("| x y | 1 1");
        assertThat(readMatrix(root + "t.csv").account()).contains("downloaded on");
        assertThat(requests).hasValue(1);
        assertThat(readMatrix(root + "t.csv", readOptions().refresh()).get(0, 1))
                .isEqualTo(2);
        server.stop(0);
        assertThat(readMatrix(root + "t.csv").get(0, 1)).isEqualTo(2);
        assertThat(readMatrix(root + "t.csv", readOptions().refresh()).get(0, 1))
                .isEqualTo(2);
        assertRefused(() -> readMatrix(root + "other.csv"), root + "other.csv", "cannot be reached");
    }

    @Test
    void theServerMayNameTheFormat() {
        assertThat(summary(readGraph(root + "moved"))).isEqualTo("2: a-b");
        assertRefused(() -> readMatrix(root + "moved?key=secret"), root + "moved?…: it holds a graph");
    }

    @Test
    void nothingIsKeptOfAFailedDownload() throws IOException {
        assertRefused(() -> readMatrix(root + "absent.csv"), "404");
        assertRefused(() -> readMatrix(root + "half.csv"), "Cannot download");
        assertRefused(() -> readMatrix(root + "login.csv"), "web page");
        var small = new Download(Duration.ofMinutes(1), Duration.ofMinutes(1), 4);
        assertRefused(() -> DownloadCache.file(root + "t.csv", false, small), "larger than the limit");
        assertRefused(() -> DownloadCache.file(root + "endless.csv", false, small), "larger than the limit");
        var impatient = new Download(Duration.ofMillis(200), Duration.ofMinutes(1), 4);
        assertRefused(() -> DownloadCache.file(root + "silent.csv", false, impatient), "silent");
        var brief = new Download(Duration.ofMinutes(1), Duration.ofMillis(200), 4);
        assertRefused(() -> DownloadCache.file(root + "silent.csv", false, brief), "longer than the limit");
        assertRefused(() -> write(Matrix.column(1), root + "t.csv"), "web address");
        try (var files = Files.walk(cache)) {
            assertThat(files.filter(Files::isRegularFile)).isEmpty();
        }
    }
}
