package org.nucast.modem.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;

/** Builds a frame of uncoded mode from docs/reference/waveform.md alone, and holds the transmitter to it. */
class FileWaveformTest {
    private static final int SLOTS = 1512;
    private static final int PLACES = 68 * SLOTS;
    private static final int FIRST_PAYLOAD_SLOT = 26 + 13;

    /** Two points at +1 and -1. */
    private static final byte[] TABLE = HexFormat.of().parseHex("01" + "0002" + "7fff0000" + "80010000");

    private final Cells expected = new Cells(PLACES);

    @Test
    void anUncodedFrameIsAsDocumented() throws IOException {
        byte[] file = FileFramingTest.biased(1000, 0.75);
        Arrays.fill(expected.i(), 1);
        placeSignalling(header(), 2, 0);
        placeSignalling(TABLE, 1, 26);
        for (int t = 0; t < 8000; t++) {
            // 4944 is 0.618 of 8000, and 4947 the first number from there that is coprime to it.
            int bit = t * 4947 % 8000;
            int width = SLOTS - FIRST_PAYLOAD_SLOT;
            expected.i()[t / width * SLOTS + FIRST_PAYLOAD_SLOT + t % width] =
                    1 - 2 * (file[bit / 8] >> 7 - bit % 8 & 1);
        }
        turn();

        Cells sent = secondFrame(file);
        assertThat(IntStream.range(0, PLACES)
                        .filter(k -> Math.hypot(sent.i()[k] - expected.i()[k], sent.q()[k] - expected.q()[k]) > 1e-6)
                        .findFirst())
                .isEmpty();
    }

    private static Cells secondFrame(byte[] file) throws IOException {
        Constellation bpsk = Constellation.of("bpsk", new double[] {1, -1}, new double[2]);
        List<Cells> frames = new ArrayList<>();
        FileFramer framer = new FileFramer(
                Link.builder().mode(Mode.UNCODED).constellation(bpsk).p0(0.75).build(), cells -> {
                    frames.add(new Cells(cells.i().clone(), cells.q().clone(), cells.weight()));
                });
        framer.write(file, 0, file.length);
        framer.finish();
        assertThat(frames).hasSize(3);
        return frames.get(1);
    }

    private static byte[] header() {
        return ByteBuffer.allocate(68)
                .put(0, (byte) 1)
                .putInt(10, 1000)
                .putLong(14, 1000)
                .putShort(23, (short) TABLE.length)
                .putInt(27, crc(TABLE))
                .putFloat(31, 0.75f)
                .putInt(39, 8000)
                .putFloat(43, 1)
                .put(47, new byte[] {'b', 'p', 's', 'k'})
                .array();
    }

    private static int crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private void placeSignalling(byte[] bytes, int copies, int firstSlot) {
        Link link = Link.builder().constellation("qpsk").rate(CodeRate.R1_3).build();
        Cells block = new Cells(864);
        CellCode.of(link, DecoderSettings.DEFAULT)
                .encode(ByteBuffer.allocate(72).put(bytes).putInt(crc(bytes)).array(), 1, block);
        for (int n = 0; n < copies * 864; n++) {
            block.copyTo(n % 864, expected, n % 68 * SLOTS + firstSlot + n / 68, 1);
        }
    }

    private void turn() {
        int[] c = Arrays.copyOf(
                "11000101110010010110111".chars().map(digit -> digit - '0').toArray(), 23 + 2 * PLACES);
        for (int n = 23; n < c.length; n++) {
            c[n] = c[n - 23] ^ c[n - 18];
        }
        for (int k = 0; k < PLACES; k++) {
            for (int quarter = 0; quarter < 2 * c[23 + 2 * k] + c[24 + 2 * k]; quarter++) {
                float i = expected.i()[k];
                expected.i()[k] = -expected.q()[k];
                expected.q()[k] = i;
            }
        }
    }
}
