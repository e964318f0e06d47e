package org.nucast.cli.internal.constellation;

import static org.nucast.cli.internal.output.Units.format;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.shaping.biased.Bounds;
import org.nucast.shaping.biased.ErrorRates;
import org.nucast.shaping.biased.Objective;

/** The uncoded error rates of a constellation, as a table and as JSON fields. */
public final class ErrorRateReport {
    private static final double TARGET = 1e-3;

    private final Constellation source;
    private final Detection rule;
    private final ErrorRates rates;
    private final Map<String, Object> fields = new LinkedHashMap<>();

    public ErrorRateReport(Constellation source, Detection rule) {
        this.source = source;
        this.rule = rule;
        rates = new ErrorRates(source, rule);
    }

    /** With no Es/N0, gives only what the set needs for a rate of 1e-3. */
    public Map<String, Object> print(@Nullable Double snrDb, PrintWriter out) {
        List<Objective> measures = source.hasFixedLength() ? List.of(Objective.values()) : List.of(Objective.SER);
        fields.put("p0", BitBias.of(source));
        fields.put("detector", rule.toString());
        String heading = format("%s uncoded, %S detection, P(0) = %.4g", source, rule, BitBias.of(source));
        if (snrDb == null) {
            out.println(heading);
        } else {
            int neverDecided = rates.pointsNeverDecided(snrDb);
            double ebn0Db = snrDb - rates.bitsPerCellDb();
            fields.put("ebn0_db", ebn0Db);
            fields.put("points_never_decided", neverDecided);
            out.println(heading + format(", Eb/N0 %.2f dB (Es/N0 %.2f dB)", ebn0Db, snrDb));
            out.println(format("     %12s %12s %12s %12s", "exact", "lower bound", "upper bound", "union bound"));
            measures.forEach(measure -> out.println(row(measure, snrDb)));
            if (neverDecided > 0) {
                out.println(neverDecided + " of the points are never decided in this much noise");
            }
        }
        measures.forEach(measure -> out.println(threshold(measure)));
        out.flush();
        return fields;
    }

    private String row(Objective measure, double snrDb) {
        double exact = rates.exact(measure, snrDb);
        double union = rates.unionBound(measure, snrDb);
        fields.put(measure.toString(), exact);
        fields.put(measure + "_union_bound", union);
        if (measure == Objective.BER && source.size() > ErrorRates.MAX_POINTS_FOR_BER_BOUNDS) {
            return format("%S  %12.4e %12s %12s %12.4e", measure, exact, "-", "-", union);
        }
        Bounds tight = rates.tightBounds(measure, snrDb);
        fields.put(measure + "_lower_bound", tight.lower());
        fields.put(measure + "_upper_bound", tight.upper());
        return format("%S  %12.4e %12.4e %12.4e %12.4e", measure, exact, tight.lower(), tight.upper(), union);
    }

    private String threshold(Objective measure) {
        OptionalDouble snrDb = rates.snrDbFor(measure, TARGET);
        double ebn0Db = snrDb.orElse(Double.NaN) - rates.bitsPerCellDb();
        fields.put(measure + "_threshold_ebn0_db", ebn0Db);
        return snrDb.isPresent()
                ? format("%S 1e-3 needs Eb/N0 %.2f dB", measure, ebn0Db)
                : format("%S crosses 1e-3 at no Eb/N0", measure);
    }
}
