package org.nucast.lab.sim;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Cells;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.FourStateCode;
import org.nucast.fec.HuffmanCode;

/**
 * The baseline of Moore's chapter 5: blocks of biased bits under a Huffman code for four bits at a time, the (5,7)
 * convolutional code with no tail, and BPSK. As there, the receiver knows where each block's cells end.
 *
 * <p>A corrupted run reaches from the first word that a Viterbi error touches to the end of its block, since the
 * Huffman decoder may have lost its place from there on.
 */
public final class TandemSimulation implements Simulation {
    public static final int MAX_BLOCK_BITS = 1_000_000;

    private static final int WORD_BITS = 4;
    private static final int BITS_PER_UNIT = 200_000;
    private static final String RUNS = "corrupted_runs";
    private static final String RUN_BITS = "corrupted_run_bits";

    private final double p0;
    private final int blockBits;
    private final PointSource source;
    private final HuffmanCode huffman;
    private final FourStateCode convolutional;
    private final int[] words;
    private final int[] decodedWords;
    private final byte[] compressed;
    private final byte[] decoded;
    private final byte[] coded;
    private final Cells cells;
    private final float[] llrs;

    /** For blocks of {@code blockBits} source bits, a multiple of four. Moore's are 12, 100, 200, 800 and 5000. */
    public TandemSimulation(double p0, int blockBits) {
        if (blockBits < WORD_BITS || blockBits > MAX_BLOCK_BITS || blockBits % WORD_BITS != 0) {
            throw new InvalidInputException("a tandem block has a multiple of 4 bits, at most " + MAX_BLOCK_BITS
                    + ", such as 12, 100, 200, 800 or 5000; not " + blockBits);
        }
        this.p0 = BitBias.require(p0);
        this.blockBits = blockBits;
        double[] probability = IntStream.range(0, 1 << WORD_BITS)
                .map(Integer::bitCount)
                .mapToDouble(ones -> Math.pow(1 - p0, ones) * Math.pow(p0, WORD_BITS - ones))
                .toArray();
        source = new PointSource(probability);
        huffman = HuffmanCode.of(probability);
        words = new int[blockBits / WORD_BITS];
        decodedWords = new int[words.length];
        int longest =
                IntStream.range(0, huffman.size()).map(huffman::length).max().orElseThrow();
        compressed = new byte[words.length * longest];
        decoded = new byte[compressed.length];
        convolutional = new FourStateCode(compressed.length);
        coded = new byte[2 * compressed.length];
        cells = new Cells(coded.length);
        llrs = new float[coded.length];
    }

    @Override
    public String name() {
        return String.format(Locale.ROOT, "tandem, %d-bit blocks, P(0) %.3g", blockBits, p0);
    }

    @Override
    public double bitsPerCell(double snrDb) {
        return WORD_BITS / (2 * huffman.meanLength());
    }

    @Override
    public void run(CellChannel channel, RandomGenerator random, Tally tally) {
        long runs = 0;
        long runBits = 0;
        for (int block = 0; block < Math.ceilDiv(BITS_PER_UNIT, blockBits); block++) {
            source.fill(words, random);
            int count = huffman.encode(words, words.length, compressed);
            send(count, channel);
            int firstError = Arrays.mismatch(compressed, 0, count, decoded, 0, count);
            tally.ber().add(blockBits, firstError < 0 ? 0 : bitErrors(count));
            if (firstError >= 0) {
                runs++;
                runBits += blockBits - (long) WORD_BITS * huffman.decode(compressed, firstError, decodedWords);
            }
        }
        tally.count(RUNS, runs);
        tally.count(RUN_BITS, runBits);
    }

    @Override
    public Map<String, Double> details(double snrDb, Tally tally) {
        double runs = tally.counts().getOrDefault(RUNS, 0L);
        Map<String, Double> details = new LinkedHashMap<>();
        details.put("run_occurrence", runs / tally.ber().blocks());
        details.put("mean_run_bits", runs == 0 ? 0 : tally.counts().getOrDefault(RUN_BITS, 0L) / runs);
        return details;
    }

    private void send(int count, CellChannel channel) {
        convolutional.encode(compressed, count, coded);
        for (int n = 0; n < 2 * count; n++) {
            cells.i()[n] = 1 - 2 * coded[n];
            cells.q()[n] = 0;
        }
        channel.apply(cells, 2 * count);
        for (int n = 0; n < 2 * count; n++) {
            llrs[n] = 4 * cells.weight()[n] * cells.i()[n];
        }
        convolutional.decode(llrs, count, decoded);
    }

    /** A block that comes out too long is cut, and one too short is filled with the likeliest word. */
    private int bitErrors(int count) {
        int found = huffman.decode(decoded, count, decodedWords);
        Arrays.fill(decodedWords, found, words.length, p0 >= 0.5 ? 0 : huffman.size() - 1);
        int errors = 0;
        for (int n = 0; n < words.length; n++) {
            errors += Integer.bitCount(words[n] ^ decodedWords[n]);
        }
        return errors;
    }
}
