package dev.sigmax.base;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Replaces a file in one step, so that a failure or a crash leaves the old one whole. */
@Internal
public final class AtomicFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of it. The stream may be closed or left open. */
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFiles() {}

    /** Replaces a file with this text, in UTF-8. */
    public static void write(Path path, String text) {
        write(path, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Replaces a file, keeping its permissions and following a link to it. Missing folders are made. */
    public static void write(Path path, Content content) {
        if (Files.isDirectory(path)) {
            throw new SigmaxException("Cannot write " + path + ", which is a folder: give a file's name.");
        }
        try {
            boolean exists = Files.exists(path);
            var target = exists ? path.toRealPath() : path.toAbsolutePath();
            if (exists && !(Files.isRegularFile(target) && Files.isWritable(target))) {
                throw new SigmaxException(
                        "Cannot write " + path + ", which is read-only or no ordinary file: choose another name.");
            }
            var draft = target.resolveSibling(".sigmax-" + UUID.randomUUID() + ".tmp");
            var folder = draft.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try {
                Files.createFile(draft);
                if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                try (var out = new BufferedOutputStream(Files.newOutputStream(draft), BUFFER_BYTES)) {
                    content.writeTo(out);
                }
                // A RandomAccessFile's sync, unlike a channel's, survives an interrupt.
                try (var file = new RandomAccessFile(draft.toFile(), "rw")) {
                    file.getFD().sync();
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new SigmaxException("Cannot write " + path + " (" + reason(e) + "): choose another place.", e);
        }
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileSystemException fault) {
            return fault.getReason() != null ? fault.getReason() : fault.getFile() + " is not a usable folder";
        }
        return e.getMessage() != null ? e.getMessage() : "the write was cut short";
    }
}
