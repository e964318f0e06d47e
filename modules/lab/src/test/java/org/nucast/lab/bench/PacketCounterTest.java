package org.nucast.lab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PacketCounterTest {
    private final KnownSequence sequence = new KnownSequence(7);
    private final Random random = new Random(1);

    private byte[] packet(int number) {
        byte[] packet = new byte[188];
        sequence.fill(number, packet);
        return packet;
    }

    private void deliver(PacketCounter counter, int from, int to) {
        for (int number = from; number < to; number++) {
            counter.packet(packet(number), packet(number), true);
        }
    }

    @Test
    void aPacketTellsItsNumberWithATenthOfItsBitsWrong() {
        for (int n = 0; n < 100; n++) {
            int number = random.nextInt(Integer.MAX_VALUE);
            byte[] packet = packet(number);
            random.ints(150, 0, 1504).forEach(bit -> packet[bit / 8] ^= (byte) (1 << bit % 8));
            assertThat(sequence.identify(packet)).isEqualTo(number);
        }
    }

    @Test
    void noOtherPacketIsTakenForOneOfTheSequence() {
        byte[] other = new byte[188];
        assertThat(sequence.identify(other)).isEqualTo(KnownSequence.UNKNOWN);
        for (int n = 0; n < 300; n++) {
            new KnownSequence(8).fill(n, other);
            assertThat(sequence.identify(other)).isEqualTo(KnownSequence.UNKNOWN);
            random.nextBytes(other);
            assertThat(sequence.identify(other)).isEqualTo(KnownSequence.UNKNOWN);
        }
    }

    @Test
    void countsEachKindOfErrorInItsInterval() {
        PacketCounter counter = new PacketCounter(sequence, 5, 45, 10);
        counter.packet(new byte[188], new byte[188], false);
        deliver(counter, 95, 100);

        // 100 to 109: two wrong bits of 14960, mended, are within the limit.
        byte[] mended = packet(100);
        mended[20] ^= 0x11;
        counter.packet(packet(100), mended, true);
        deliver(counter, 101, 110);

        // 110 to 119: a packet with every bit wrong cannot tell its number, and is counted all the same.
        byte[] inverted = packet(110);
        for (int n = 1; n < 188; n++) {
            inverted[n] ^= (byte) 0xFF;
        }
        counter.packet(inverted, inverted, false);
        deliver(counter, 111, 120);

        // 120 to 129: two go missing, and one comes twice.
        deliver(counter, 122, 125);
        deliver(counter, 124, 144);
        assertThat(counter.isComplete()).isFalse();
        deliver(counter, 144, 150);

        assertThat(counter.isComplete()).isTrue();
        assertThat(counter.errors()).isEqualTo(new PacketErrors(45, 2, 3, 2 + 1496, 1 + 187, 1495, 5, 2));
        assertThat(counter.errors().bits()).isEqualTo(43 * 1496);
    }

    @Test
    void withoutLockEverythingIsLostAndNoRateIsClaimed() {
        PacketErrors errors = new PacketCounter(sequence, 0, 30, 10).errors();
        assertThat(errors.packetLoss()).isEqualTo(1);
        assertThat(errors.intervalsAboveQef()).isEqualTo(3);
        assertThat(errors.ber()).isNaN();
    }
}
