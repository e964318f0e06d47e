package org.nucast.dsp.spectrum;

import java.io.IOException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.KaiserLowPass;
import org.nucast.dsp.internal.SampleStage;
import org.nucast.dsp.internal.Simd;

/**
 * Lowers the shoulders of a DVB-T-style signal at its native rate, from 30 dB to 50. The filter is flat to 0.02 dB over
 * the carriers, so that all it removes is the splatter of the steps between symbols. It adds no delay and no samples.
 */
public final class ShoulderFilter extends SampleStage {
    private static final int REACH = 39;
    private static final double ATTENUATION_DB = 55;

    /** Half the filter's transition band above the outermost carrier, in cycles per sample. */
    private static final double CUTOFF = 0.4368;

    private static final int BLOCK = 4096;
    private static final int HISTORY_FLOATS = 4 * REACH;

    private final float[] taps = new float[REACH + 1];
    private final float[] window = new float[HISTORY_FLOATS + 2 * BLOCK];
    private final float[] block = new float[2 * BLOCK];
    private int lateness = REACH;

    private ShoulderFilter(SampleSink next) {
        super(next);
        KaiserLowPass lowPass = new KaiserLowPass(CUTOFF, 2 * REACH + 0.001, ATTENUATION_DB);
        for (int t = 0; t <= REACH; t++) {
            taps[t] = (float) lowPass.at(t);
        }
    }

    /** The filter as a stage in front of {@code next}. */
    public static SampleSink into(SampleSink next) {
        return new ShoulderFilter(next);
    }

    @Override
    public void write(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; done += BLOCK) {
            int run = Math.min(BLOCK, count - done);
            System.arraycopy(iq, 2 * (offset + done), window, HISTORY_FLOATS, 2 * run);
            if (Simd.ENABLED) {
                VectorSymmetricFirKernel.filter(taps, window, block, 2 * run);
            } else {
                SymmetricFirKernel.filter(taps, window, block, 0, 2 * run);
            }
            System.arraycopy(window, 2 * run, window, 0, HISTORY_FLOATS);
            int early = Math.min(lateness, run);
            lateness -= early;
            next.write(block, early, run - early);
        }
    }

    @Override
    protected void flush() throws IOException {
        write(new float[2 * REACH], 0, REACH);
    }
}
