package org.nucast.fec;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.nucast.dsp.InvalidInputException;

/**
 * The binary prefix code of least mean length for given symbol weights. It is canonical: codewords rise with their
 * length, and within a length with the symbol's number. Immutable.
 */
public final class HuffmanCode {
    private final double[] weights;
    private final String[] codewords;

    /** Node k's children are at 2k and 2k + 1; a leaf is the complement of its symbol. The root is node 0. */
    private final int[] tree;

    private HuffmanCode(double[] weights) {
        this.weights = weights;
        codewords = canonicalCodewords(lengths(weights));
        tree = decodingTree(codewords);
    }

    /** The code for two or more weights at any scale. A symbol of weight zero gets a codeword too. */
    public static HuffmanCode of(double... weights) {
        boolean usable = Arrays.stream(weights).allMatch(weight -> weight >= 0 && Double.isFinite(weight));
        if (weights.length < 2 || !usable || Arrays.stream(weights).sum() == 0) {
            throw new InvalidInputException("a Huffman code needs two or more weights, none negative and not all zero");
        }
        return new HuffmanCode(weights.clone());
    }

    public int size() {
        return codewords.length;
    }

    public int length(int symbol) {
        return codewords[symbol].length();
    }

    /** A string of 0 and 1, first bit first. */
    public String codeword(int symbol) {
        return codewords[symbol];
    }

    /** The codewords in the order of their symbols. */
    public List<String> codewords() {
        return List.of(codewords);
    }

    /** Bits for each symbol, under the weights that the code was built for. */
    public double meanLength() {
        double bits = IntStream.range(0, size())
                .mapToDouble(n -> weights[n] * length(n))
                .sum();
        return bits / Arrays.stream(weights).sum();
    }

    /** Writes the codewords of {@code count} symbols, one bit to a byte, and returns the number of bits. */
    public int encode(int[] symbols, int count, byte[] bits) {
        int written = 0;
        for (int n = 0; n < count; n++) {
            String codeword = codewords[symbols[n]];
            for (int b = 0; b < codeword.length(); b++) {
                bits[written++] = (byte) (codeword.charAt(b) - '0');
            }
        }
        return written;
    }

    /** Reads whole codewords until the bits end or {@code symbols} is full, and returns the number of symbols. */
    public int decode(byte[] bits, int count, int[] symbols) {
        int found = 0;
        int node = 0;
        for (int b = 0; b < count && found < symbols.length; b++) {
            node = tree[2 * node + bits[b]];
            if (node < 0) {
                symbols[found++] = ~node;
                node = 0;
            }
        }
        return found;
    }

    /** Of equal weights the oldest nodes merge first, which keeps the longest codeword as short as it can be. */
    private static int[] lengths(double[] weights) {
        int nodes = 2 * weights.length - 1;
        double[] weight = Arrays.copyOf(weights, nodes);
        int[] parent = new int[nodes];
        PriorityQueue<Integer> lightest = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(node -> weight[node]).thenComparingInt(node -> node));
        IntStream.range(0, weights.length).forEach(lightest::add);
        for (int node = weights.length; node < nodes; node++) {
            int first = lightest.remove();
            int second = lightest.remove();
            weight[node] = weight[first] + weight[second];
            parent[first] = node;
            parent[second] = node;
            lightest.add(node);
        }
        int[] depth = new int[nodes];
        for (int node = nodes - 2; node >= 0; node--) {
            depth[node] = depth[parent[node]] + 1;
        }
        return Arrays.copyOf(depth, weights.length);
    }

    private static String[] canonicalCodewords(int[] lengths) {
        List<Integer> shortestFirst = IntStream.range(0, lengths.length)
                .boxed()
                .sorted(Comparator.comparingInt(symbol -> lengths[symbol]))
                .toList();
        String[] codewords = new String[lengths.length];
        String next = "";
        for (int symbol : shortestFirst) {
            String codeword = next + "0".repeat(lengths[symbol] - next.length());
            codewords[symbol] = codeword;
            next = codeword.substring(0, Math.max(0, codeword.lastIndexOf('0'))) + "1";
        }
        return codewords;
    }

    private static int[] decodingTree(String[] codewords) {
        int[] tree = new int[2 * (codewords.length - 1)];
        int nodes = 1;
        for (int symbol = 0; symbol < codewords.length; symbol++) {
            String codeword = codewords[symbol];
            int branch = codeword.charAt(0) - '0';
            for (int b = 1; b < codeword.length(); b++) {
                if (tree[branch] == 0) {
                    tree[branch] = nodes++;
                }
                branch = 2 * tree[branch] + codeword.charAt(b) - '0';
            }
            tree[branch] = ~symbol;
        }
        return tree;
    }
}
