package org.nucast.io.internal.udp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.io.ByteSource;
import org.nucast.io.Samples;

class RtpReaderTest {
    private static final long MILLISECOND = 1_000_000;

    private final RtpReader reader = new RtpReader();
    private final List<String> payloads = new ArrayList<>();
    private long now;
    private int content;

    private void keep(ByteBuffer payload) {
        byte[] bytes = new byte[payload.remaining()];
        payload.get(bytes);
        payloads.add(HexFormat.of().formatHex(bytes));
    }

    private void send(String datagram) {
        now += MILLISECOND;
        reader.accept(ByteBuffer.wrap(Samples.hex(datagram)), now, this::keep);
    }

    /** Numbers are datagrams; "wait" and "pause" let time pass, and after "anew" the same numbers carry other data. */
    private List<Integer> play(String script) {
        for (String word : script.split(" ", -1)) {
            switch (word) {
                case "wait" -> now += RtpOrder.MAX_WAIT_NANOS;
                case "pause" -> now += 1000 * MILLISECOND;
                case "anew" -> content++;
                default ->
                    send("8021 %1$04x 00000000 00000000 47 %1$04x %2$02x".formatted(Integer.valueOf(word), content));
            }
            reader.expire(now, this::keep);
        }
        reader.flush(this::keep);
        return payloads.stream()
                .map(hex -> Integer.parseInt(hex.substring(2, 6), 16))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1 0 wait 2 4 3 5, 0 1 2 3 4 5, 2, 0, 0",
        "65534 wait 0 65535 1, 65534 65535 0 1, 1, 0, 0",
        "0 wait 1 1 3 3 2 0, 0 1 2 3, 1, 0, 3",
        "0 wait 2 3 wait 1 4, 0 2 3 4, 0, 1, 1",
        "0 1 2 wait pause 0 1 2, 0 1 2 0 1 2, 0, 0, 0",
        "0 1 2 wait anew 0 1 2, 0 1 2 0 1 2, 0, 0, 0",
        "5000 wait 7 8 wait 20000 20001, 5000 7 8 20000 20001, 0, 0, 0"
    })
    void putsDatagramsInOrderAndCountsTheRest(String script, String order, int reordered, int missing, int leftOut) {
        assertThat(play(script)).map(Object::toString).containsExactly(order.split(" "));
        assertThat(reader.disorder()).isEqualTo(new ByteSource.Disorder(reordered, missing, leftOut));
    }

    @Test
    void parityIsLeftOutEvenIfItComesFirstAndBeginsLikeAPacket() {
        String parity = "8060 0001 00000000 00000000 4700" + "00".repeat(14 + 188);
        send(parity);
        assertThat(play("0 1")).containsExactly(0, 1);
        send(parity);
        assertThat(play("2")).containsExactly(0, 1, 2);
        assertThat(reader.disorder().leftOut()).isEqualTo(2);
    }

    @Test
    void takesOffHeadersAndDropsRepeatsAndControl() {
        send("8021 ffff 00000000 12345678 4701");
        send("b121 0000 00000000 12345678 aaaaaaaa bede0001 bbbbbbbb 4702 0002");
        send("8021 ffff 00000000 12345678 4701");
        send("80c8 0006 12345678 00000000");
        send("8021 0000 00000000 87654321 4703");
        send("4704");

        assertThat(payloads).containsExactly("4701", "4702", "4703", "4704");
    }

    @Property(tries = 200, seed = "5")
    void anyDatagramLeavesAPayloadWithinIt(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RtpReaderTest fresh = new RtpReaderTest();
        fresh.send("8021 0000 00000000 12345678 47");
        byte[] datagram = Arrays.copyOf(Samples.hex("8021 0001 00000000 12345678"), random.nextInt(1, 90));
        datagram[0] |= (byte) random.nextInt(0x40);
        datagram[random.nextInt(datagram.length)] ^= (byte) random.nextInt();
        String whole = HexFormat.of().formatHex(datagram);
        fresh.send(whole);
        fresh.reader.flush(fresh::keep);

        assertThat(fresh.payloads).contains("47").allMatch(payload -> payload.equals("47") || whole.contains(payload));
    }
}
