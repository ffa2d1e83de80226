package dev.sigmax.kernel.internal.compiler;

import dev.sigmax.kernel.internal.source.Name;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** The class files of the notebook's declarations, which a compiler finds as if they lay on its class path. */
public final class ClassStore {
    private static final class Stored extends SimpleJavaFileObject {
        private final String name;
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        Stored(String name) {
            super(uriOf(name + ".class"), Kind.CLASS);
            this.name = name;
        }

        @Override
        public InputStream openInputStream() {
            return new ByteArrayInputStream(bytes.toByteArray());
        }

        @Override
        public OutputStream openOutputStream() {
            return bytes;
        }
    }

    private final Map<String, Stored> visible = new ConcurrentHashMap<>();
    private final List<Stored> written = new ArrayList<>();

    static URI uriOf(String file) {
        return URI.create("memory:///" + file.replaceAll("[^\\w$.]", "_"));
    }

    /** Lets later compilations see these classes. */
    public void publish(Map<String, byte[]> classes) {
        classes.forEach((name, bytes) -> {
            var file = new Stored(name);
            file.bytes.writeBytes(bytes);
            visible.put(name, file);
        });
    }

    /** Hides a wrapper that nothing refers to any more, since each compilation lists all that are visible. */
    public void withdraw(String wrapper) {
        visible.remove(Name.PACKAGE + "." + wrapper);
    }

    /** The classes that a compiler has written since the last call. */
    Map<String, byte[]> takeWritten() {
        var classes = new HashMap<String, byte[]>();
        written.forEach(file -> classes.put(file.name, file.bytes.toByteArray()));
        written.clear();
        return classes;
    }

    /** A file manager with these classes besides its own. JShell asks for a standard one, which has no adapter class. */
    public StandardJavaFileManager over(StandardJavaFileManager files) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("list") && arguments[1].equals(Name.PACKAGE)) {
                return arguments[0] == StandardLocation.CLASS_PATH ? List.copyOf(visible.values()) : List.of();
            } else if (method.getName().equals("inferBinaryName") && arguments[1] instanceof Stored file) {
                return file.name;
            } else if (method.getName().equals("getJavaFileForOutput")) {
                var file = new Stored((String) arguments[1]);
                written.add(file);
                return file;
            }
            try {
                return method.invoke(files, arguments);
            } catch (InvocationTargetException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        };
        return (StandardJavaFileManager) Proxy.newProxyInstance(
                ClassStore.class.getClassLoader(), new Class<?>[] {StandardJavaFileManager.class}, handler);
    }
}
