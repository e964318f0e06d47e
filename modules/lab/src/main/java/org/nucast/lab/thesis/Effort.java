package org.nucast.lab.thesis;

import java.util.List;
import org.nucast.constellation.Catalogue;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sweep.StopRule;

/**
 * How much work goes into the figures.
 *
 * @param rates those of figure 4.12, rate 1/2 among them
 * @param curveStepDb between the points of a BER curve
 * @param designStepDb between the SNRs for which sets are designed
 * @param designEffort the designer's own measure, where 1 is its default
 */
public record Effort(StopRule rule, List<CodeRate> rates, double curveStepDb, int designStepDb, double designEffort) {
    /** Gains to about 0.07 dB. */
    public static final Effort FULL =
            new Effort(new StopRule(100, 0, 30_000_000, Double.POSITIVE_INFINITY), Catalogue.rates(), 0.25, 1, 0.5);

    /** Gains to about 0.2 dB. */
    public static final Effort QUICK = new Effort(
            new StopRule(15, 0, 5_000_000, Double.POSITIVE_INFINITY),
            List.of(CodeRate.R1_3, CodeRate.R1_2, CodeRate.R3_4),
            0.5,
            4,
            0.02);
}
