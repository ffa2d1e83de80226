package dev.sigmax.kernel.internal.chart;

import dev.sigmax.base.SigmaxException;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The typeface of charts. It comes with Sigmax, so that a machine needs no fonts of its own. */
final class Fonts {
    private static final String RESOURCE = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";

    private static @Nullable Font bundled;

    private Fonts() {}

    /** The bundled font, or the system's if the text has letters that it lacks. */
    static Font forText(String text, float size) {
        var font = load();
        return (font.canDisplayUpTo(text) < 0 ? font : new Font(Font.SANS_SERIF, Font.PLAIN, 1)).deriveFont(size);
    }

    /** Makes Java's text drawing usable. */
    static synchronized Font load() {
        if (bundled == null) {
            try {
                bundled = create();
            } catch (IOException | FontFormatException | RuntimeException | InternalError | LinkageError e) {
                throw new SigmaxException(
                        "Java cannot draw text here (" + e + "): install FreeType, HarfBuzz and fontconfig.", e);
            }
        }
        return bundled;
    }

    private static Font create() throws IOException, FontFormatException {
        try (var in = open()) {
            return Font.createFont(Font.TRUETYPE_FONT, in);
        } catch (IOException | RuntimeException | InternalError noSystemFonts) {
            // Java reads no font at all until it has one for its logical names.
            return Font.createFont(Font.TRUETYPE_FONT, configureLogicalFonts().toFile());
        }
    }

    private static Path configureLogicalFonts() throws IOException {
        var folder = Files.createTempDirectory("sigmax-fonts");
        var font = folder.resolve("DejaVuSans.ttf");
        var file = folder.resolve("fontconfig.properties");
        List.of(folder, font, file).forEach(path -> path.toFile().deleteOnExit());
        try (var in = open()) {
            Files.copy(in, font);
        }
        var configuration = new Properties();
        configuration.setProperty("version", "1");
        configuration.setProperty("sequence.allfonts", "default");
        configuration.setProperty("filename.DejaVu_Sans", font.toString());
        for (String family : List.of("serif", "sansserif", "monospaced", "dialog", "dialoginput")) {
            for (String style : List.of("plain", "bold", "italic", "bolditalic")) {
                configuration.setProperty(family + "." + style + ".default", "DejaVu Sans");
            }
        }
        try (var out = Files.newOutputStream(file)) {
            configuration.store(out, null);
        }
        System.setProperty("sun.awt.fontconfig", file.toString());
        return font;
    }

    private static InputStream open() {
        return Objects.requireNonNull(Fonts.class.getResourceAsStream(RESOURCE), RESOURCE);
    }
}
