package org.nucast.lab.compare;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.Endpoints;
import org.nucast.io.ts.PayloadFeed;
import org.nucast.lab.compare.Comparison.Count;
import org.nucast.lab.compare.Comparison.Leftovers;

class FileComparerTest {
    private static final int PACKET = 188;

    private SplittableRandom random = new SplittableRandom(1);

    @TempDir
    Path folder;

    @Test
    void countsBitsBytesAndPackets() throws IOException {
        byte[] sent = noise(100 * PACKET);
        byte[] received = sent.clone();
        received[0] ^= (byte) 0x81;
        received[1] ^= 0x10;
        received[received.length - 1] ^= 1;

        assertThat(compare(sent, received))
                .contains(new Comparison(
                        new Count(800 * PACKET, 4),
                        new Count(100 * PACKET, 3),
                        new Count(100, 2),
                        0,
                        new Leftovers(0, 0, 0, 0)));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.5, 2e-4", "3, 0.5, 2e-4", "7, 0.5, 0.05", "5, 0.5, 0.2", "0, 0.9, 1e-3", "3, 0.9, 0.01"})
    void findsALateStartAtAnyBit(int shift, double p0, double ber) throws IOException {
        byte[] sent = biased(200_000, p0);
        long start = 8L * 54_321 + shift;
        byte[] received = bits(sent, start, 100_000);
        long errors = damage(received, ber);

        Comparison seen = compare(sent, received).orElseThrow();

        assertThat(seen.offsetBits()).isEqualTo(start);
        assertThat(seen.bits()).isEqualTo(new Count(800_000, errors));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000, 300_000})
    void leavesJunkAtBothEndsOut(int junk) throws IOException {
        byte[] sent = noise(50_000);
        byte[] middle = Arrays.copyOfRange(sent, 7000, 40_000);
        long errors = damage(middle, 1e-3);

        Comparison seen =
                compare(sent, join(noise(junk + 8), middle, noise(5000))).orElseThrow();

        assertThat(seen.offsetBits()).isEqualTo(8L * (7000 - junk - 8));
        assertThat(seen.bits()).isEqualTo(new Count(8 * 33_000, errors));
        assertThat(seen.leftovers().unmatchedBits()).isEqualTo(8L * (junk + 8 + 5000));
    }

