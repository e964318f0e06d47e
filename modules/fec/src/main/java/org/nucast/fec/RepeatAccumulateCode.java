package org.nucast.fec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nucast.dsp.InvalidInputException;

/**
 * A systematic repeat-accumulate LDPC code of any length and rate, decoded by layered, normalised min-sum. Each
 * information bit is repeated into up to three checks, and parity bit r is the sum of checks 0 to r. Bits lie one to a
 * byte, information first. Not thread-safe.
 */
public final class RepeatAccumulateCode {
    private static final int MAX_INFORMATION_BITS = 16384;
    private static final int MAX_CHECKS = 4096;
    private static final int REPEATS = 3;
    private static final int MAX_ITERATIONS = 25;
    private static final float NORMALISATION = 0.75f;

    /** Stands for certainty, yet leaves room to add. */
    private static final float CERTAIN = 1e6f;

    private final int informationBits;

    /** For each check, its information bits and then its one or two parity bits. */
    private final int[][] checks;

    private final float[][] messages;
    private final float[] beliefs;

    /** The same sizes always give the same code. */
    public RepeatAccumulateCode(int informationBits, int parityBits) {
        if (informationBits < 1
                || informationBits > MAX_INFORMATION_BITS
                || parityBits < 1
                || parityBits > MAX_CHECKS) {
            throw new InvalidInputException(
                    "an LDPC code has 1 to " + MAX_INFORMATION_BITS + " information bits and 1 to " + MAX_CHECKS
                            + " parity bits, not " + informationBits + " and " + parityBits);
        }
        this.informationBits = informationBits;
        checks = connect(informationBits, parityBits);
        messages = Arrays.stream(checks).map(check -> new float[check.length]).toArray(float[][]::new);
        beliefs = new float[length()];
    }

    public int informationBits() {
        return informationBits;
    }

    public int length() {
        return informationBits + checks.length;
    }

    /** Appends the parity bits to the information bits at {@code at}. */
    public void encode(byte[] bits, int at) {
        for (int r = 0; r < checks.length; r++) {
            int parity = 0;
            for (int e = 0; e < checks[r].length - 1; e++) {
                parity ^= bits[at + checks[r][e]];
            }
            bits[at + informationBits + r] = (byte) parity;
        }
    }

    /**
     * Decodes the word at {@code at} to the same place in {@code bits}, and says whether all checks hold. A positive
     * LLR favours zero.
     */
    public boolean decode(float[] llrs, int at, byte[] bits) {
        System.arraycopy(llrs, at, beliefs, 0, beliefs.length);
        for (float[] row : messages) {
            Arrays.fill(row, 0);
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS && !allChecksHold(); iteration++) {
            for (int r = 0; r < checks.length; r++) {
                update(checks[r], messages[r]);
            }
        }
        for (int n = 0; n < beliefs.length; n++) {
            bits[at + n] = (byte) (beliefs[n] < 0 ? 1 : 0);
        }
        return allChecksHold();
    }

    private void update(int[] check, float[] message) {
        float least = CERTAIN;
        float next = CERTAIN;
        boolean odd = false;
        for (int e = 0; e < check.length; e++) {
            float incoming = beliefs[check[e]] - message[e];
            beliefs[check[e]] = incoming;
            odd ^= incoming < 0;
            next = Math.min(next, Math.max(least, Math.abs(incoming)));
            least = Math.min(least, Math.abs(incoming));
        }
        for (int e = 0; e < check.length; e++) {
            float incoming = beliefs[check[e]];
            float strength = NORMALISATION * (Math.abs(incoming) == least ? next : least);
            message[e] = odd ^ incoming < 0 ? -strength : strength;
            beliefs[check[e]] = incoming + message[e];
        }
    }

    private boolean allChecksHold() {
        for (int[] check : checks) {
            boolean odd = false;
            for (int bit : check) {
                odd ^= beliefs[bit] < 0;
            }
            if (odd) {
                return false;
            }
        }
        return true;
    }

    /** Each repeat goes to the check that closes the fewest cycles of length four, and of those to the emptiest. */
    private static int[][] connect(int informationBits, int parityBits) {
        int repeats = Math.clamp(parityBits - 1, 1, REPEATS);
        Random random = new Random(informationBits);
        List<List<Integer>> members =
                Stream.<List<Integer>>generate(ArrayList::new).limit(parityBits).toList();
        short[][] shared = new short[parityBits][parityBits];
        for (int r = 1; r < parityBits; r++) {
            shared[r][r - 1] = 1;
            shared[r - 1][r] = 1;
        }
        for (int bit = 0; bit < informationBits; bit++) {
            List<Integer> chosen = new ArrayList<>();
            for (int repeat = 0; repeat < repeats; repeat++) {
                int check = bestCheck(members, shared, chosen, random.nextInt(parityBits));
                for (int other : chosen) {
                    shared[check][other]++;
                    shared[other][check]++;
                }
                chosen.add(check);
                members.get(check).add(bit);
            }
        }
        int[][] checks = new int[parityBits][];
        for (int r = 0; r < parityBits; r++) {
            IntStream parity = IntStream.rangeClosed(informationBits + Math.max(r - 1, 0), informationBits + r);
            checks[r] = IntStream.concat(members.get(r).stream().mapToInt(Integer::intValue), parity)
                    .toArray();
        }
        return checks;
    }

    private static int bestCheck(List<List<Integer>> members, short[][] shared, List<Integer> chosen, int start) {
        int best = start;
        long least = Long.MAX_VALUE;
        for (int step = 0; step < shared.length; step++) {
            int check = (start + step) % shared.length;
            long cycles = 0;
            for (int other : chosen) {
                cycles += shared[other][check];
            }
            long cost = cycles << Integer.SIZE | members.get(check).size();
            if (cost < least && !chosen.contains(check)) {
                least = cost;
                best = check;
            }
        }
        return best;
    }
}
