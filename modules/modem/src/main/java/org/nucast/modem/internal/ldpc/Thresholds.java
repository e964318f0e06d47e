package org.nucast.modem.internal.ldpc;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.nucast.dsp.Decibels;
import org.nucast.fec.CodeRate;

/**
 * The measured Es/N0 from which an ideal receiver loses no block on a Gaussian channel. The table has a row for each set
 * of the catalogue at each rate, and for the {@link #measuredGrades}; the lab's {@code LdpcThresholds} makes it.
 */
public final class Thresholds {
    /** The gap to Shannon's limit changes slowly, so grades this far apart tell it for those between. */
    private static final int GRADE_STEP = 40;

    private static final Map<String, Double> ROWS = load();
    private static final NavigableSet<Integer> MEASURED = measured();

    private Thresholds() {}

    private static Map<String, Double> load() {
        try (InputStream in = Objects.requireNonNull(Thresholds.class.getResourceAsStream("thresholds.txt"))) {
            Map<String, Double> rows = new HashMap<>();
            for (String line : new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList()) {
                if (!line.startsWith("#")) {
                    int last = line.lastIndexOf(' ');
                    rows.put(line.substring(0, last), Double.valueOf(line.substring(last + 1)));
                }
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static NavigableSet<Integer> measured() {
        NavigableSet<Integer> numbers = new TreeSet<>(List.of(Grade.HIGHEST));
        for (int number = Grade.LOWEST; number < Grade.HIGHEST; number += GRADE_STEP) {
            numbers.add(number);
        }
        for (Grade.Span span : Grade.SPANS) {
            numbers.add(span.first());
            numbers.add(Math.max(Grade.LOWEST, span.first() - 1));
        }
        return numbers;
    }

    /** Both ends of every span of grades, and some between. */
    public static List<Grade> measuredGrades() {
        return MEASURED.stream().map(Grade::new).toList();
    }

    public static String key(Grade grade) {
        return "grade " + grade.number();
    }

    public static String key(String constellation, CodeRate rate) {
        return constellation + " " + rate;
    }

    /** The least Es/N0 at which any code could carry so much. */
    public static double shannonDb(double bitsPerCell) {
        return Decibels.of(Math.pow(2, bitsPerCell) - 1);
    }

    static OptionalDouble of(String constellation, CodeRate rate) {
        Double decibels = ROWS.get(key(constellation, rate));
        return decibels == null ? OptionalDouble.empty() : OptionalDouble.of(decibels);
    }

    static double of(Grade grade) {
        int below = Objects.requireNonNull(MEASURED.floor(grade.number()));
        int above = Objects.requireNonNull(MEASURED.ceiling(grade.number()));
        double share = above == below ? 0 : (double) (grade.number() - below) / (above - below);
        return shannonDb(grade.bitsPerCell()) + (1 - share) * gapDb(new Grade(below)) + share * gapDb(new Grade(above));
    }

    private static double gapDb(Grade measured) {
        return Objects.requireNonNull(ROWS.get(key(measured))) - shannonDb(measured.bitsPerCell());
    }
}
