package org.nucast.shaping.rings;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.nucast.shaping.rings.RingChannel.Ring;

/** The Blahut-Arimoto algorithm with a limit on mean power, against which the cutting planes are checked. */
final class BlahutArimoto {
    /** The next probabilities, the price of power that they imply, and the information before the step, in nats. */
    record Step(double[] probability, double price, double information) {}

    private static final int MAX_STEPS = 3000;
    private static final double LEAST_GAIN = 1e-9;

    private BlahutArimoto() {}

    static RingDistribution solve(RingLimits limits, double[] radii) {
        RingChannel channel = new RingChannel(limits);
        List<Ring> rings = channel.rings(radii);
        Step last = step(channel, rings, PowerLimit.evenest(radii));
        for (int n = 0; n < MAX_STEPS; n++) {
            double before = last.information;
            last = step(channel, rings, last.probability);
            if (last.information - before < LEAST_GAIN) {
                break;
            }
        }
        return new RingDistribution(limits, radii, last.probability, last.information / Math.log(2));
    }

    static Step step(RingChannel channel, List<Ring> rings, double[] probability) {
        double[] radii = rings.stream().mapToDouble(Ring::radius).toArray();
        double[] sensitivity = channel.sensitivities(rings, probability);
        double[] logWeight = IntStream.range(0, radii.length)
                .mapToDouble(k -> Math.log(probability[k]) + sensitivity[k])
                .toArray();
        double price = PowerLimit.price(logWeight, radii);
        double information = MathArrays.linearCombination(probability, sensitivity);
        return new Step(PowerLimit.tilted(logWeight, radii, price), price, information);
    }
}
