package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.channel.Channel;
import org.nucast.fec.CodeRate;

class HierarchyTest {
    private static Link link(String constellation, int alpha, String highRate, String lowRate) {
        return Trial.link(constellation, highRate)
                .mode(Mode.DVBT)
                .hierarchy(new Hierarchy(alpha, Priority.HP, CodeRate.parse(lowRate)))
                .build();
    }

    private static InputStream packets(int count) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        IntStream.range(0, count).forEach(n -> stream.writeBytes(Trial.packet(n)));
        return new ByteArrayInputStream(stream.toByteArray());
    }

    /** The first stream has 300 packets, and the second as many as it is asked for. */
    private static Trial receive(Link link, int second, Priority stream, double cn) throws IOException {
        Trial trial = new Trial(Receiver.builder().stream(stream), Trial.SAMPLE_RATE);
        Channel channel =
                new Channel(Trial.channel().cn(cn).frequencyOffset(9e3).build(), trial.receiver);
        try (Transmitter transmitter = new Transmitter(link, channel, packets(second))) {
            packets(300).transferTo(transmitter);
        }
        return trial;
    }

    @ParameterizedTest
    @CsvSource({"qam16,2,1/2,3/4,40", "qam16,4,2/3,7/8,900", "qam64,1,3/4,1/2,1500", "qam64,2,1/2,5/6,700"})
    void eachStreamArrivesWholeAtTheCnThatItsLinkNames(
            String constellation, int alpha, String high, String low, int second) throws IOException {
        Link link = link(constellation, alpha, high, low);
        Trial robust = receive(link, second, Priority.HP, link.requiredCnDb().orElseThrow());
        assertThat(robust.delivered()).hasSize(300);
        assertThat(robust.status().link()).hasToString(link.toString());
        assertThat(robust.status().channelBer()).isBetween(1e-3, 0.15);

        Trial fine = receive(
                link, second, Priority.LP, link.otherStream().requiredCnDb().orElseThrow());
        assertThat(fine.delivered()).hasSize(second);
        assertThat(fine.status().link().rate()).hasToString(low);
    }

    @Test
    void theLowPriorityStreamIsLostLongBeforeTheOther() throws IOException {
        assertThat(receive(link("qam64", 2, "1/2", "2/3"), 300, Priority.LP, 9).delivered())
                .isEmpty();
    }

    @Test
    void whatIsWrittenMayBeTheLowPriorityStream() throws IOException {
        Link low = link("qam64", 2, "1/2", "2/3").otherStream();
        assertThat(receive(low, 77, Priority.LP, 30).delivered()).hasSize(300);
        assertThat(receive(low, 77, Priority.HP, 30).delivered()).hasSize(77);
    }

    @Test
    void theTwoRatesAddUpToThatOfThePlainSignal() {
        Link link = link("qam64", 1, "2/3", "2/3");
        assertThat(Transmitter.payloadBytesPerFrame(link) + Transmitter.payloadBytesPerFrame(link.otherStream()))
                .isEqualTo(Transmitter.payloadBytesPerFrame(
                        link.toBuilder().hierarchy(null).build()));
    }

    @Test
    void aPlainSignalHasNoSecondStream() throws IOException {
        Trial trial = receive(Trial.link("qam16", "1/2").mode(Mode.DVBT).build(), 0, Priority.LP, 30);
        assertThat(trial.output.size()).isZero();
        assertThat(trial.status().diagnosis()).contains("not hierarchical");
    }

    @Test
    void refusesWhatTheStandardLacks() {
        assertThatThrownBy(() -> link("qpsk", 2, "1/2", "1/2")).hasMessageContaining("qam16, qam64");
        assertThatThrownBy(() -> link("qam16", 3, "1/2", "1/2")).hasMessageContaining("1, 2 or 4");
        assertThatThrownBy(() -> link("qam16", 2, "1/2", "1/3")).hasMessageContaining("not 1/3");
        assertThatThrownBy(() -> link("qam16", 2, "1/2", "1/2").toBuilder()
                        .mode(Mode.TURBO)
                        .build())
                .hasMessageContaining("only dvbt");
    }
}
