package dev.sigmax.internal.fingerprint;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Takes the fingerprint of all that a value holds: a model's data, a method's settings, a user's code. No name of one of
 * Sigmax's classes or fields goes into it, so it outlasts an upgrade.
 */
public final class ValueFingerprint {
    private final Fingerprint fingerprint = new Fingerprint();
    private final CodeFingerprint code = new CodeFingerprint(fingerprint, this::add);

    /** The objects being read, with their depth, so that a cycle ends. */
    private final IdentityHashMap<Object, Integer> open = new IdentityHashMap<>();

    private ValueFingerprint() {}

    /** The fingerprint of some values, as text for {@link Fingerprint#agree}. */
    public static String of(Object... values) {
        var contents = new ValueFingerprint();
        contents.add(values);
        return contents.fingerprint.toString();
    }

    private void add(@Nullable Object value) {
        if (value == null || value instanceof CharSequence || value instanceof Enum<?>) {
            fingerprint.text(String.valueOf(value));
        } else if (value instanceof Double number) {
            fingerprint.numbers(number);
        } else if (value instanceof double[] numbers) {
            fingerprint.numbers(numbers);
        } else if (open.containsKey(value)) {
            fingerprint.text("cycle", open.get(value));
        } else {
            open.put(value, open.size());
            if (!addData(value) && !addContainer(value)) {
                addObject(value);
            }
            open.remove(value);
        }
    }

    private boolean addData(Object value) {
        if (value instanceof Model model) {
            addModel(model);
        } else if (value instanceof Method method) {
            // A built-in method is known by its name and options. Its tuning may change with an upgrade.
            fingerprint.text(method);
            addUserObjects(method);
        } else if (value instanceof LinearMap map) {
            fingerprint.text(map.columns()).numbers(map.apply(Vectors.of(map.columns(), j -> fingerprint.weight())));
        } else if (value instanceof Solution solution) {
            solution.data().values().keySet().stream()
                    .sorted()
                    .forEach(name -> add(List.of(name, solution.value(name))));
        } else if (value instanceof Matrix matrix) {
            add(List.of(matrix.rowLabels(), matrix.columnLabels()));
            Storage.parts(matrix).forEach(part -> add(part.isSparse() ? Storage.sparse(part) : part.toArray()));
        } else if (value instanceof Graph graph) {
            fingerprint.text(graph.nodeCount(), graph.names());
            IntStream.range(0, graph.edgeCount()).forEach(edge -> fingerprint.text(graph.from(edge), graph.to(edge)));
        } else if (value instanceof INDArray array) {
            fingerprint
                    .text(Arrays.toString(array.shape()))
                    .numbers(array.dup('c').data().asDouble());
        } else if (value instanceof Random random && CodeFingerprint.isPlatform(random.getClass())) {
            fingerprint.text(Arrays.toString(SerializationUtils.serialize(random)));
        } else {
            return false;
        }
        return true;
    }

    private void addModel(Model model) {
        model.statement().contents().forEach(this::add);
    }

    /** They are sorted by their own fingerprints, since the order in which they are found follows Sigmax's fields. */
    private void addUserObjects(Object holder) {
        for (String part :
                UserObjects.in(holder).stream().map(this::ofPart).sorted().toList()) {
            fingerprint.include(part);
        }
    }

    private String ofPart(Object value) {
        var part = new ValueFingerprint();
        part.open.putAll(open);
        part.add(value);
        return part.fingerprint.toString();
    }

    private boolean addContainer(Object value) {
        if (value.getClass().isArray()) {
            fingerprint.text(Array.getLength(value));
            IntStream.range(0, Array.getLength(value)).forEach(i -> add(Array.get(value, i)));
        } else if (value instanceof Map<?, ?> map) {
            add(map.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> String.valueOf(entry.getKey())))
                    .map(entry -> new Object[] {entry.getKey(), entry.getValue()})
                    .toArray());
        } else if (value instanceof java.util.Set<?> set) {
            // The order of some sets changes from one process to the next.
            add(set.stream().sorted(Comparator.comparing(String::valueOf)).toArray());
        } else if (value instanceof Collection<?> items) {
            add(items.toArray());
        } else if (value instanceof Optional<?> optional) {
            add(optional.orElse(null));
        } else if (value instanceof AtomicReference<?> reference) {
            add(reference.get());
        } else {
            return false;
        }
        return true;
    }

    private void addObject(Object value) {
        if (CodeFingerprint.isUsers(value.getClass())) {
            code.addBehaviour(value);
        } else if (CodeFingerprint.isPlatform(value.getClass()) || isShownToUsers(value.getClass())) {
            // The JDK's fields are closed, and those of an expression do not say which function it applies.
            // What Object.toString appends is an address, which says nothing.
            fingerprint.text(value.toString().replaceAll("\\$\\$Lambda\\S*|@\\p{XDigit}+$", ""));
        }
        UserObjects.fields(value).forEach(field -> add(CodeFingerprint.read(field, value)));
    }

    private static boolean isShownToUsers(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.isHidden()
                && !type.getName().contains(".internal.");
    }
}
