package dev.sigmax.internal.formats.conic;

import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.internal.formats.conic.CbfCoordinates.Triangles;
import dev.sigmax.internal.formats.conic.Membership.Kind;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the Conic Benchmark Format: first the sections that declare the structure, and then the coefficients. */
final class CbfReader {
    /** Version 4 only adds cones, and those are refused by name. */
    private static final int LATEST_VERSION = 4;

    private static final Pattern POWER_CONE = Pattern.compile("@(\\d{1,9}):(POW\\*?)");

    /** One line of VAR or CON. */
    private record Declared(Kind kind, int size, List<Double> weights) {}

    private final Source source;
    private final CbfLines in;
    private final Set<String> seen = new HashSet<>();
    private final List<List<Double>> powers = new ArrayList<>();
    private final List<List<Double>> dualPowers = new ArrayList<>();
    private final List<Declared> variableCones = new ArrayList<>();
    private final List<Declared> constraintCones = new ArrayList<>();
    private final List<Integer> variableOrders = new ArrayList<>();
    private final List<Integer> constraintOrders = new ArrayList<>();
    private boolean maximize;
    private @Nullable CbfCoordinates coordinates;

    private CbfReader(Source source, Lines lines) {
        this.source = source;
        this.in = new CbfLines(source, lines);
    }

    static ConicData read(Source source) throws IOException {
        try (var lines = new Lines(source)) {
            return new CbfReader(source, lines).parse();
        }
    }

    private ConicData parse() throws IOException {
        for (String section = in.nextSection(); section != null; section = in.nextSection()) {
            if (seen.isEmpty() && !section.equals("VER")) {
                throw in.fault("a CBF file starts with VER, not " + Source.quote(section) + ": check what the file is");
            }
            if (section.equals("CHANGE")) {
                Watcher.CURRENT.get().warn("Line " + in.number() + " starts another problem: only the first is read.");
                break;
            }
            if (!seen.add(section)) {
                throw in.fault("this is a second " + section + " section: join the two");
            }
            if (CbfCoordinates.SECTIONS.contains(section)) {
                coordinates().read(section);
            } else {
                declare(section);
            }
        }
        if (!seen.contains("OBJSENSE")) {
            throw source.fault("it has no OBJSENSE section: add one that says MIN or MAX");
        }
        return assemble(coordinates().rows());
    }

    private void declare(String section) throws IOException {
        if (coordinates != null && List.of("VAR", "CON", "PSDVAR", "PSDCON").contains(section)) {
            throw in.fault(section + " comes after the coefficients: move it before them");
        }
        switch (section) {
            case "VER" -> {
                in.expect("version");
                in.whole(0, "the version", 1, LATEST_VERSION);
            }
            case "OBJSENSE" -> {
                in.expect("sense");
                maximize = in.word(0).equals("MAX");
                if (!maximize && !in.word(0).equals("MIN")) {
                    throw in.fault("the sense is " + Source.quote(in.word(0)) + ": write MIN or MAX");
                }
            }
            case "POWCONES" -> weights(powers);
            case "POW*CONES" -> weights(dualPowers);
            case "VAR" -> cones(variableCones);
            case "CON" -> cones(constraintCones);
            case "PSDVAR" -> orders(variableOrders);
            case "PSDCON" -> orders(constraintOrders);
            case "INT" -> {
                int line = in.number();
                in.expect("count");
                if (in.whole(0, "the count", 0, Limits.SIDE) > 0) {
                    throw in.fault(line, Sdpa.integers("INT"));
                }
            }
            default ->
                throw in.fault(Source.quote(section) + " is not a section of the format up to version 3: "
                        + "correct it, or the count of the section before it");
        }
    }

    private void weights(List<List<Double>> table) throws IOException {
        in.expect("cones", "weights");
        int line = in.number();
        int count = in.whole(0, "the number of cones", 0, Limits.SIDE);
        int promised = in.whole(1, "the number of weights", 0, Limits.SIDE);
        for (int k = 0; k < count; k++) {
            in.expect("count");
            var weights = new ArrayList<Double>();
            for (int left = in.whole(0, "the number of weights", 1, Limits.SIDE); left > 0; left--) {
                in.expect("weight");
                if (in.real(0) <= 0) {
                    throw in.fault("a power cone's weight is " + in.word(0) + ": make it positive");
                }
                weights.add(in.real(0));
            }
            table.add(weights);
        }
        requireTotal(line, promised, table.stream().mapToLong(List::size).sum(), "weight");
    }

