package org.nucast.constellation;

import static org.nucast.constellation.internal.SpreadsheetText.quote;

import java.util.List;
import java.util.stream.IntStream;
import org.nucast.dsp.internal.run.Warnings;

/**
 * Which column of a constellation file holds what, by their headings or else by their content.
 *
 * @param q {@link #NONE} if the column {@code i} holds whole points
 */
record CsvColumns(int label, int i, int q, int probability) {
    static final int NONE = -1;

    /** The usual headings, most telling first. */
    private static final List<String> LABEL = List.of("label", "labels", "bits", "binary", "code", "symbol", "index");

    private static final List<String> I = List.of("i", "re", "real", "inphase", "in-phase", "in_phase", "x");
    private static final List<String> Q = List.of("q", "im", "imag", "imaginary", "quadrature", "y");
    private static final List<String> POINT =
            List.of("point", "points", "complex", "iq", "constellation", "value", "symbol");
    private static final List<String> PROBABILITY =
            List.of("probability", "probabilities", "prob", "probs", "pmf", "prior", "p");

    static boolean namesPoints(List<String> header) {
        return (find(header, I) != NONE && find(header, Q) != NONE)
                || (header.size() > 1
                        && find(header, POINT) != NONE
                        && find(header, I) == NONE
                        && find(header, Q) == NONE);
    }

    static CsvColumns of(PointRows table) {
        return table.header().isEmpty() ? byContent(table) : byHeadings(table);
    }

    private static int find(List<String> header, List<String> names) {
        return names.stream()
                .mapToInt(header::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(NONE);
    }

    private static CsvColumns byHeadings(PointRows table) {
        List<String> header = table.header();
        int q = find(header, Q);
        int i = find(header, q == NONE ? POINT : I);
        if (q == NONE && table.column(i).stream().noneMatch(CsvNumbers::isComplex)) {
            throw table.error(
                    table.headerLine(), "the header row names no columns i and q, nor one of complex numbers");
        }
        int label = find(
                header,
                LABEL.stream().filter(name -> !name.equals(header.get(i))).toList());
        CsvColumns columns = new CsvColumns(
                label != NONE ? label : labelsBefore(table, q == NONE ? i : Math.min(i, q)),
                i,
                q,
                find(header, PROBABILITY));
        for (int n = 0; n < header.size(); n++) {
            columns.check(table, n);
        }
        return columns;
    }

    /** Labels under a heading of their own. A column with no heading at all is pandas' count of the rows. */
    private static int labelsBefore(PointRows table, int points) {
        int column = points - 1;
        String heading = column < 0 ? "" : table.header().get(column);
        if (heading.isEmpty() || PROBABILITY.contains(heading) || !CsvLabels.couldBe(table.column(column))) {
            return NONE;
        }
        Warnings.warn(table.name() + ": the column " + quote(heading) + " is taken for the labels");
        return column;
    }

    /** Other columns are ignored, but none in silence that could be meant for the probabilities. */
    private void check(PointRows table, int column) {
        String heading = table.header().get(column);
        List<String> cells = table.column(column);
        if (List.of(label, i, q, probability).contains(column)) {
            if (table.header().lastIndexOf(heading) != column) {
                throw table.error(table.headerLine(), "the column " + quote(heading) + " appears twice");
            }
        } else if (probability == NONE && heading.startsWith("prob")) {
            throw table.error(table.headerLine(), "the column " + quote(heading) + " is unknown; call it probability");
        } else if (probability == NONE
                && areWeights(cells)
                && !((heading.isEmpty() || LABEL.contains(heading)) && CsvLabels.areNumbering(cells))) {
            Warnings.warn(table.name() + ": the column " + quote(heading)
                    + " is ignored; if it holds the points' probabilities, call it probability");
        }
    }

    private static boolean areWeights(List<String> cells) {
        return cells.stream().allMatch(cell -> CsvNumbers.valueOf(cell.replaceFirst("\\s*%$", "")) >= 0);
    }

    /** A label may come before a point, a row number before that, and a probability after it. */
    private static CsvColumns byContent(PointRows table) {
        int width = table.width();
        int complex = IntStream.range(0, width)
                .filter(n -> table.column(n).stream().anyMatch(CsvNumbers::isComplex))
                .findFirst()
                .orElse(width == 1 ? 0 : NONE);
        int i = complex;
        if (complex == NONE) {
            i = 0;
            while (i < Math.min(2, width - 2) && CsvLabels.couldBe(table.column(i))) {
                i++;
            }
        }
        int after = complex == NONE ? i + 2 : i + 1;
        if (i > 2 || width > after + 1 || (width > after && !areWeights(table.column(after)))) {
            throw table.error(
                    table.rows().getFirst().line(),
                    "there is no header row to say what these " + width + " columns are; add one with label, i and q");
        }
        if (width > after) {
            Warnings.warn(table.name() + " has no header row, so its last column is taken for the probabilities");
        } else if (width == 1 && table.column(0).stream().allMatch(CsvNumbers::isReal)) {
            Warnings.warn(table.name() + " has one real number for each point, so Q is taken to be zero");
        }
        return new CsvColumns(i - 1, i, complex == NONE ? i + 1 : NONE, width > after ? after : NONE);
    }
}
