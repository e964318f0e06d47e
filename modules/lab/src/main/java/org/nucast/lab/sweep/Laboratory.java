package org.nucast.lab.sweep;

import java.io.IOException;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.sim.Simulation;

/**
 * Measures curves. Their counts follow from the scenario, the seed and the stop rule, whatever the engine.
 *
 * @param targetBer the BER at which thresholds are read
 */
public record Laboratory(
        Engine engine, SavedResults saved, SweepListener listener, long seed, StopRule rule, double targetBer) {
    public Laboratory {
        if (!(targetBer >= 1e-15 && targetBer <= 0.25)) {
            throw new InvalidInputException("the target BER must lie between 1e-15 and 0.25, not " + targetBer);
        }
    }

    /** With seed 1, the default stop rule and thresholds at QEF; saves nothing and tells nobody. */
    public Laboratory(Engine engine) {
        this(engine, SavedResults.inMemory(), new SweepListener() {}, 1, StopRule.DEFAULT, Threshold.QEF_BER);
    }

    public Laboratory with(StopRule otherRule) {
        return new Laboratory(engine, saved, listener, seed, otherRule, targetBer);
    }

    public Curve sweep(Contender contender, SnrGrid grid) throws IOException {
        Simulation simulation = begin(contender);
        Meter meter = new Meter(this, contender.scenario(), simulation);
        try {
            for (double decibels : grid.decibels()) {
                meter.measure(grid.unit().toSnr(decibels, simulation));
            }
        } catch (Meter.Stopped e) {
            // The finished points stand.
        }
        return meter.curve(contender);
    }

    /** Finds the threshold, starting from the Shannon limit. */
    public Curve search(Contender contender) throws IOException {
        Simulation simulation = begin(contender);
        double shannonDb = Decibels.of(Math.pow(2, simulation.bitsPerCell(20)) - 1);
        Meter meter = new Meter(this, contender.scenario(), simulation);
        try {
            new ThresholdSearch(meter, targetBer).from(Math.ceil(shannonDb));
        } catch (Meter.Stopped e) {
            // The finished points stand.
        }
        return meter.curve(contender);
    }

    private Simulation begin(Contender contender) {
        listener.curveBegins(contender);
        return contender.scenario().scheme().newSimulation();
    }
}
