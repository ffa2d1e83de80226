package dev.sigmax.kernel.internal.source;

import dev.sigmax.base.SigmaxException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Code, with the name by which messages refer to it.
 *
 * @param name a file's name, or "In [3]"
 */
public record Source(String name, String text) {
    /** Reads a file in UTF-8, or standard input if the name is "-". */
    public static Source read(String file) {
        String name = file.equals("-") ? "standard input" : file;
        try {
            byte[] bytes = file.equals("-") ? System.in.readAllBytes() : Files.readAllBytes(Path.of(file));
            return new Source(
                    name,
                    StandardCharsets.UTF_8
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString());
        } catch (NoSuchFileException e) {
            throw new SigmaxException("There is no file " + Path.of(file).toAbsolutePath() + ": check its name.", e);
        } catch (CharacterCodingException e) {
            throw new SigmaxException(name + " is not text in UTF-8: save it in that encoding.", e);
        } catch (IOException e) {
            throw new SigmaxException(
                    name + " cannot be read (" + e.getMessage() + "): check that it is a file that you may read.", e);
        }
    }

    /** The place of the last line of code. */
    public Place end() {
        return at(text.stripTrailing().length());
    }

    /** The place of one character. */
    public Place at(int offset) {
        return new Place(this, Math.max(0, Math.min(offset, text.length())));
    }
}
