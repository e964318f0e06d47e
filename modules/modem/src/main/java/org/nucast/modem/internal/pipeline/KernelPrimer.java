package org.nucast.modem.internal.pipeline;

import java.util.List;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.dsp.internal.Simd;
import org.nucast.fec.CodeRate;
import org.nucast.fec.SoftLayout;
import org.nucast.fec.TurboCode;
import org.nucast.fec.TurboDecoder;
import org.nucast.fec.internal.LaneBuffer;

/** Runs vector kernels on zeros, just long enough for the launcher's settings to have them compiled. */
public final class KernelPrimer {
    /** An odd power of two, which takes the same passes of the FFT as a symbol does. */
    private static final int LENGTH = 128;

    private static final int CALLS = 48;

    private KernelPrimer() {}

    /** It takes longest to compile, so it is worth starting before the constellation has been loaded. */
    public static void turboDecoder() {
        TurboCode code = new TurboCode(576, CodeRate.R1_2);
        new TurboDecoder(code, SoftLayout.inOrder(code.codedBits()))
                .decode(new short[1][code.codedBits()], 1, 1, new byte[code.blockBits() / 8], 0);
    }

    public static void transmitter() {
        Fft fft = new Fft(LENGTH);
        Planar symbol = new Planar(LENGTH);
        float[] iq = new float[2 * LENGTH];
        for (int n = 0; n < CALLS; n++) {
            fft.inverse(symbol.re(), symbol.im());
            PlanarKernel.best().merge(symbol, 1, iq, 0);
        }
    }

    public static void receiver() {
        PlanarKernel kernel = PlanarKernel.best();
        Fft fft = new Fft(LENGTH);
        Planar in = new Planar(LENGTH);
        Planar out = new Planar(LENGTH);
        float[] iq = new float[2 * LENGTH];
        float[] power = new float[LENGTH];
        float[] taps = new float[PlanarKernel.GRAIN];
        Planar[] terms = {in};
        double[] moments = new double[PlanarKernel.MOMENTS];
        PlanarKernel.Correction correction = new PlanarKernel.Correction(0, 0, 1, 0);
        LaneBuffer lanes = new LaneBuffer(SoftLayout.inOrder(LENGTH), Simd.ENABLED);
        short[][] soft = new short[1][LENGTH];
        List<Runnable> inOrderOfNeed = List.of(
                () -> kernel.allFinite(iq, 0, iq.length - 1),
                () -> kernel.split(iq, 0, out, 0, LENGTH - 1),
                () -> fft.forward(out.re(), out.im()),
                () -> kernel.moments(in, 0, LENGTH, moments),
                () -> kernel.peakPower(in, 0, LENGTH),
                () -> kernel.mix(in, 0, correction, in, out),
                () -> kernel.addPower(in, 1, power),
                () -> kernel.correlate(in, out, power),
                () -> kernel.filter(in, 0, taps, out, 0),
                () -> kernel.weightedSum(terms, taps, 1, out),
                () -> kernel.divide(out, in, 1, 0, power, 1, power),
                // The turbo and Viterbi decoders both start with this.
                () -> lanes.load(soft, 0, 1));
        for (Runnable call : inOrderOfNeed) {
            for (int n = 0; n < CALLS; n++) {
                call.run();
            }
        }
    }
}
