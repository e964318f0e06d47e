package org.nucast.modem.answers;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Transmitter;

/** A spread of transmissions, by name. Run as a program on a release's jars, it prints that release's fingerprints. */
final class Transmissions {
    private static final int PACKET_BYTES = 188;
    private static final List<String> CATALOGUE =
            List.of("qpsk qam16 qam64 qam256 qam1024 qam4096 nuq16-2d nuq64-1d nuq64-2d nuq256-1d nuq256-2d nuq1024-1d"
                    .split(" "));
    private static final List<String> TURBO_RATES = List.of("1/3", "2/5", "1/2", "2/3", "3/4", "4/5", "5/6");
    private static final List<Integer> BLOCKS = List.of(576, 1632, 4800);
    private static final List<Guard> GUARDS = List.of(Guard.G1_32, Guard.G1_16, Guard.G1_8, Guard.G1_4);

    /** Each link of a transmission takes over from the one before. */
    private final Map<String, List<Link>> links = new LinkedHashMap<>();

    Transmissions() {
        addCatalogue();
        addTurbo();
        addDvbt();
        addUncoded();
        addShaped();
    }

    public static void main(String[] args) throws IOException {
        Transmissions transmissions = new Transmissions();
        for (String name : transmissions.links.keySet()) {
            System.out.println(Arrays.stream(transmissions.fingerprint(name))
                    .mapToObj(sum -> String.format(Locale.ROOT, "%.5f", sum))
                    .collect(Collectors.joining(" ", name + ",", "")));
        }
    }

    double[] fingerprint(String name) throws IOException {
        List<Link> sequence = links.get(name);
        Link first = sequence.getFirst();
        Fingerprint fingerprint = new Fingerprint(first.samplesPerFrame());
        Random random = new Random(2);
        try (Transmitter transmitter = new Transmitter(first, fingerprint)) {
            if (first.mode() == Mode.UNCODED || first.mode() == Mode.SHAPED) {
                byte[] file = biasedFile(random, first.fft().dataCells() * 50);
                if (name.endsWith("announced")) {
                    transmitter.announceLength(file.length);
                }
                transmitter.write(file);
            } else {
                sendPackets(transmitter, random, first.mode() == Mode.DVBT ? 1000 : 40);
                for (Link next : sequence.subList(1, sequence.size())) {
                    transmitter.change(next);
                    sendPackets(transmitter, random, 700);
                }
            }
        }
        return fingerprint.sums();
    }

    private static void sendPackets(Transmitter transmitter, Random random, int count) throws IOException {
        byte[] packet = new byte[PACKET_BYTES];
        for (int n = 0; n < count; n++) {
            random.nextBytes(packet);
            packet[0] = 0x47;
            transmitter.write(packet);
        }
    }

    /** Three bits in four are zero in its first half, and seven in eight in its second. */
    private static byte[] biasedFile(Random random, int length) {
        byte[] file = new byte[length];
        for (int n = 0; n < length; n++) {
            file[n] = -1;
            for (int draws = n < length / 2 ? 2 : 3; draws > 0; draws--) {
                file[n] &= (byte) random.nextInt();
            }
        }
        return file;
    }

    private void add(String name, Link.Builder... sequence) {
        links.put(name, Arrays.stream(sequence).map(Link.Builder::build).toList());
    }

    /** The catalogue has a design for each name and rate. Block sizes and guards take turns. */
    private void addCatalogue() {
        int turn = 0;
        for (String name : CATALOGUE) {
            for (String rate : TURBO_RATES) {
                int block = BLOCKS.get(turn % BLOCKS.size());
                Guard guard = GUARDS.get(turn++ % GUARDS.size());
                add(
                        "turbo " + name + " " + rate + " " + block,
                        turbo(name, rate).blockBits(block).guard(guard));
            }
        }
    }

    private void addTurbo() {
        add("turbo default", Link.builder());
        for (int block : BLOCKS) {
            add("turbo 8k " + block, turbo("nuq64-2d", "2/3").blockBits(block).fft(FftSize.K8));
        }
        for (String name : List.of("qpsk", "qam16", "qam64", "nuq256-2d")) {
            add("turbo rotated " + name, turbo(name, "3/4").rotated(true));
        }
        Constellation levels = Constellation.ofLevels("levels", 1, 2.6, 5, 8.3);
        add("turbo robust table", Link.builder().constellation(spiral(16)));
        add("turbo dense table", turbo("qpsk", "2/3").constellation(spiral(256)));
        add("turbo 1d table", Link.builder().constellation(levels.withPlacement(List.of(1, 0, 5, 4, 3, 2))));
        add(
                "turbo 8k rotated table",
                Link.builder().constellation(spiral(32)).rotated(true).fft(FftSize.K8));
        add(
                "turbo changing",
                turbo("qpsk", "1/3"),
                turbo("nuq64-2d", "3/4").blockBits(4800),
                turbo("qpsk", "2/5").constellation(spiral(64)).blockBits(1632),
                turbo("qam16", "5/6").rotated(true));
    }

    private void addDvbt() {
        add("dvbt default", Link.builder().mode(Mode.DVBT));
        add("dvbt cell id", turbo("qam16", "7/8").mode(Mode.DVBT).cellId(0xBEEF).guard(Guard.G1_4));
        add("dvbt 8k", turbo("qpsk", "2/3").mode(Mode.DVBT).cellId(258).fft(FftSize.K8));
    }

    private void addUncoded() {
        add("uncoded default", uncoded());
        add("uncoded qpsk announced", uncoded().constellation("qpsk").p0(0.8));
        add(
                "uncoded nuq256-2d",
                uncoded().constellation("nuq256-2d").rate(CodeRate.R3_4).p0(0.5));
        add("uncoded table", uncoded().constellation(spiral(32)).p0(0.6));
        add("uncoded 8k", uncoded().constellation("qam16").fft(FftSize.K8));
        add(
                "uncoded family",
                uncoded()
                        .family(List.of(
                                Constellation.qam(16).withBitBias(0.75),
                                spiral(16).withBitBias(0.875))));
    }

    private void addShaped() {
        add("shaped default", Link.builder().mode(Mode.SHAPED));
        add("shaped tree announced", Link.builder().mode(Mode.SHAPED).constellation(tree()));
        add(
                "shaped 8k short messages",
                Link.builder()
                        .mode(Mode.SHAPED)
                        .constellation(tree())
                        .messageBits(300)
                        .fft(FftSize.K8));
    }

    private static Link.Builder turbo(String constellation, String rate) {
        return Link.builder().constellation(constellation).rate(CodeRate.parse(rate));
    }

    private static Link.Builder uncoded() {
        return Link.builder().mode(Mode.UNCODED);
    }

    /** Points with no symmetry, behind which a mistake could hide. */
    private static Constellation spiral(int points) {
        return Constellation.of("spiral", spiralAxis(points, 0), spiralAxis(points, Math.PI / 2));
    }

    private static double[] spiralAxis(int points, double phase) {
        return IntStream.range(0, points)
                .mapToDouble(n -> Math.sqrt(n + 0.5) * StrictMath.cos(2.4 * n - phase))
                .toArray();
    }

    private static Constellation tree() {
        List<String> labels = List.of("00", "01", "100", "101", "1100", "1101", "1110", "11110", "11111");
        double[] probabilities = labels.stream()
                .mapToDouble(label -> 1.0 / (1 << label.length()))
                .toArray();
        return Constellation.of(
                "tree", labels, spiralAxis(labels.size(), 0), spiralAxis(labels.size(), Math.PI / 2), probabilities);
    }
}
