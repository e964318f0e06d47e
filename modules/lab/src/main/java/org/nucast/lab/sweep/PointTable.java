package org.nucast.lab.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;

/** A constellation as plain data, which can travel to another machine. */
public record PointTable(String name, List<Row> rows, List<Integer> placement) implements Serializable {
    /** One point. */
    public record Row(String label, double i, double q, double probability) implements Serializable {}

    public static PointTable of(Constellation set) {
        List<Row> rows = IntStream.range(0, set.size())
                .mapToObj(n -> new Row(set.label(n), set.i(n), set.q(n), set.probability(n)))
                .toList();
        return new PointTable(set.name(), rows, set.placement());
    }

    public Constellation toConstellation() {
        List<String> labels = rows.stream().map(Row::label).toList();
        Constellation set = Constellation.of(name, labels, column(Row::i), column(Row::q), column(Row::probability));
        return placement.isEmpty() ? set : set.withPlacement(placement);
    }

    private double[] column(ToDoubleFunction<Row> value) {
        return rows.stream().mapToDouble(value).toArray();
    }
}
