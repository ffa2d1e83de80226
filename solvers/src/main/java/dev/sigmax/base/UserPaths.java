package dev.sigmax.base;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Paths as users type them, where "~" stands for their home. */
@Internal
public final class UserPaths {
    private UserPaths() {}

    /** The path that the text means. */
    public static Path of(String text) {
        try {
            return Path.of(expand(text));
        } catch (InvalidPathException e) {
            throw new SigmaxException(
                    "\"" + text + "\" is no file name on this system (" + e.getReason() + "): choose another.", e);
        }
    }

    /** The same as text, for what may be a pattern. */
    public static String expand(String text) {
        return text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text;
    }
}
