package org.nucast.lab.sweep;

import java.util.Map;
import org.nucast.lab.sim.Interval;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Tally;
import org.nucast.modem.Link;

/**
 * What was counted at one SNR.
 *
 * @param seconds of wall time, earlier runs included
 * @param details the simulation's own figures
 */
public record Point(double snrDb, double ebn0Db, Tally tally, Stop stop, double seconds, Map<String, Double> details) {
    public double decibels(SnrUnit unit) {
        return switch (unit) {
            case ES_N0 -> snrDb;
            case EB_N0 -> ebn0Db;
            case C_N -> snrDb + Link.PILOT_OVERHEAD_DB;
        };
    }

    /** The BER, or its upper bound if there was no error. */
    public double berOrBound() {
        return hasErrors() ? tally.ber().rate() : interval().high();
    }

    public boolean hasErrors() {
        return tally.ber().errors() > 0;
    }

    public Interval interval() {
        return tally.interval(Measure.BER);
    }
}
