package dev.sigmax.internal.formats.stream;

import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * One fetch of a web address, within limits.
 *
 * @param patience how long the server may be silent
 * @param duration how long the whole may take
 */
public record Download(Duration patience, Duration duration, long maxBytes) {
    /** The limits that readers use. */
    public static final Download STANDARD = new Download(Duration.ofSeconds(30), Duration.ofMinutes(10), 2_000_000_000);

    private static final int POLL_MILLISECONDS = 50;
    private static final int OK = 200;
    private static final Pattern FILE_NAME = Pattern.compile("(?i)filename\\*?=(?:utf-8'')?\"?([^\";]+)");

    /** Copies what an address holds, and returns the name that the server gives it. A failure says why in its message. */
    String fetch(URI address, OutputStream out) throws IOException {
        var received = new AtomicLong();
        var client = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NORMAL)
                .proxy(ProxySelector.getDefault())
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        var failure = new CompletableFuture<HttpResponse<Void>>();
        var response = client.sendAsync(
                HttpRequest.newBuilder(address).header("User-Agent", "Sigmax").build(), head -> {
                    if (head.statusCode() != OK) {
                        failure.completeExceptionally(
                                new IOException("the server answered with the status " + head.statusCode()));
                    } else if (head.headers().firstValueAsLong("Content-Length").orElse(0) > maxBytes) {
                        failure.completeExceptionally(tooLarge());
                    }
                    return HttpResponse.BodySubscribers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> {
                        try {
                            if (received.addAndGet(bytes.length) > maxBytes) {
                                throw tooLarge();
                            }
                            if (!failure.isDone()) {
                                out.write(bytes);
                            }
                        } catch (IOException e) {
                            failure.completeExceptionally(e);
                        }
                    }));
                });
        try {
            await(CompletableFuture.anyOf(failure, response), received);
            await(failure.isDone() ? failure : response, received);
            var whole = response.join();
            var name = FILE_NAME.matcher(
                    whole.headers().firstValue("Content-Disposition").orElse(""));
            return name.find()
                    ? name.group(1).strip()
                    : lastSegment(address).contains(".") ? lastSegment(address) : lastSegment(whole.uri());
        } finally {
            failure.cancel(true);
            response.cancel(true);
        }
    }

    private static String lastSegment(URI address) {
        return Objects.requireNonNullElse(address.getPath(), "").replaceFirst("(?s).*/", "");
    }

    private IOException tooLarge() {
        return new IOException("it is larger than the limit of " + Words.bytes((double) maxBytes));
    }

    private void await(CompletableFuture<?> end, AtomicLong received) throws IOException {
        long start = System.nanoTime();
        long lastHeard = start;
        for (long before = 0; !Watcher.CURRENT.get().stopRequested(); ) {
            try {
                end.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException e) {
                long now = System.nanoTime();
                lastHeard = received.get() > before ? now : lastHeard;
                before = received.get();
                if (now - lastHeard > patience.toNanos()) {
                    throw new IOException("the server was silent for the limit of " + patience.toSeconds() + " s", e);
                }
                if (now - start > duration.toNanos()) {
                    throw new IOException("it took longer than the limit of " + duration.toSeconds() + " s", e);
                }
            } catch (ExecutionException e) {
                var cause = Objects.requireNonNullElse(e.getCause(), e);
                throw new IOException(
                        cause instanceof ConnectException || cause.getMessage() == null
                                ? "the server cannot be reached"
                                : cause.getMessage(),
                        e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new IOException("it was interrupted");
    }
}
