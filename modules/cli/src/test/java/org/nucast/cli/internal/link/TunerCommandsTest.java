package org.nucast.cli.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.cli.InProcess;
import org.nucast.cli.NumberedPackets;

class TunerCommandsTest {
    @TempDir
    Path folder;

    private byte[] sent;

    /** Two signals in 5 Msample/s around 474 MHz: DVB-T at -1.2 MHz, and 12 dB under it turbo at +1.5 MHz. */
    @BeforeEach
    void capture() throws IOException {
        sent = NumberedPackets.make(200);
        Files.write(folder.resolve("in.ts"), sent);
        result("tx in.ts a.cf32 --mode dvbt --constellation qpsk --bandwidth 2M --offset -1.2M --sample-rate 5M");
        result("tx in.ts b.cf32 --constellation qam16 --bandwidth 1M --offset 1.5M --sample-rate 5M");
        ByteBuffer first =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a.cf32"))).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer second =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("b.cf32"))).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer sum =
                ByteBuffer.allocate(Math.max(first.limit(), second.limit())).order(ByteOrder.LITTLE_ENDIAN);
        while (sum.hasRemaining()) {
            sum.putFloat((first.hasRemaining() ? first.getFloat() : 0)
                    + (second.hasRemaining() ? second.getFloat() / 4 : 0));
        }
        Files.write(folder.resolve("both.cf32"), sum.array());
    }

    private JsonNode result(String line) throws IOException {
        return InProcess.result(folder, line);
    }

    private void assertReceived() throws IOException {
        assertThat(NumberedPackets.withoutNulls(folder.resolve("out.ts"))).isEqualTo(sent);
    }

    @Test
    void takesTheStrongestAndNamesTheOther() throws IOException {
        JsonNode result = result("rx both.cf32 out.ts --sample-rate 5M");
        assertReceived();
        assertThat(result.get("bandwidth_hz").asDouble()).isEqualTo(2e6);
        assertThat(result.get("offset_hz").asDouble()).isEqualTo(-1.2e6);
        assertThat(result.get("cfo_hz").asDouble()).isCloseTo(0, within(5.0));
        assertThat(result.at("/other_signals/0/offset_hz").asDouble()).isEqualTo(1.5e6);
    }

    @Test
    void aFrequencyPicksAChannelOutOfARecordingThatKnowsItsCentre() throws IOException {
        result("channel both.cf32 both.sigmf-meta --sample-rate 5M --frequency 474M");
        assertThat(result("rx both.sigmf-meta out.ts --frequency 475.5M")
                        .get("mode")
                        .asText())
                .isEqualTo("turbo");
        assertReceived();
        InProcess outside = InProcess.run(folder, "rx both.sigmf-meta out.ts --frequency 482M");
        assertThat(outside.status()).isEqualTo(2);
        assertThat(outside.err()).contains("471.5 MHz to 476.5 MHz");
    }

    @Test
    void aFailureSaysWhatWasAssumedAndWhatWasSeen() {
        assertThat(InProcess.run(folder, "rx both.cf32 out.ts --sample-rate 5M --bandwidth 3M")
                        .err())
                .contains(
                        "assumed a channel 3 MHz wide at the centre",
                        "2 MHz wide at -1.2 MHz",
                        "1 MHz wide at +1.5 MHz");
        assertThat(InProcess.run(folder, "rx a.cf32 out.ts").err())
                .contains("assumed a channel 4 MHz wide", "--sample-rate", "0.4000 of the sample rate");
    }

    @Test
    void eachCommandThatAScanPrintsReceivesItsSignal() throws IOException {
        JsonNode signals = result("scan both.cf32 --sample-rate 5M").get("signals");
        assertThat(signals.findValuesAsText("mode")).containsExactly("dvbt", "turbo");
        for (JsonNode signal : signals) {
            assertThat(signal.get("mer_db").asDouble()).isGreaterThan(30);
            String line = signal.get("command").asText().replaceFirst("^nucast ", "");
            assertThat(result(line).get("mode")).isEqualTo(signal.get("mode"));
            assertReceived();
        }
    }

    @Test
    void theMaskIsHeldAgainstTheSignalWhereItIs() throws IOException {
        result("tx in.ts shaped.cf32 --shape --bandwidth 2M --offset 700k --sample-rate 6M");
        JsonNode found = result("spectrum shaped.cf32 --sample-rate 6M");
        assertThat(found.get("offset_hz").asDouble()).isEqualTo(700e3);
        assertThat(found.get("mask"))
                .isEqualTo(result("spectrum shaped.cf32 --sample-rate 6M --bandwidth 2M --offset 700k")
                        .get("mask"));
    }

    @Test
    void aSignalThatIsMistunedRoundTheEndOfItsBandIsFound() throws IOException {
        result("tx in.ts a.cf32 --bandwidth 250k");
        result("channel a.cf32 b.cf32 --bandwidth 250k --cfo -80k --cn 16");
        assertThat(result("rx b.cf32 out.ts --bandwidth 250k").get("cfo_hz").asDouble())
                .isCloseTo(-80e3, within(5.0));
        assertReceived();
    }

    @Test
    void twoFilesGoOutAsTheTwoStreamsOfAHierarchy() throws IOException {
        byte[] low = NumberedPackets.make(900);
        Files.write(folder.resolve("low.ts"), low);
        result("tx in.ts a.cf32 --mode dvbt --hierarchy 2 --lp low.ts --lp-rate 3/4");
        assertThat(result("rx a.cf32 out.ts").get("other_rate").asText()).isEqualTo("3/4");
        assertReceived();
        assertThat(result("rx a.cf32 out.ts --stream lp").get("stream").asText())
                .isEqualTo("lp");
        assertThat(NumberedPackets.withoutNulls(folder.resolve("out.ts"))).isEqualTo(low);
        assertThat(InProcess.run(folder, "tx in.ts a.cf32 --mode dvbt --lp low.ts")
                        .err())
                .contains("--hierarchy");
    }
}
