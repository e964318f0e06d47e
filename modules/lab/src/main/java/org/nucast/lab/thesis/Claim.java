package org.nucast.lab.thesis;

import java.io.IOException;
import java.util.List;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.shaping.Fading;

/**
 * A gain that the thesis states, beside what is measured here.
 *
 * @param source where the thesis says so
 * @param claimedDb NaN where it gives no figure
 */
public record Claim(String subject, String source, double claimedDb, Gain awgn, Gain rayleigh) {
    /** A gain, and half the width of its 95 % interval. */
    public record Gain(double decibels, double margin) {}

    private record Statement(CodeRate rate, String better, String worse, String source, double decibels) {}

    private static final List<Statement> STATEMENTS = List.of(
            new Statement(CodeRate.R1_2, "nuq64-2d", "qam64", "chapter 6", 0.65),
            new Statement(CodeRate.R1_2, "nuq256-2d", "qam256", "chapter 6", 0.8),
            new Statement(CodeRate.R1_3, "nuq256-1d", "qam256", "figure 4.4", 0.8),
            new Statement(CodeRate.R1_3, "nuq64-2d", "qam64", "figure 4.9", 0.6),
            new Statement(CodeRate.R1_3, "nuq64-2d", CurveFigures.THESIS_1D.name(), "figure 4.9", 0.5),
            new Statement(CodeRate.R3_4, "nuq64-2d", "nuq64-1d", "figure 4.10", 0),
            new Statement(CodeRate.R1_3, CurveFigures.THESIS_1D.name(), "qam64", "figure 4.3", Double.NaN),
            new Statement(
                    CodeRate.R1_3,
                    CurveFigures.THESIS_MOD.name(),
                    CurveFigures.THESIS_1D.name(),
                    "figure 4.3",
                    Double.NaN),
            new Statement(CodeRate.R1_2, "nuq64-fading", "qam64", "chapter 6", 0.65),
            new Statement(CodeRate.R1_2, "nuq256-fading", "qam256", "chapter 6", 0.8),
            new Statement(CodeRate.R1_3, "nuq256-fading", "qam256", "figure 4.4", 0.8),
            new Statement(CodeRate.R1_3, "nuq64-fading", "qam64", "figure 4.9", 0.6));

    static List<Claim> measureAll(Experiments experiments) throws IOException {
        Claim[] claims = new Claim[STATEMENTS.size()];
        for (int n = 0; n < claims.length; n++) {
            Statement statement = STATEMENTS.get(n);
            claims[n] = new Claim(
                    statement.better() + " over " + statement.worse() + ", rate " + statement.rate(),
                    statement.source(),
                    statement.decibels(),
                    gain(experiments, statement, Fading.NONE),
                    gain(experiments, statement, Fading.RAYLEIGH));
        }
        return List.of(claims);
    }

    private static Gain gain(Experiments experiments, Statement statement, Fading fading) throws IOException {
        CodeRate rate = statement.rate();
        Curve better = experiments.threshold(set(statement.better(), rate), rate, fading);
        Curve worse = experiments.threshold(set(statement.worse(), rate), rate, fading);
        return new Gain(better.gainOver(worse, SnrUnit.ES_N0), better.gainMarginDb(worse));
    }

    private static Constellation set(String name, CodeRate rate) {
        return List.of(CurveFigures.THESIS_1D, CurveFigures.THESIS_MOD).stream()
                .filter(set -> set.name().equals(name))
                .findFirst()
                .orElseGet(() -> Catalogue.get(name, rate));
    }
}
