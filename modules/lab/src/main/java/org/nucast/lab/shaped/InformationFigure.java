package org.nucast.lab.shaped;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.CrossQam;
import org.nucast.dsp.Decibels;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import org.nucast.shaping.rings.RingDesign;
import org.nucast.shaping.rings.RingDistribution;

/** Figure 3-1 of Ozaydin 2022: what ring designs of each size can carry at 6 dB, beside QAM and the capacity. */
final class InformationFigure {
    private static final int MOST_POINTS = 128;

    private InformationFigure() {}

    static Plot plot() {
        RingDistribution rings = RingDistribution.ofPaperAtLowSnr();
        double snrDb = rings.limits().snrDb();
        double[] sizes = IntStream.rangeClosed(RingDesign.MIN_POINTS + 2, MOST_POINTS)
                .asDoubleStream()
                .toArray();
        double[] shaped = Arrays.stream(sizes)
                .mapToObj(size -> RingDesign.of(rings, (int) size))
                .mapToDouble(design -> information(design.constellation(), snrDb + Decibels.of(design.power())))
                .toArray();
        List<Constellation> qams =
                IntStream.rangeClosed(3, 7).mapToObj(CrossQam::withBits).toList();
        double[] qamSizes = qams.stream().mapToDouble(Constellation::size).toArray();
        double[] qamBits =
                qams.stream().mapToDouble(qam -> information(qam, snrDb)).toArray();
        double[] capacity = {rings.bits(), rings.bits()};
        return new Plot(
                        "Six rings at 6 dB, after Huffman shaping",
                        Axis.linear("Points"),
                        Axis.linear("Mutual information (bit)"))
                .add(Series.line("ring design", sizes, shaped))
                .add(Series.curve("QAM", qamSizes, qamBits))
                .add(Series.line("capacity of the rings", new double[] {sizes[0], MOST_POINTS}, capacity)
                        .dashed());
    }

    private static double information(Constellation points, double snrDb) {
        return Capacity.of(points, snrDb, Fading.NONE).cm();
    }
}
