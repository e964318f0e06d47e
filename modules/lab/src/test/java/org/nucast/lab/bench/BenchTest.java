package org.nucast.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.lab.bench.Wiring.Noise;
import org.nucast.modem.Link;

@Timeout(300)
class BenchTest {
    private static final double RATE = 1e6;
    private static final List<BenchPlan.Entry> QAM16 = List.of(
            new BenchPlan.Entry("a", Link.builder().constellation("qam16").build()));

    private final List<BenchPoint> points = new ArrayList<>();

    /** A lossless path with a long delay, a gain, a DC offset and noise of a known level. */
    private static final class Cable implements SampleSink, SampleSource {
        private final BlockingQueue<float[]> queue = new ArrayBlockingQueue<>(100);
        private final GaussianNoise noise = new GaussianNoise(5);
        private final float gain;
        private final double noiseRms;
        private float dc;
        private float[] current = {};
        private int used;

        Cable(float gain, double noiseRms) {
            this.gain = gain;
            this.noiseRms = noiseRms;
        }

        @Override
        public void write(float[] iq, int offset, int count) throws IOException {
            try {
                queue.put(Arrays.copyOfRange(iq, 2 * offset, 2 * (offset + count)));
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        }

        @Override
        public int read(float[] iq, int offset, int count) throws IOException {
            if (used == current.length) {
                try {
                    float[] next = queue.poll(20, TimeUnit.MILLISECONDS);
                    current = next == null ? new float[0] : next;
                    used = 0;
                } catch (InterruptedException e) {
                    throw new IOException(e);
                }
            }
            int floats = Math.min(2 * count, current.length - used);
            for (int n = 0; n < floats; n++) {
                iq[2 * offset + n] = gain * current[used++] + dc;
            }
            noise.add(iq, 2 * offset, floats, noiseRms / Math.sqrt(2));
            return floats / 2;
        }

        @Override
        public boolean isLive() {
            return false;
        }

        @Override
        public void close() {}
    }

    private void run(Cable cable, Noise noise, Double... cnDb) throws IOException {
        BenchPlan plan = new BenchPlan(QAM16, List.of(cnDb), RATE, 300, 100, 0);
        Bench.run(plan, new Wiring(cable, noise, cable, () -> 0), new BenchListener() {
            @Override
            public void measured(BenchPoint point) {
                points.add(point);
            }
        });
    }

    @Test
    void setsAndMeasuresLevelsAsArithmeticSays() throws IOException {
        Cable cable = new Cable(0.5f, 0.02);
        cable.dc = 0.004f;
        run(cable, new Noise.External(), 5.5, 12.0);

        double noiseDbfs = Decibels.of(0.02 * 0.02 * Link.OCCUPIED_FRACTION);
        for (BenchPoint point : points) {
            assertThat(point.level().noiseDbfs()).isCloseTo(noiseDbfs, within(0.05));
            assertThat(point.level().cnDb()).isCloseTo(point.level().wantedCnDb(), within(0.1));
        }
        PacketErrors below = points.get(0).errors();
        assertThat(below.ber()).isBetween(0.01, 0.3);
        assertThat(below.lost()).isGreaterThan(250);
        assertThat(below.intervalsAboveQef()).isEqualTo(3);
        assertThat(points.get(1).errors()).isEqualTo(new PacketErrors(300, 0, 0, 0, 0, 0, 3, 0));
    }

    @Test
    void addsJustTheNoiseThatTheFloorLacks() throws IOException {
        run(new Cable(0.5f, 0.01), new Noise.Added(), 18.0);

        BenchPoint point = points.getFirst();
        assertThat(point.level().signalDbfs()).isCloseTo(-20, within(0.06));
        assertThat(point.level().noiseDbfs()).isCloseTo(-38, within(0.1));
        assertThat(point.merDb()).isCloseTo(18 - Link.PILOT_OVERHEAD_DB, within(0.6));
    }

    @Test
    void saysWhyALevelCannotBeSet() {
        assertThatThrownBy(() -> run(new Cable(0.5f, 0.02), new Noise.Added(), 10.0, 15.0))
                .hasMessageContaining("cannot reach 15.0 dB")
                .hasMessageContaining("it is 14.8 dB");
        assertThatThrownBy(() -> run(new Cable(0, 0.02), new Noise.Added(), 10.0))
                .hasMessageContaining("hears no signal");
        assertThat(points).isEmpty();
    }

    @Test
    void aSinkThatFailsEndsTheRunWithItsOwnMessage() {
        SampleSink broken = (_, _, _) -> {
            throw new IOException("unplugged");
        };
        assertThatThrownBy(() -> run(new Cable(1, 0), new Noise.Separate(broken), 10.0))
                .hasMessage("unplugged");
    }

    @Test
    void weakNoiseIsMadeUpForByAWeakerSignal() throws IOException {
        assertThat(new Calibration(1, 1000, 9).levelsFor(10)).isEqualTo(new Calibration.Levels(0.1, 1));
    }

    @Test
    void thresholdsInterpolateTheLogarithmOfTheBer() {
        BenchPlan.Entry other = new BenchPlan.Entry("b", QAM16.getFirst().link());
        BenchPlan plan = new BenchPlan(List.of(QAM16.getFirst(), other), List.of(10.0, 11.0), RATE, 10_000, 1, 0);
        BenchResults results = new BenchResults(plan, new Calibration(1, 1, 1));
        results.add(point(QAM16.getFirst(), 10, 2e-1));
        results.add(point(other, 10, 2e-3));
        assertThat(results.summaries().getLast().thresholdCnDb()).isNaN();

        results.add(point(QAM16.getFirst(), 11, 2e-5));
        results.add(point(other, 11, 2e-7));
        assertThat(results.summaries())
                .containsExactly(new BenchResults.Summary("a", 10.75, 0), new BenchResults.Summary("b", 10.25, 0.5));
    }

    @Test
    void aPointWithNoErrorsStandsInWithTheBoundOnItsBlocks() {
        BenchPlan plan = new BenchPlan(QAM16, List.of(10.0, 11.0), RATE, 10_000, 1, 0);
        BenchResults results = new BenchResults(plan, new Calibration(1, 1, 1));
        results.add(point(QAM16.getFirst(), 10, 2e-3));
        results.add(point(QAM16.getFirst(), 11, 0));
        // 25972 blocks of 576 bits bound the BER at 5.8e-5.
        assertThat(results.summaries().getFirst().thresholdCnDb()).isEqualTo(10.65);
    }

    private static BenchPoint point(BenchPlan.Entry entry, double cnDb, double ber) {
        PacketErrors errors = new PacketErrors(10_000, 0, 0, Math.round(ber * 14_960_000), 0, 0, 1, 0);
        return new BenchPoint(entry, new BenchPoint.Level(cnDb, cnDb, 0), errors, cnDb, 0);
    }
}
