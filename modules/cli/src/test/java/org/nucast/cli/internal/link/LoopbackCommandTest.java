package org.nucast.cli.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.cli.InProcess;
import org.nucast.cli.NumberedPackets;

class LoopbackCommandTest {
    @TempDir
    Path folder;

    private JsonNode result(int packets, String options) throws IOException {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(packets));
        return InProcess.result(folder, "loopback in.ts out.ts " + options);
    }

    @Test
    void withNoArgumentsTheClipGoesThroughANoisyMistunedChannel() {
        InProcess run = InProcess.run(folder, "loopback --bandwidth 500k");

        assertThat(run.status()).isZero();
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .containsPattern("MER 1\\d\\.\\d dB, frequency \\+92\\d Hz, clock \\+(19|20)\\.\\d ppm")
                .containsPattern("BER +\\d\\.\\de-[12] before the turbo decoder, .* after it, 0 after Reed-Solomon")
                .contains("581 sent, 581 intact, 0 lost", "times real time");
    }

    @Test
    void aUsersInputGetsACleanChannel() throws IOException {
        JsonNode result = result(500, "--seed 2");

        assertThat(NumberedPackets.withoutNulls(folder.resolve("out.ts"))).isEqualTo(NumberedPackets.make(500));
        assertThat(result.get("mer_db").asDouble()).isGreaterThan(50);
        assertThat(result.get("ber_before_inner").asDouble()).isZero();
    }

    /** Gray QPSK at an Es/N0 of 6 dB has a BER of Q(2) = 0.023. */
    @Test
    void theErrorsBeforeTheDecoderAreThoseOfTheory() throws IOException {
        JsonNode result = result(1500, "--constellation qpsk --cn 6.335");

        assertThat(result.get("ber_before_inner").asDouble()).isBetween(0.021, 0.027);
        assertThat(result.get("packets_lost").asInt()).isZero();
    }

    @Test
    void lossesAreCountedAsAComparisonOfTheFilesCountsThem() throws IOException {
        JsonNode result = result(1500, "--constellation qam16 --cn 6.9");
        byte[] received = NumberedPackets.withoutNulls(folder.resolve("out.ts"));
        long intact = IntStream.range(0, received.length / 188)
                .filter(n -> received[188 * n + 1] >= 0)
                .count();

        assertThat(result.get("packets_lost").asLong()).isPositive().isEqualTo(1500 - intact);
        assertThat(result.get("ber_after_rs").asDouble())
                .isPositive()
                .isLessThan(result.get("ber_after_inner").asDouble());
    }

    @Test
    void aScheduleTakesEffectAtItsFrames() throws IOException {
        Files.writeString(folder.resolve("plan.csv"), "0,qpsk,1/2\n3,qam256,1/2\n");
        JsonNode result = result(3 * 63 + 4 * 252 - 100, "--schedule plan.csv");

        assertThat(result.get("packets_lost").asInt()).isZero();
        assertThat(result.get("packets").asDouble())
                .isCloseTo(3 * 63 + (result.get("frames").asInt() - 3) * 252.0, within(25.0));
    }

    @Test
    void anAdaptiveLinkFollowsADriftAndLosesNothing() throws IOException {
        JsonNode result = result(14_000, "--adaptive --cn 17 --cn-drift -6:3s --threads 1");
        List<Double> rates = result.get("changes").findValues("bit_rate").stream()
                .map(JsonNode::asDouble)
                .toList();

        assertThat(result.get("packets_lost").asInt()).isZero();
        assertThat(Collections.max(rates)).isGreaterThan(11e6);
        assertThat(Collections.min(rates.subList(1, rates.size()))).isLessThan(9e6);
    }

    @Test
    void aSecondAntennaCarriesOnWhenTheFirstDies() throws IOException {
        JsonNode result = result(800, "--constellation qam16 --cn 10 --rx-antennas 2 --antenna-fade 0:0.1s");

        assertThat(result.get("packets_lost").asInt()).isZero();
        assertThat(result.get("antennas")).hasSize(2);
    }

    @Test
    void twoLayersFollowAScheduleAndCountTheirTimeOnce() throws IOException {
        Files.writeString(folder.resolve("plan.csv"), "0,qpsk,1/2\n2,qam16,1/2\n");
        JsonNode result = result(800, "--mimo multiplex --schedule plan.csv --cn 15 --paths 1,0,0,0.5j");

        assertThat(result.get("packets_lost").asInt()).isZero();
        assertThat(result.get("mimo").asText()).isEqualTo("multiplex");
        assertThat(result.get("signal_seconds").asDouble())
                .isCloseTo(result.get("frames").asInt() * 0.0324, within(0.04));
        assertThat(result.at("/layer_mer_db/0").asDouble()).isCloseTo(14.7, within(0.7));
        assertThat(result.at("/layer_mer_db/1").asDouble()).isCloseTo(8.7, within(0.7));
    }

    @Test
    void aHopelessChannelEndsInFailure() throws IOException {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(500));
        InProcess run = InProcess.run(folder, "loopback in.ts --constellation qam256 --cn 8");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("parameters locked", "too weak");
    }
}
