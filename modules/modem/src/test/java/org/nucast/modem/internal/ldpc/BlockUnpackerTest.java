package org.nucast.modem.internal.ldpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.internal.packet.PacketOutput;
import org.nucast.modem.internal.pipeline.Tally;

class BlockUnpackerTest {
    /** 500 bytes of the stream, so that packet p has bytes 187 p to 187 p + 186 and block b starts at 500 b. */
    private static final int BLOCK_BYTES = 508;

    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final PacketOutput output = new PacketOutput(written, new ReceiverListener() {}, new Tally());
    private final BlockUnpacker unpacker = new BlockUnpacker(output);
    private final byte[][] blocks = new byte[5][BLOCK_BYTES];

    BlockUnpackerTest() {
        BlockPacker packer = new BlockPacker();
        for (int number = 0; number < 14; number++) {
            packer.add(packet(number));
        }
        Arrays.stream(blocks).forEach(packer::fill);
    }

    private static byte[] packet(int number) {
        byte[] packet = new byte[188];
        Arrays.fill(packet, (byte) number);
        packet[0] = 0x47;
        return packet;
    }

    private void feed(int... numbers) throws IOException {
        for (int number : numbers) {
            unpacker.accept(blocks[number], 0, BLOCK_BYTES, true);
        }
    }

    /** The packets' numbers, and an x for each that is flagged. */
    private String delivered() throws IOException {
        output.flush();
        StringJoiner numbers = new StringJoiner(" ");
        for (int at = 0; at < written.size(); at += 188) {
            byte[] packet = Arrays.copyOfRange(written.toByteArray(), at, at + 188);
            assertThat(packet[1] < 0 || Arrays.equals(packet, packet(packet[1])))
                    .isTrue();
            numbers.add(packet[1] < 0 ? "x" : String.valueOf(packet[1]));
        }
        return numbers.toString();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 250, BLOCK_BYTES - 1})
    void oneWrongBitFlagsJustThePacketsThatItsBlockTouches(int position) throws IOException {
        blocks[2][position] ^= 1;
        feed(0, 1, 2, 3, 4);
        assertThat(delivered()).isEqualTo("0 1 2 3 4 x x x x 9 10 11 12");
    }

    @Test
    void aBlockThatTheInnerCodesDoubtIsFlaggedEvenIfItsCheckHolds() throws IOException {
        unpacker.accept(blocks[0], 0, BLOCK_BYTES, false);
        feed(1);
        assertThat(delivered()).isEqualTo("x x x 3 4");
    }

    @Test
    void aBlockOfZerosIsNoBlock() throws IOException {
        Arrays.fill(blocks[0], (byte) 0);
        feed(0);
        assertThat(delivered()).isEqualTo("x x");
    }

    @Test
    void aGapThatNobodyReportsIsStillNoticed() throws IOException {
        feed(1, 3, 4, 0);
        assertThat(delivered()).isEqualTo("3 4 9 10 11 12 0 1");
    }

    @Test
    void noPacketIsJoinedAcrossAnInterruption() throws IOException {
        feed(0);
        unpacker.interrupt();
        feed(1);
        assertThat(delivered()).isEqualTo("0 1 3 4");
    }
}
