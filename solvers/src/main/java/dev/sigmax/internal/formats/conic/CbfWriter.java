package dev.sigmax.internal.formats.conic;

import dev.sigmax.internal.formats.conic.Membership.Kind;
import dev.sigmax.internal.formats.stream.Numerals;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a program whose variables are all scalars in version 3 of the Conic Benchmark Format. */
final class CbfWriter {
    private final Writer out;

    /** A row, with the words that a line of coefficients has before its variable and after it. */
    private record Placed(String before, Row row, String after) {}

    private CbfWriter(Writer out) {
        this.out = out;
    }

    static void write(ConicData data, Writer out) throws IOException {
        var writer = new CbfWriter(out);
        var matrices = data.cones().stream()
                .filter(cone -> cone.kind() == Kind.SEMIDEFINITE)
                .toList();
        var vectors = data.cones().stream()
                .filter(cone -> cone.kind() != Kind.SEMIDEFINITE)
                .toList();
        writer.structure(data, vectors, matrices);
        writer.coefficients("OBJACOORD", List.of(new Placed("", data.objective(), "")));
        if (data.objective().constant() != 0) {
            writer.section("OBJBCOORD", Numerals.exact(data.objective().constant()), List.of());
        }
        var rows = vectors.stream().flatMap(cone -> cone.rows().stream()).toList();
        var scalars = IntStream.range(0, rows.size())
                .mapToObj(i -> new Placed(i + " ", rows.get(i), ""))
                .toList();
        writer.coefficients("ACOORD", scalars);
        writer.constants("BCOORD", scalars);
        var entries = lowerTriangles(matrices);
        writer.coefficients("HCOORD", entries);
        writer.constants("DCOORD", entries);
    }

    private void structure(ConicData data, List<Membership> vectors, List<Membership> matrices) throws IOException {
        out.write("VER\n3\n");
        var weights = new ArrayList<String>();
        var cones = new ArrayList<String>();
        int powers = 0;
        for (var cone : vectors) {
            String name = cone.kind().keyword;
            if (cone.kind() == Kind.POWER) {
                name = "@" + powers++ + ":" + name;
                weights.add(Integer.toString(cone.weights().size()));
                cone.weights().forEach(weight -> weights.add(Numerals.exact(weight)));
            }
            cones.add(name + " " + cone.rows().size());
        }
        if (powers > 0) {
            section("POWCONES", powers + " " + (weights.size() - powers), weights);
        }
        section("OBJSENSE", data.maximize() ? "MAX" : "MIN", List.of());
        section("VAR", data.scalars() + " 1", List.of(Kind.FREE.keyword + " " + data.scalars()));
        if (!matrices.isEmpty()) {
            var orders =
                    matrices.stream().map(cone -> Integer.toString(cone.shape().rows()));
            section("PSDCON", Integer.toString(matrices.size()), orders.toList());
        }
        if (!vectors.isEmpty()) {
            int rows = vectors.stream().mapToInt(cone -> cone.rows().size()).sum();
            section("CON", rows + " " + cones.size(), cones);
        }
    }

    private static List<Placed> lowerTriangles(List<Membership> matrices) {
        var entries = new ArrayList<Placed>();
        for (int k = 0; k < matrices.size(); k++) {
            var shape = matrices.get(k).shape();
            for (int r = 0; r < shape.size(); r++) {
                var row = matrices.get(k).rows().get(r);
                if (row.count() > 0 || row.constant() != 0) {
                    entries.add(new Placed(k + " ", row, shape.column(r) + " " + shape.row(r) + " "));
                }
            }
        }
        return entries;
    }

    private void coefficients(String keyword, List<Placed> rows) throws IOException {
        long count = rows.stream().mapToLong(one -> one.row().count()).sum();
        if (count > 0) {
            section(keyword, Long.toString(count), List.of());
        }
        for (var one : rows) {
            var row = one.row();
            for (int k = 0; k < row.count(); k++) {
                out.write(one.before() + row.columns()[k] + " " + one.after() + Numerals.exact(row.values()[k]) + "\n");
            }
        }
    }

    private void constants(String keyword, List<Placed> rows) throws IOException {
        var lines = rows.stream()
                .filter(one -> one.row().constant() != 0)
                .map(one ->
                        one.before() + one.after() + Numerals.exact(one.row().constant()))
                .toList();
        if (!lines.isEmpty()) {
            section(keyword, Integer.toString(lines.size()), lines);
        }
    }

    private void section(String keyword, String header, List<String> lines) throws IOException {
        out.write("\n" + keyword + "\n" + header + "\n");
        for (String line : lines) {
            out.write(line + "\n");
        }
    }
}
