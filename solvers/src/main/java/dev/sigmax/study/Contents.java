package dev.sigmax.study;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Takes the fingerprint of all that a value holds: a model's data, a method's settings, a user's code. */
final class Contents {
    private final Fingerprint print = new Fingerprint();
    private final Code code = new Code(print, this::add);

    /** The objects being read, with their depth, so that a cycle ends. */
    private final IdentityHashMap<Object, Integer> open = new IdentityHashMap<>();

    private Contents() {}

    static String fingerprint(Object... values) {
        var contents = new Contents();
        contents.add(values);
        return contents.print.toString();
    }

    private void add(@Nullable Object value) {
        if (value == null || value instanceof CharSequence || value instanceof Enum<?>) {
            print.text(String.valueOf(value));
        } else if (value instanceof Double number) {
            print.numbers(number);
        } else if (value instanceof double[] numbers) {
            print.numbers(numbers);
        } else if (open.containsKey(value)) {
            print.text("cycle", open.get(value));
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
            var statement = model.statement();
            var problem = statement.problem();
            add(new Object[] {statement.factor(), problem.constant(), problem.cost()});
            problem.unknowns().forEach(unknown -> add(unknown.shape()));
            problem.terms()
                    .forEach(
                            term -> add(new Object[] {term.function(), term.maps(), term.offset(), term.constraint()}));
        } else if (value instanceof Algorithm && !(value instanceof OwnAlgorithm)) {
            // A built-in method is known by its name and options. Its tuning may change with an upgrade.
            print.text("built in");
        } else if (value instanceof LinearMap map) {
            print.text(map.columns()).numbers(map.apply(Vectors.of(map.columns(), j -> print.weight())));
        } else if (value instanceof Solution solution) {
            add(new Object[] {solution.data().point(), solution.data().multipliers()});
        } else if (value instanceof Matrix matrix) {
            add(matrix.isSparse() ? Storage.sparse(matrix) : matrix.toArray());
        } else if (value instanceof INDArray array) {
            print.text(Arrays.toString(array.shape()))
                    .numbers(array.dup('c').data().asDouble());
        } else if (value instanceof Random random && Code.isPlatform(random.getClass())) {
            print.text(Arrays.toString(SerializationUtils.serialize(random)));
        } else {
            return false;
        }
        return true;
    }

    private boolean addContainer(Object value) {
        if (value.getClass().isArray()) {
            print.text(Array.getLength(value));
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
        code.addBehaviour(value);
        if (Code.isPlatform(value.getClass())) {
            // Its fields are closed to us. What Object.toString appends is an address, which says nothing.
            print.text(value.toString().replaceAll("\\$\\$Lambda\\S*|@\\p{XDigit}+$", ""));
        }
        for (Class<?> type = value.getClass(); type != null && !Code.isPlatform(type); type = type.getSuperclass()) {
            Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .sorted(Comparator.comparing(Field::getName))
                    .forEach(field -> add(Code.read(field, value)));
        }
    }
}
