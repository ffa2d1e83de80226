package dev.sigmax.kernel.internal.linking;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.fingerprint.LiveCode;
import dev.sigmax.kernel.internal.compiler.Compiled;
import dev.sigmax.kernel.internal.compiler.StaticType;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Place;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Loads a notebook's compiled snippets and its added libraries, and knows where each snippet's lines came from. */
public final class SnippetLoader extends URLClassLoader implements LiveCode {
    private record Replaced(String variable, WeakReference<Object> earlier) {}

    private final Linker linker = new Linker();
    private final Map<String, byte[]> classes = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> guards = new ConcurrentHashMap<>();
    private final Map<String, List<Place>> lines = new ConcurrentHashMap<>();
    private final Map<String, Object> methods = new HashMap<>();
    private final List<Replaced> replaced = new ArrayList<>();
    private volatile boolean usesNd4j;

    public SnippetLoader() {
        super(new URL[0], SnippetLoader.class.getClassLoader());
    }

    public Linker linker() {
        return linker;
    }

    public void addLibrary(Path library) {
        try {
            addURL(library.toUri().toURL());
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes a wrapper loadable. If it holds a type, its code refuses to run once that has been replaced. */
    public void add(Compiled compiled, boolean isType) {
        var owners = new HashSet<>(compiled.constantOwners());
        if (isType) {
            owners.add(compiled.wrapper());
        }
        guards.put(compiled.wrapper(), Set.copyOf(owners));
        lines.put(compiled.wrapper(), compiled.lines());
        classes.putAll(compiled.classes());
        usesNd4j = usesNd4j
                || compiled.classes().values().stream()
                        .anyMatch(bytes -> new String(bytes, StandardCharsets.ISO_8859_1).contains("org/nd4j/"));
    }

    /** Makes a wrapper with nothing but one variable, and gives its class file. */
    public Map<String, byte[]> addVariable(String wrapper, String name, StaticType type) {
        var writer = new ClassWriter(0);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER,
                Name.PACKAGE + "/" + wrapper,
                null,
                "java/lang/Object",
                null);
        writer.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, name, type.descriptor(), type.signature(), null);
        var file = Map.of(Name.PACKAGE + "." + wrapper, writer.toByteArray());
        classes.putAll(file);
        return file;
    }

    public Class<?> wrapper(String name) {
        try {
            return loadClass(Name.PACKAGE + "." + name);
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name + " was never added", e);
        }
    }

    /** Whether any snippet so far refers to ND4J. */
    public boolean usesNd4j() {
        return usesNd4j;
    }

    /** The user's place in a frame of a stack, if it is in a snippet. */
    public Optional<Place> placeOf(StackTraceElement frame) {
        var places = lines.getOrDefault(Name.wrapperOf(frame.getClassName()), List.of());
        int line = frame.getLineNumber();
        return line >= 1 && line <= places.size() ? Optional.of(places.get(line - 1)) : Optional.empty();
    }

    /** Notes the solver's method that a variable now holds. */
    public void noteMethod(String variable, Object method) {
        synchronized (replaced) {
            var earlier = methods.put(variable, method);
            if (earlier != null && !earlier.equals(method)) {
                replaced.removeIf(old -> old.earlier().get() == null);
                replaced.add(new Replaced(variable, new WeakReference<>(earlier)));
            }
        }
    }

    @Override
    public List<Replacement> replacements() {
        var found = new ArrayList<Replacement>();
        synchronized (replaced) {
            for (var old : replaced) {
                var earlier = old.earlier().get();
                if (earlier != null) {
                    found.add(new Replacement(old.variable(), earlier, methods.getOrDefault(old.variable(), earlier)));
                }
            }
        }
        return found;
    }

    @Override
    public String currentOwner(String owner) {
        return linker.currentOwner(owner);
    }

    @Override
    public void requireCurrent(Class<?> type) {
        var owners = guards.getOrDefault(Name.wrapperOf(type.getName()), Set.of());
        for (String wrapper : owners) {
            linker.objection(Name.PACKAGE + "." + wrapper).ifPresent(message -> {
                throw new SigmaxException(message);
            });
        }
    }

    @Override
    public Optional<String> whereThrown(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .flatMap(frame -> placeOf(frame).stream())
                .findFirst()
                .map(place -> place.label() + ": " + place.line().strip());
    }

    /** A study reads the code as it was compiled, where each use of a declaration is a plain instruction. */
    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] bytes = classes.get(name.replaceFirst("\\.class$", "").replace('/', '.'));
        return bytes == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(bytes);
    }

    /** Asking the parent for a snippet's class first would search every jar. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] original = classes.get(name);
        if (original == null) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            var loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            String wrapper = Name.wrapperOf(name);
            byte[] bytes = Instrumenter.rewrite(original, wrapper, guards.getOrDefault(wrapper, Set.of()));
            return defineClass(name, bytes, 0, bytes.length);
        }
    }
}
