package org.nucast.modem.internal.combining;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.SampleSink;
import org.nucast.modem.AntennaStatus;
import org.nucast.modem.FftSize;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.detection.CellNoise;
import org.nucast.modem.internal.frontend.ChannelPicture;
import org.nucast.modem.internal.frontend.Conditions;
import org.nucast.modem.internal.frontend.Crew;
import org.nucast.modem.internal.frontend.FrameSink;
import org.nucast.modem.internal.frontend.FrontEnd;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;

/** One of a {@link Combiner}'s inputs: a front end of its own, the frames that wait behind it, and its figures. */
final class Antenna implements SampleSink, FrameSink {
    /** The level is that of every so manyth sample, over about so many. */
    private static final int LEVEL_STRIDE = 61;

    private static final int LEVEL_MEMORY = 1 << 13;
    private static final int MER_FRAMES = 3;

    final Deque<Reception> waiting = new ArrayDeque<>();

    /** Samples so far, and those of the other antenna when the latest came. */
    long position;

    long otherPosition;

    /** Added to the numbers of its frames, so that they agree with the other's. */
    long shift;

    /** That of its latest frame. */
    long latestNumber = Long.MIN_VALUE;

    LockStage stage = LockStage.NONE;

    @Nullable
    Tuning glimpse;

    Conditions conditions = Conditions.NONE;
    boolean ended;
    boolean foreign;

    /** It was waited for in vain, and has found nothing since. */
    boolean absent;

    private final Combiner combiner;
    private final FrameSink out;
    private final FrontEnd frontEnd;
    private double power;
    private double recentNoise = Double.NaN;
    private double noiseSum;
    private long symbols;

    Antenna(Combiner combiner, FrameSink out, Crew crew) {
        frontEnd = new FrontEnd(this, crew);
        this.combiner = combiner;
        this.out = out;
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int n = Math.floorMod(-position, LEVEL_STRIDE); n < count; n += LEVEL_STRIDE) {
            float i = iq[2 * (offset + n)];
            float q = iq[2 * (offset + n) + 1];
            long seen = Math.min((position + n) / LEVEL_STRIDE + 1, LEVEL_MEMORY);
            power += Float.isFinite(i * i + q * q) ? (i * i + q * q - power) / (double) seen : 0;
        }
        position += count;
        otherPosition = combiner.otherThan(this).position;
        frontEnd.write(iq, offset, count);
        combiner.release();
    }

    /** Works through what is left; the other antenna goes on alone. */
    @Override
    public void close() throws IOException {
        if (!ended) {
            frontEnd.close();
            ended = true;
            combiner.release();
        }
    }

    AntennaStatus status() {
        return new AntennaStatus(
                Decibels.of(power), -Decibels.of(recentNoise), -Decibels.of(noiseSum / (double) symbols), foreign);
    }

    boolean isLocked() {
        return stage.compareTo(LockStage.FRAME) >= 0 && !ended;
    }

    void renumber(long by) {
        shift += by;
        latestNumber += by;
        waiting.forEach(reception -> reception.frame().number += by);
    }

    @Override
    public void searching(LockStage reached, @Nullable Tuning tuning) throws IOException {
        stage = reached;
        glimpse = tuning;
        recentNoise = Double.NaN;
        combiner.searching();
    }

    @Override
    public void met(Conditions lately) {
        conditions = lately;
        combiner.report();
    }

    @Override
    public void expect(Tps signalling, Tuning tuning) {
        stage = LockStage.FRAME;
        absent = false;
        out.expect(signalling, tuning);
    }

    @Override
    public boolean isScrambled(Tps signalling) {
        return out.isScrambled(signalling);
    }

    @Override
    public Frame emptyFrame(FftSize fft, Mimo mimo) throws IOException {
        return out.emptyFrame(fft, mimo);
    }

    @Override
    public void accept(Frame frame, ChannelPicture picture, Tuning tuning) throws IOException {
        double noise = CellNoise.atAntenna(frame);
        recentNoise = Double.isNaN(recentNoise) ? noise : recentNoise + (noise - recentNoise) / MER_FRAMES;
        noiseSum += noise * frame.heard.cardinality();
        symbols += frame.heard.cardinality();
        frame.number += shift;
        latestNumber = frame.number;
        combiner.accept(this, new Reception(frame, picture.kept(), tuning, noise, combiner.positions()));
    }
}