    private void cones(List<Declared> cones) throws IOException {
        in.expect("entries", "cones");
        int line = in.number();
        int promised = in.whole(0, "the number of entries", 0, Limits.SIDE);
        for (int left = in.whole(1, "the number of cones", 0, promised); left > 0; left--) {
            in.expect("cone", "size");
            cones.add(cone(in.word(0)));
        }
        requireTotal(line, promised, cones.stream().mapToLong(Declared::size).sum(), "entry");
    }

    private void requireTotal(int line, int promised, long found, String noun) {
        if (promised != found) {
            throw in.fault(
                    line,
                    "it promises " + Words.count(promised, noun) + ", but the cones below have " + found
                            + ": correct the count");
        }
    }

    private Declared cone(String name) {
        var power = POWER_CONE.matcher(name);
        if (power.matches()) {
            var kind = power.group(2).equals(Kind.POWER.keyword) ? Kind.POWER : Kind.DUAL_POWER;
            var table = kind == Kind.POWER ? powers : dualPowers;
            int number = Integer.parseInt(power.group(1));
            if (number >= table.size()) {
                throw in.fault(name + " has no weights: list them in an earlier " + kind.keyword + "CONES section");
            }
            return new Declared(kind, size(name, table.get(number).size(), Limits.SIDE), table.get(number));
        }
        var kind = Arrays.stream(Kind.values())
                .filter(one -> one.keyword.equals(name) && one.compareTo(Kind.POWER) < 0)
                .findFirst()
                .orElseThrow(() -> in.fault("the cone " + Source.quote(name)
                        + " is not supported: use F, L+, L-, L=, Q, QR, EXP, EXP*, @k:POW or @k:POW*"));
        int size = switch (kind) {
            case EXPONENTIAL, DUAL_EXPONENTIAL -> size(name, 3, 3);
            case ROTATED -> size(name, 2, Limits.SIDE);
            default -> size(name, 1, Limits.SIDE);
        };
        return new Declared(kind, size, List.of());
    }

    private int size(String cone, int least, int most) {
        return in.whole(1, "the size of " + cone, least, most);
    }

    private void orders(List<Integer> orders) throws IOException {
        in.expect("count");
        for (int left = in.whole(0, "the count", 0, Limits.MATRICES); left > 0; left--) {
            in.expect("order");
            orders.add(in.whole(0, "the order", 1, Limits.SIDE));
            in.requireMemory(Shape.symmetric(orders.get(orders.size() - 1)));
        }
    }

    private CbfCoordinates coordinates() {
        if (coordinates == null) {
            var variables = new Triangles("variable", total(variableCones), variableOrders);
            var constraints = new Triangles("constraint", total(constraintCones), constraintOrders);
            if (variables.total() == 0) {
                throw in.fault("no variable has been declared: give VAR or PSDVAR before the coefficients");
            }
            Limits.requireShape(source, constraints.total(), variables.total());
            in.requireMemory(Shape.vector((int) (constraints.total() + variables.total())));
            coordinates = new CbfCoordinates(in, variables, constraints);
        }
        return coordinates;
    }

    private static int total(List<Declared> cones) {
        return cones.stream().mapToInt(Declared::size).sum();
    }

    private ConicData assemble(List<Row> rows) {
        int scalars = total(variableCones);
        var cones = new ArrayList<Membership>();
        cut(IntStream.range(0, scalars).mapToObj(Row::variable).toList(), variableCones, cones);
        cut(rows, constraintCones, cones);
        var starts = ConicData.starts(total(constraintCones), constraintOrders);
        for (int k = 0; k < constraintOrders.size(); k++) {
            cones.add(new Membership(Kind.SEMIDEFINITE, rows.subList((int) starts[k], (int) starts[k + 1])));
        }
        return new ConicData(maximize, rows.get(rows.size() - 1), scalars, variableOrders, cones);
    }

    private static void cut(List<Row> rows, List<Declared> declared, List<Membership> cones) {
        int start = 0;
        for (var cone : declared) {
            cones.add(new Membership(cone.kind(), rows.subList(start, start + cone.size()), cone.weights()));
            start += cone.size();
        }
    }
}
