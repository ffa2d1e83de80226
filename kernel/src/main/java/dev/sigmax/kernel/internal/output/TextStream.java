package dev.sigmax.kernel.internal.output;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Decodes UTF-8 as it is written, even if a character comes one byte at a time. */
final class TextStream extends OutputStream {
    private final Consumer<String> reader;
    private final CharsetDecoder decoder =
            StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    private ByteBuffer unfinished = ByteBuffer.allocate(0);

    private TextStream(Consumer<String> reader) {
        this.reader = reader;
    }

    /** A stream that cannot be closed, since closing {@code System.out} would silence every later cell. */
    static PrintStream to(Consumer<String> reader) {
        return new PrintStream(new TextStream(reader), false, StandardCharsets.UTF_8) {
            @Override
            public void close() {
                flush();
            }
        };
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        var input = ByteBuffer.allocate(unfinished.remaining() + length)
                .put(unfinished)
                .put(bytes, offset, length)
                .flip();
        var text = CharBuffer.allocate(input.remaining());
        decoder.decode(input, text, false);
        unfinished = input;
        if (text.position() > 0) {
            reader.accept(text.flip().toString());
        }
    }
}