    @RepeatedTest(10)
    void followsGapsOfAnyNumberOfBits(RepetitionInfo repetition) throws IOException {
        random = new SplittableRandom(repetition.getCurrentRepetition());
        byte[] sent = noise(1_000_000);
        ByteArrayOutputStream pieces = new ByteArrayOutputStream();
        long position = 0;
        long missing = 0;
        for (int n = 0; n < 20; n++) {
            long gap = n == 0 ? 0 : random.nextInt(1, 2 << n % 19);
            int length = random.nextInt(200, 9000);
            pieces.writeBytes(bits(sent, position + gap, length));
            position += gap + 8L * length;
            missing += gap;
        }
        byte[] received = pieces.toByteArray();
        long errors = damage(received, 5e-4);

        Comparison seen = compare(sent, received).orElseThrow();

        assertThat(seen.bits().compared()).isEqualTo(8L * received.length);
        // An error next to a gap can be explained away by moving the gap.
        assertThat(seen.bits().errors()).isBetween(errors - 1, errors);
        assertThat(seen.leftovers()).isEqualTo(new Leftovers(19, missing + 8L * sent.length - position, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({"0, 100", "760, 860", "300, 400"})
    void countsWhatIsMissingAtEitherEnd(int from, int to) throws IOException {
        byte[] sent = timed(860);

        assertThat(compare(sent, Arrays.copyOfRange(sent, from * PACKET, to * PACKET))
                        .orElseThrow()
                        .leftovers())
                .isEqualTo(new Leftovers(0, 760 * 8 * PACKET, 0, 0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void forgivesRestampedClocksButNoErrorBesideThemOrInOthers(boolean restamped) throws IOException {
        byte[] sent = timed(200);
        byte[] received = sent.clone();
        for (int at = 0; restamped && at < sent.length; at += 10 * PACKET) {
            received[at + 9] ^= (byte) random.nextInt(1, 256);
        }
        received[10 * PACKET + 12] ^= 1;
        received[11 * PACKET + 9] ^= 1;
        received[20 * PACKET + 8] ^= 1;

        assertThat(compare(sent, received).orElseThrow().packets()).isEqualTo(new Count(200, restamped ? 2 : 3));
    }

    @Test
    void forgivesWhatALoopRewrites() throws IOException {
        byte[] sent = timed(205);
        Path file = Files.write(folder.resolve("clip.ts"), sent);
        ByteBuffer rounds = ByteBuffer.allocate(3 * sent.length);
        try (PayloadFeed feed = PayloadFeed.ofPackets(() -> new Endpoints().openPayload(file.toString()), true)) {
            byte[] packet = new byte[PACKET];
            while (rounds.hasRemaining()) {
                rounds.put(packet, 0, feed.read(packet, 1));
            }
        }
        assertThat(rounds.array()).isNotEqualTo(join(sent, sent, sent));

        assertThat(compare(sent, rounds.array()).orElseThrow().bits()).isEqualTo(new Count(24L * sent.length, 0));
    }

    /** Every tenth packet has a PCR, and begins a PES packet with a PTS. */
    private byte[] timed(int packets) {
        ByteBuffer stream = ByteBuffer.wrap(noise(packets * PACKET));
        for (int n = 0; n < packets; n++) {
            stream.position(n * PACKET).putInt((n % 10 == 0 ? 0x47410030 : 0x47010010) | n % 16);
            if (n % 10 == 0) {
                stream.putShort((short) 0x0710).putInt(45 * n).putShort((short) 0x7E00);
                stream.putInt(0x1E0)
                        .putShort((short) 0)
                        .putShort((short) 0x8080)
                        .put((byte) 5);
                stream.put((byte) 0x21).putInt(0x10001 | 180 * n);
            }
        }
        return stream.array();
    }

    @Test
    void stepsOverInsertedBytes() throws IOException {
        byte[] sent = noise(30_000);
        byte[] received = join(
                bits(sent, 0, 10_000),
                noise(1),
                bits(sent, 80_000, 10_000),
                noise(20_000),
                bits(sent, 160_000, 10_000));

        Comparison seen = compare(sent, received).orElseThrow();

        assertThat(seen.bits()).isEqualTo(new Count(240_000, 0));
        assertThat(seen.leftovers()).isEqualTo(new Leftovers(0, 0, 8 * 20_001, 0));
    }

    @Test
    void countsABurstAsErrorsHoweverLong() throws IOException {
        byte[] sent = noise(100_000);
        byte[] received = sent.clone();
        System.arraycopy(noise(72), 0, received, 0, 72);
        System.arraycopy(noise(72), 0, received, 5000, 72);
        Arrays.fill(received, 20_000, 60_000, (byte) 0);
        System.arraycopy(noise(600), 0, received, 99_400, 600);
        long errors = 0;
        for (int n = 0; n < sent.length; n++) {
            errors += Integer.bitCount((sent[n] ^ received[n]) & 0xFF);
        }

        assertThat(compare(sent, received).orElseThrow().bits()).isEqualTo(new Count(800_000, errors));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void leavesNullPacketsOutAndCountsLostOnes(int shift) throws IOException {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        received.writeBytes(noise(101));
        for (int n = 0; n < 2000; n++) {
            byte[] packet = packet(0x100, n, n % 7 == 0 ? 12 : 184);
            sent.writeBytes(packet);
            if (n % 50 == 49) {
                sent.writeBytes(packet(0x1FFF, 0, 0));
            }
            for (int nulls = random.nextInt(3); nulls > 0; nulls--) {
                received.writeBytes(packet(0x1FFF, 0, 0));
            }
            packet[10] ^= (byte) (n % 100 == 30 ? 3 : 0);
            if (n >= 10 && n % 400 != 200) {
                received.writeBytes(packet);
            }
        }
        long nulls = (received.size() - 101L) / PACKET - 1985;

        Comparison seen = compare(sent.toByteArray(), bits(received.toByteArray(), shift, received.size()))
                .orElseThrow();

        assertThat(seen.packets()).isEqualTo(new Count(1985, 20));
        assertThat(seen.bits()).isEqualTo(new Count(8L * PACKET * 1985, 40));
        assertThat(seen.leftovers()).isEqualTo(new Leftovers(5, (10 + 5) * 8 * PACKET, 808, nulls));
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "0, 16"})
    void comparesLongerPacketsWithWhatATransmitterKeepsOfThem(int before, int after) throws IOException {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        for (int n = 0; n < 300; n++) {
            byte[] packet = n % 10 == 9 ? packet(0x1FFF, 0, 0) : packet(0x100, n, 184);
            sent.writeBytes(join(noise(before), packet, noise(after)));
            packet[187] ^= (byte) (n == 200 ? 1 : 0);
            received.writeBytes(packet);
        }

        Comparison seen = compare(sent.toByteArray(), received.toByteArray()).orElseThrow();

        assertThat(seen.packets()).isEqualTo(new Count(270, 1));
        assertThat(seen.offsetBits()).isEqualTo(8L * before);
        assertThat(seen.leftovers()).isEqualTo(new Leftovers(0, 0, 0, 30));
    }

    @Test
    void followsALoopedTransmission() throws IOException {
        byte[] sent = noise(40_000);
        byte[] received = join(bits(sent, 8 * 30_000, 10_000), sent, sent, bits(sent, 0, 5000));
        long errors = damage(received, 1e-3);

        Comparison seen = compare(sent, received).orElseThrow();

        assertThat(seen.bits()).isEqualTo(new Count(8 * 95_000, errors));
        assertThat(seen.leftovers().gaps()).isZero();
    }

    @Test
    void followsAGapAtAHighErrorRate() throws IOException {
        byte[] sent = noise(200_000);
        byte[] received = join(bits(sent, 1001, 50_000), bits(sent, 900_003, 50_000));
        long errors = damage(received, 0.2);

        Comparison seen = compare(sent, received).orElseThrow();

        assertThat(seen.bits().compared()).isCloseTo(800_000, within(200L));
        assertThat(seen.bits().errors()).isCloseTo(errors, within(100L));
    }

    @Test
    void callsUnrelatedFilesUnrelated() throws IOException {
        assertThat(compare(noise(100_000), noise(100_000))).isEmpty();
        assertThat(compare(biased(100_000, 0.9), biased(100_000, 0.9))).isEmpty();
        assertThat(compare(prose(), prose())).isEmpty();
        assertThat(compare(programme(), programme())).isEmpty();
        assertThat(compare(noise(100_000), new byte[100_000])).isEmpty();
        assertThat(compare(noise(3), noise(3))).isEmpty();
    }

    @Test
    void laysFeaturelessFilesSideBySide() throws IOException {
        byte[] received = new byte[5000];
        received[77] = 4;

        assertThat(compare(new byte[5000], received).orElseThrow().bits()).isEqualTo(new Count(40_000, 1));
        assertThat(compare(new byte[] {42}, new byte[] {42}).orElseThrow().bits())
                .isEqualTo(new Count(8, 0));
    }

    @Test
    void refusesWhatItCannotRead() throws IOException {
        Path file = Files.write(folder.resolve("file"), noise(10));

        assertThatThrownBy(() -> compare(noise(10), new byte[0])).hasMessageContaining("is empty");
        assertThatThrownBy(() -> FileComparer.compare(file, folder.resolve("absent"), done -> {}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("does not exist");
        assertThatThrownBy(() -> FileComparer.compare(folder, file, done -> {}))
                .hasMessageContaining("no readable file");
    }

    private Optional<Comparison> compare(byte[] sent, byte[] received) throws IOException {
        return FileComparer.compare(
                Files.write(folder.resolve("sent"), sent),
                Files.write(folder.resolve("received"), received),
                done -> {});
    }

    private byte[] noise(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    private byte[] biased(int length, double p0) {
        byte[] bytes = new byte[length];
        damage(bytes, 1 - p0);
        return bytes;
    }

    private byte[] prose() {
        String[] words =
                "the signal and noise of a carrier in each frame is sent over radio to receivers".split(" ", -1);
        StringBuilder text = new StringBuilder();
        while (text.length() < 50_000) {
            text.append(words[random.nextInt(words.length)]).append(' ');
        }
        return text.toString().getBytes(US_ASCII);
    }

    /** A transport stream whose tables are those of every other. */
    private byte[] programme() {
        byte[] table = packet(0, 0, 0);
        byte[] entries = new byte[60];
        new SplittableRandom(0).nextBytes(entries);
        System.arraycopy(entries, 0, table, 4, entries.length);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int n = 0; n < 500; n++) {
            stream.writeBytes(n % 20 == 0 ? table : packet(0x100, n, 184));
        }
        return stream.toByteArray();
    }

    private byte[] packet(int pid, int counter, int payloadBytes) {
        byte[] stuffing = new byte[PACKET - 4 - payloadBytes];
        Arrays.fill(stuffing, (byte) 0xFF);
        byte[] header = {0x47, (byte) (pid >> 8), (byte) pid, (byte) (0x10 | counter & 15)};
        return join(header, noise(payloadBytes), stuffing);
    }

    private long damage(byte[] bytes, double ber) {
        long errors = 0;
        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            if (random.nextDouble() < ber) {
                bytes[bit / 8] ^= (byte) (0x80 >> bit % 8);
                errors++;
            }
        }
        return errors;
    }

    private static byte[] bits(byte[] source, long firstBit, int bytes) {
        byte[] piece = Arrays.copyOfRange(source, (int) (firstBit / 8), (int) (firstBit / 8) + bytes + 1);
        byte[] shifted = new byte[bytes];
        for (int n = 0; n < bytes; n++) {
            shifted[n] = (byte) ((piece[n] << 8 | piece[n + 1] & 0xFF) >> 8 - firstBit % 8);
        }
        return shifted;
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }
}
