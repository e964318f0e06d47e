package org.nucast.benchmarks;

import java.util.Random;
import org.nucast.fec.CodeRate;
import org.nucast.fec.ReedSolomon;
import org.nucast.fec.SoftLayout;
import org.nucast.fec.TurboCode;
import org.nucast.fec.TurboDecoder;
import org.nucast.fec.ViterbiDecoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** The error-correcting codes, in information bits. */
public class CodeBenchmarks extends Measured {
    private static final int BLOCKS = 64;
    private static final int BLOCK_BITS = 576;
    private static final int ITERATIONS = 8;
    private static final int SEGMENT_BITS = 2016;
    private static final int MARGIN_BITS = 108;

    private final TurboCode code = new TurboCode(BLOCK_BITS, CodeRate.R1_2);
    private final TurboDecoder turbo = new TurboDecoder(code, SoftLayout.inOrder(code.codedBits()));
    private final ViterbiDecoder viterbi =
            new ViterbiDecoder(SoftLayout.inOrder(2 * (SEGMENT_BITS + 2 * MARGIN_BITS)), MARGIN_BITS);
    private final ReedSolomon reedSolomon = new ReedSolomon();
    private final short[][] soft = softNoise(2 * (BLOCKS + 1) * SEGMENT_BITS);
    private final byte[] payload = new byte[BLOCKS * SEGMENT_BITS / 8];
    private final byte[] codeword = new byte[code.codedBits()];
    private final byte[] packet = new byte[ReedSolomon.CODEWORD_BYTES];

    @Setup
    public void fill() {
        new Random(1).nextBytes(payload);
        new Random(2).nextBytes(packet);
        ReedSolomon.encode(packet);
    }

    @Benchmark
    @OperationsPerInvocation(BLOCKS * BLOCK_BITS)
    public void turboDecodeEightIterations() {
        for (int done = 0; done < BLOCKS; done += turbo.batchSize()) {
            if (turbo.decode(soft, turbo.batchSize(), ITERATIONS, payload, 0) != 2 * ITERATIONS * turbo.batchSize()) {
                throw new IllegalStateException("a block stopped early");
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK_BITS)
    public void turboEncode() {
        code.encode(payload, 0, codeword);
    }

    @Benchmark
    @OperationsPerInvocation(BLOCKS * SEGMENT_BITS)
    public void viterbiDecode() {
        for (int done = 0; done < BLOCKS; done += viterbi.batchSize()) {
            viterbi.decode(soft, 2 * SEGMENT_BITS, viterbi.batchSize(), payload, 0);
        }
    }

    @Benchmark
    @OperationsPerInvocation(8 * ReedSolomon.DATA_BYTES)
    public int reedSolomonClean() {
        return reedSolomon.decode(packet);
    }

    @Benchmark
    @OperationsPerInvocation(8 * ReedSolomon.DATA_BYTES)
    public int reedSolomonEightErrors() {
        for (int n = 0; n < 8; n++) {
            packet[25 * n + 20] ^= 0x5A;
        }
        return reedSolomon.decode(packet);
    }
}
