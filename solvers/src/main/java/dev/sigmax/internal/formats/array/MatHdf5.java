package dev.sigmax.internal.formats.array;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.NativeMemory;
import dev.sigmax.internal.linalg.Sparse;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** MATLAB's files of version 7.3, which are HDF5 with every array's dimensions reversed. */
final class MatHdf5 {
    private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int\\d+|canonical empty");

    private final Source source;
    private final HdfFile file;
    private final Variables variables;
    private long visited;
    private long unpacked;

    private MatHdf5(Source source, HdfFile file) {
        this.source = source;
        this.file = file;
        this.variables = new Variables(source);
    }

    static <T> T read(Source source, Variables.Choice<T> choice) throws IOException {
        try (var file = new HdfFile(source.file())) {
            var reader = new MatHdf5(source, file);
            reader.collectFields("", file, 0);
            return choice.from(reader.variables);
        }
    }

    private void collectFields(String prefix, Group group, int depth) {
        for (var child : new TreeMap<>(group.getChildren()).values()) {
            // A link could lead to another file, and MATLAB writes none.
            if (!child.isLink() && !child.getName().startsWith("#")) {
                collect(prefix + child.getName(), child, depth + 1);
            }
        }
    }

    private void collect(String name, Node node, int depth) {
        Limits.requireNesting(source, depth);
        if (++visited > source.length() / Long.BYTES) {
            throw source.fault("its variables refer to each other in a circle: save it again");
        }
        if (isNumeric(node)) {
            variables.add(
                    name,
                    node instanceof Dataset data && (data.getSize() <= 1 || isEmpty(data)),
                    () -> pages(name, node));
        } else if (node instanceof Group group) {
            collectFields(name + ".", group, depth);
        } else if (node instanceof Dataset cell && type(cell).equals("cell") && !isEmpty(cell)) {
            var byAddress = new HashMap<Long, Node>();
            var members = Arrays.stream((long[]) flat(cell))
                    .mapToObj(address -> byAddress.computeIfAbsent(address, file::getNodeByAddress))
                    .toList();
            if (members.stream().allMatch(member -> type(member).equals("char"))) {
                variables.addTexts(
                        name,
                        () -> members.stream()
                                .map(member -> text((Dataset) member))
                                .toList());
            } else if (members.stream().allMatch(MatHdf5::isNumeric)) {
                variables.add(
                        name,
                        false,
                        () -> members.stream()
                                .flatMap(member -> pages(name, member).stream())
                                .toList());
            } else {
                for (int k = 0; k < members.size(); k++) {
                    collect(name + "{" + (k + 1) + "}", members.get(k), depth + 1);
                }
            }
        }
    }

    private static String type(Node node) {
        var attribute = node.getAttribute("MATLAB_class");
        return attribute == null ? "" : String.valueOf(first(attribute.getData()));
    }

    private static Object first(Object data) {
        return data.getClass().isArray() ? Array.get(data, 0) : data;
    }

    private static boolean isNumeric(Node node) {
        return NUMERIC.matcher(type(node)).matches();
    }

    /** An empty array is stored as the list of its dimensions. */
    private static boolean isEmpty(Dataset data) {
        return data.getAttribute("MATLAB_empty") != null;
    }

    private String text(Dataset data) {
        var text = new StringBuilder();
        for (double code : isEmpty(data) ? new double[0] : numbers("", data)) {
            text.append((char) code);
        }
        return text.toString();
    }

    private List<Matrix> pages(String name, Node node) {
        if (!(node instanceof Dataset data)) {
            return List.of(sparse(name, (Group) node));
        }
        var stored = data.getDimensions();
        var dimensions = isEmpty(data)
                ? Arrays.stream(numbers(name, data))
                        .mapToInt(size -> (int) size)
                        .toArray()
                : IntStream.range(0, Math.max(2, stored.length))
                        .map(k -> k < stored.length ? stored[stored.length - 1 - k] : 1)
                        .toArray();
        int count = MatFiles.pageCount(source, name, dimensions);
        int rows = dimensions[0];
        int columns = dimensions[1];
        var parts = parts(name, data);
        if ((long) rows * columns * count > (isEmpty(data) ? 0 : parts.get(0).length)) {
            throw source.fault(Source.quote(name) + " has fewer entries than it promises: save it again");
        }
        return IntStream.range(0, count)
                .mapToObj(k -> Storage.ofParts(parts.stream()
                        .map(part -> Matrix.of(rows, columns, (i, j) -> part[i + rows * (j + columns * k)]))
                        .toList()))
                .toList();
    }

    private Matrix sparse(String name, Group group) {
        long rows = ((Number) first(group.getAttribute("MATLAB_sparse").getData())).longValue();
        var starts = numbers(name, (Dataset) group.getChild("jc"));
        Limits.requireShape(source, rows, starts.length - 1L);
        boolean empty = starts[starts.length - 1] == 0;
        var rowIndex = empty ? new double[0] : numbers(name, (Dataset) group.getChild("ir"));
        var parts = new ArrayList<Matrix>();
        for (var values : empty ? List.of(new double[0]) : parts(name, (Dataset) group.getChild("data"))) {
            var entries = new Sparse.Builder((int) rows, starts.length - 1);
            for (int j = 0, k = 0; j + 1 < starts.length; j++) {
                for (; k < starts[j + 1]; k++) {
                    entries.add((int) rowIndex[k], j, values[k]);
                }
            }
            parts.add(Storage.matrix(entries.build()));
        }
        return Storage.ofParts(parts);
    }

    /** An array's numbers or, if it is complex, their real and their imaginary parts. */
    private List<double[]> parts(String name, Dataset data) {
        if (data.isCompound()
                && flat(data) instanceof Map<?, ?> fields
                && fields.get("real") != null
                && fields.get("imag") != null) {
            return List.of(doubles(fields.get("real")), doubles(fields.get("imag")));
        }
        return List.of(numbers(name, data));
    }

    private double[] numbers(String name, Dataset data) {
        if (data.isCompound()) {
            throw source.fault(Source.quote(name) + " holds records in place of numbers: save it as a plain array");
        }
        return doubles(flat(data));
    }

    private static double[] doubles(Object flat) {
        return flat instanceof double[] doubles
                ? doubles
                : IntStream.range(0, Array.getLength(flat))
                        .mapToDouble(k -> ((Number) Array.get(flat, k)).doubleValue())
                        .toArray();
    }

    private Object flat(Dataset data) {
        if (data.getSize() > NativeMemory.MAX_DOUBLES) {
            throw source.fault("an array of " + Words.count(data.getSize(), "entry") + " is beyond the limit of "
                    + Words.count(NativeMemory.MAX_DOUBLES, "entry") + ": save it as a sparse matrix");
        }
        unpacked += data.getSizeInBytes();
        Limits.requireExpansion(source, source.length(), unpacked);
        return data.getDataFlat();
    }
}
