package dev.sigmax.internal.formats.table;

import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of a table. It keeps one byte for each cell, and splits its text again when the cells are wanted. */
public final class Row {
    private static final Cell.Kind[] KINDS = Cell.Kind.values();

    /** A row with more cells than this is too slow to split again for its labels. */
    private static final int WIDE = 16;

    private static final int LEADING_CELLS = 2;

    private final int number;
    private final Supplier<List<Cell>> cells;
    private final boolean startsLikeComment;
    private byte @Nullable [] kinds;

    /** The first cells, which hold the labels and are looked at far more often than the others. */
    private List<Cell> lead = List.of();

    /** In a wide row, how many cells there are of each kind. */
    private int @Nullable [] tallies;

    /** Row or line {@code number}, from 1. One that starts like a comment may still be data. */
    public Row(int number, Supplier<List<Cell>> cells, boolean startsLikeComment) {
        this.number = number;
        this.cells = cells;
        this.startsLikeComment = startsLikeComment;
    }

    public int number() {
        return number;
    }

    public boolean startsLikeComment() {
        return startsLikeComment;
    }

    public List<Cell> cells() {
        return cells.get();
    }

    public Cell cell(int j) {
        return at(j < lead.size() ? lead : cells(), j);
    }

    /** Cell j, or an empty one outside the row. */
    public static Cell at(List<Cell> cells, int j) {
        return j >= 0 && j < cells.size() ? cells.get(j) : Cell.EMPTY;
    }

    // The ordinals never leave this object.
    @SuppressWarnings("EnumOrdinal")
    private byte[] kinds() {
        if (kinds == null) {
            var all = cells();
            var found = new byte[all.size()];
            for (int j = 0; j < found.length; j++) {
                found[j] = (byte) all.get(j).kind().ordinal();
            }
            kinds = found;
            if (all.size() > WIDE) {
                lead = List.copyOf(all.subList(0, LEADING_CELLS));
                tallies = new int[KINDS.length];
                for (byte kind : found) {
                    tallies[kind]++;
                }
            }
        }
        return kinds;
    }

    /** The number of cells, blank ones included. */
    public int size() {
        return kinds().length;
    }

    public Cell.Kind kind(int j) {
        return j >= 0 && j < size() ? KINDS[kinds()[j]] : Cell.Kind.BLANK;
    }

    public boolean isBlank(int j) {
        return kind(j) == Cell.Kind.BLANK;
    }

    /** The first cell that is not blank, or the size. */
    public int start() {
        int j = 0;
        while (j < size() && isBlank(j)) {
            j++;
        }
        return j;
    }

    /** The place after the last cell that is not blank. */
    public int end() {
        int j = size();
        while (j > 0 && isBlank(j - 1)) {
            j--;
        }
        return j;
    }

    /** The number of cells from {@code first} on whose kind passes a test. */
    public int count(int first, Predicate<Cell.Kind> test) {
        int count = 0;
        var all = kinds();
        if (tallies != null) {
            for (int k = 0; k < KINDS.length; k++) {
                count += test.test(KINDS[k]) ? tallies[k] : 0;
            }
            for (int j = 0; j < Math.min(first, all.length); j++) {
                count -= test.test(KINDS[all[j]]) ? 1 : 0;
            }
            return count;
        }
        for (int j = first; j < all.length; j++) {
            count += test.test(KINDS[all[j]]) ? 1 : 0;
        }
        return count;
    }

    public int filled() {
        return count(0, kind -> kind != Cell.Kind.BLANK);
    }

    public int numbers() {
        return count(0, Cell.Kind::isNumber);
    }

    public int texts(int first) {
        return count(first, kind -> kind == Cell.Kind.TEXT);
    }

    /** The number of its numbers that are not written as whole ones. */
    int fractions() {
        var all = cells();
        return (int) IntStream.range(0, size())
                .filter(j -> kind(j).isNumber() && !Numerals.isWhole(all.get(j).text()))
                .count();
    }

    /** Whether it has values, and no text except in its first filled cell. */
    public boolean looksLikeData() {
        return texts(start() + 1) == 0 && filled() > texts(0);
    }

    /** Whether it has no number, and nothing or a dash in two columns, as a row of units has under columns of names. */
    public boolean isUnits(int first, int second) {
        return numbers() == 0
                && Stream.of(cell(first), cell(second))
                        .allMatch(cell -> cell.text().matches("[-–—]*"));
    }

    /** Whether it holds dashes alone, as a row of units does where there are none. */
    boolean isDashes() {
        return numbers() == 0 && cells().stream().allMatch(cell -> cell.text().matches("[-–—]*"));
    }

    /** The start of the row, for a message. */
    public String quoted() {
        return Source.quote(cells().stream()
                .map(Cell::text)
                .collect(Collectors.joining(" "))
                .strip());
    }
}
