package org.nucast.lab.bench;

import java.io.IOException;
import org.nucast.lab.bench.BenchPoint.Level;
import org.nucast.lab.bench.Calibration.Levels;
import org.nucast.lab.bench.Feeder.Programme;
import org.nucast.modem.Link;
import org.nucast.modem.Receiver;
import org.nucast.modem.Transmitter;

/**
 * The method of Karimian's thesis, sections 5.2 to 5.4: measure signal and noise separately, fix their levels, and
 * send a known sequence with one constellation after another.
 */
public final class Bench {
    private static final int SETTLING_FRAMES = 2;

    /** Frames to wait for the sequence to be found, and at the end for the packets that are still being decoded. */
    private static final int SPARE_FRAMES = 24;

    /** A source must raise the floor by this share to count as heard; less could be the floor's own drift. */
    private static final double AUDIBLE = 0.05;

    private final BenchPlan plan;
    private final Wiring wiring;
    private final BenchListener listener;
    private final Rig rig;
    private int sequences;

    private Bench(BenchPlan plan, Wiring wiring, BenchListener listener, Rig rig) {
        this.plan = plan;
        this.wiring = wiring;
        this.listener = listener;
        this.rig = rig;
    }

    /** Compiles the kernels. Call it before opening live endpoints. */
    public static void warmUp(BenchPlan plan) {
        plan.entries().forEach(entry -> Transmitter.warmUp(entry.link()));
        Receiver.warmUp();
    }

    /** Measures every point of the plan, and closes the endpoints whatever happens. */
    public static void run(BenchPlan plan, Wiring wiring, BenchListener listener) throws IOException {
        try (Rig rig = new Rig(wiring, Math.round(plan.settleSeconds() * plan.sampleRate()))) {
            new Bench(plan, wiring, listener, rig).measureAll();
        }
    }

    private void measureAll() throws IOException {
        Calibration calibration = calibrate();
        listener.calibrated(calibration);
        // Better to hear now than an hour from now that the highest level is out of reach.
        for (double cnDb : plan.cnDb()) {
            var _ = calibration.levelsFor(cnDb);
        }
        for (double cnDb : plan.cnDb()) {
            Levels levels = calibration.levelsFor(cnDb);
            double signal = signalPower(levels.signal()) - calibration.floor();
            Level level = Level.of(cnDb, signal, noisePower(levels.noise()));
            for (BenchPlan.Entry entry : plan.entries()) {
                listener.measured(measure(entry, levels, level));
            }
        }
    }

    private Calibration calibrate() throws IOException {
        double floor = noisePower(0);
        double signal = signalPower(1) - floor;
        requireHeard("signal", signal > AUDIBLE * floor);
        if (wiring.noise() instanceof Wiring.Noise.External) {
            requireHeard("external noise", floor > 0);
            return new Calibration(floor, signal, 0);
        }
        double noise = noisePower(1) - floor;
        requireHeard("noise", noise > AUDIBLE * floor);
        return new Calibration(floor, signal, noise);
    }

    private static void requireHeard(String what, boolean heard) throws IOException {
        if (!heard) {
            throw new IOException("the receiver hears no " + what + ": check the cables, frequencies and gains");
        }
    }

    /** Every link has the same mean power, so the first stands for all. */
    private double signalPower(double level) throws IOException {
        rig.play(new Programme(plan.entries().getFirst().link(), new KnownSequence(++sequences), level, 0));
        return BandPower.measure(rig);
    }

    private double noisePower(double level) throws IOException {
        rig.play(Programme.noise(level));
        return BandPower.measure(rig);
    }

    /** Each point has a new receiver, which knows nothing of the link or of the points before. */
    private BenchPoint measure(BenchPlan.Entry entry, Levels levels, Level level) throws IOException {
        Link link = entry.link();
        double packetsPerFrame = entry.packetsPerFrame();
        int skipped = (int) Math.ceil(SETTLING_FRAMES * packetsPerFrame);
        KnownSequence sequence = new KnownSequence(++sequences);
        PacketCounter counter = new PacketCounter(sequence, skipped, plan.packets(), plan.intervalPackets());

        Receiver receiver = listener.receiver(Receiver.builder().sampleRate(plan.sampleRate()), counter);
        long faults;
        double merDb;
        try (receiver) {
            rig.play(new Programme(link, sequence, levels.signal(), levels.noise()));
            long faultsBefore = wiring.faults().getAsLong();
            for (int frame = 0; frame < SPARE_FRAMES + link.interleavedFrames() && !counter.isLocked(); frame++) {
                rig.pass(link.samplesPerFrame(), receiver);
            }
            double frames = counter.isLocked()
                    ? (skipped + plan.packets()) / packetsPerFrame + SPARE_FRAMES + link.interleavedFrames()
                    : 0;
            for (int frame = 0; frame < frames && !counter.isComplete(); frame++) {
                rig.pass(link.samplesPerFrame(), receiver);
            }
            faults = wiring.faults().getAsLong() - faultsBefore;
            merDb = counter.isLocked() ? receiver.status().meanMerDb() : Double.NaN;
        }
        return new BenchPoint(entry, level, counter.errors(), merDb, faults);
    }
}
