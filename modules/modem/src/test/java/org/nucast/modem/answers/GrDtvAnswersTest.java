package org.nucast.modem.answers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.nucast.dsp.Fft;
import org.nucast.fec.CodeRate;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Hierarchy;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Priority;
import org.nucast.modem.Transmitter;

/** Holds DVB-T to what GNU Radio sends. The script beside the answers says how samples are reduced to them. */
class GrDtvAnswersTest {
    private static final int CELL_ID = 0xC35A;
    private static final int FRAMES = 4;
    private static final int FIRST_TPS_CARRIER = 34;
    private static final int STEPS = 4;

    private record Symbol(float[] re, float[] im) {}

    @ParameterizedTest(name = "{0} {1} {2}, guard {3}, alpha {7}")
    @CsvFileSource(resources = "/gr-dtv/answers.csv")
    void everyCarrierOfFourFramesIsAsGnuRadioSendsIt(
            String fft,
            String constellation,
            String rate,
            String guard,
            String tps,
            String even,
            String odd,
            int alpha,
            String lowRate)
            throws IOException {
        Link link = Link.builder()
                .mode(Mode.DVBT)
                .fft(FftSize.parse(fft))
                .constellation(constellation)
                .rate(CodeRate.parse(rate))
                .guard(Guard.parse(guard))
                .cellId(CELL_ID)
                .hierarchy(alpha == 0 ? null : new Hierarchy(alpha, Priority.HP, CodeRate.parse(lowRate)))
                .build();

        Symbol[] symbols = afterTheFirstFrame(link);

        assertThat(tpsWords(link, symbols)).as("TPS").isEqualTo(tps);
        assertThat(digest(link, symbols, 0)).as("even symbols").isEqualTo(even);
        assertThat(digest(link, symbols, 1)).as("odd symbols").isEqualTo(odd);
    }

    private static Symbol[] afterTheFirstFrame(Link link) throws IOException {
        float[] iq = transmit(link);
        int points = link.fft().points();
        int guard = link.guard().samples(link.fft());
        Fft fft = new Fft(points);
        Symbol[] symbols = new Symbol[FRAMES * Link.SYMBOLS_PER_FRAME];
        for (int index = 0; index < symbols.length; index++) {
            int start = 2 * (link.samplesPerFrame() + index * link.samplesPerSymbol());
            int body = start + 2 * guard;
            assertThat(Arrays.mismatch(iq, start, body, iq, start + 2 * points, body + 2 * points))
                    .as("where the guard differs from the symbol's end")
                    .isNegative();
            Symbol symbol = new Symbol(new float[points], new float[points]);
            for (int n = 0; n < points; n++) {
                symbol.re[n] = iq[body + 2 * n];
                symbol.im[n] = iq[body + 2 * n + 1];
            }
            fft.forward(symbol.re, symbol.im);
            symbols[index] = symbol;
        }
        return symbols;
    }

    private static byte[] packet(int modulus) {
        byte[] packet = new byte[188];
        for (int n = 0; n < packet.length; n++) {
            packet[n] = (byte) (n == 0 ? 0x47 : n * n % modulus);
        }
        return packet;
    }

    private static float[] transmit(Link link) throws IOException {
        byte[] packet = packet(251);
        ByteArrayOutputStream low = new ByteArrayOutputStream();
        for (int n = 0; n < 8000; n++) {
            low.write(packet(241));
        }
        FloatBuffer sent = FloatBuffer.allocate(2 * (1 + FRAMES) * link.samplesPerFrame());
        try (Transmitter transmitter = new Transmitter(
                link,
                (iq, offset, count) -> sent.put(iq, 2 * offset, Math.min(2 * count, sent.remaining())),
                new ByteArrayInputStream(low.toByteArray()))) {
            while (sent.hasRemaining()) {
                transmitter.write(packet);
            }
        }
        return sent.array();
    }

    private static String tpsWords(Link link, Symbol[] symbols) {
        int bin = firstCarrier(link) + FIRST_TPS_CARRIER;
        StringJoiner words = new StringJoiner(" ");
        for (int first = 0; first < symbols.length; first += Link.SYMBOLS_PER_FRAME) {
            StringBuilder bits = new StringBuilder();
            for (int index = first + 1; index < first + Link.SYMBOLS_PER_FRAME; index++) {
                bits.append(symbols[index].re[bin] * symbols[index - 1].re[bin] < 0 ? '1' : '0');
            }
            words.add("%017x".formatted(new BigInteger(bits.toString(), 2)));
        }
        return words.toString();
    }

    private static String digest(Link link, Symbol[] symbols, int parity) {
        int alpha = link.hierarchy().map(Hierarchy::alpha).orElse(1);
        double meanPower = 2
                * IntStream.range(0, (int) Math.sqrt(link.constellation().size()) / 2)
                        .map(n -> (alpha + 2 * n) * (alpha + 2 * n))
                        .average()
                        .orElseThrow();
        double pilot = Math.hypot(symbols[0].re[firstCarrier(link)], symbols[0].im[firstCarrier(link)]);
        double scale = STEPS * 4.0 / 3 * Math.sqrt(meanPower) / pilot;
        CRC32 crc = new CRC32();
        for (int index = parity; index < symbols.length; index += 2) {
            for (int bin = 0; bin < link.fft().points(); bin++) {
                crc.update((int) Math.rint(scale * symbols[index].re[bin]));
                crc.update((int) Math.rint(scale * symbols[index].im[bin]));
            }
        }
        return "%08x".formatted(crc.getValue());
    }

    /** The bin of carrier 0, which is a continual pilot. */
    private static int firstCarrier(Link link) {
        return link.fft().points() - link.fft().carriers() / 2;
    }
}
