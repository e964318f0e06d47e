package org.nucast.lab.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.io.ts.Packets;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mimo;
import org.nucast.modem.Receiver;
import org.nucast.modem.Transmitter;

class RunFieldsTest {
    @Test
    void theStatusHasTheFieldsOfAReceptionWithTheValuesOfTheMoment() throws IOException {
        Receiver receiver = Receiver.builder().threads(1).build(OutputStream.nullOutputStream());
        try (Transmitter transmitter =
                new Transmitter(Link.builder().constellation("qpsk").build(), receiver)) {
            byte[] packet = new byte[Packets.SIZE];
            packet[0] = Packets.SYNC;
            transmitter.write(packet);
        }
        var silence = new RunFields.Moment(false, LockStage.NONE, Double.NaN, 7, 2);

        JsonNode json = new ObjectMapper()
                .readTree(JsonText.of(RunFields.status(
                        receiver.status(), silence, 7e6, Optional.of(new RunFields.Losses(3L, 900L)), Map.of())));

        assertThat(json.fieldNames()).toIterable().containsExactly("""
                format_version locked stage mode fft guard constellation rate block rotated cell_id bits_per_cell
                interleaved_frames mimo alpha stream other_rate bandwidth_hz bit_rate interleave_ms cfo_hz clock_ppm mer_db antennas
                layer_mer_db mirrored frames relocks
                packets packets_uncorrected bytes mean_iterations interferers impulses slips symbols_erased
                clipped_fraction doppler_hz echo_spread_seconds impairments diagnosis ber_before_inner ber_after_inner
                overflows lost_samples signal_seconds elapsed_seconds real_time_factor""".split("\\s", -1));
        assertThat(json.get("constellation").asText()).isEqualTo("qpsk");
        assertThat(json.get("locked").asBoolean()).isFalse();
        assertThat(json.get("mer_db").isNull()).isTrue();
        assertThat(json.get("lost_samples").asLong()).isEqualTo(900);
        assertThat(json.get("real_time_factor").asDouble()).isEqualTo(3.5);
    }

    @Test
    void eachAntennaAndLayerHasItsFiguresUntilTheSamplesStop() throws IOException {
        Receiver receiver = Receiver.builder().antennas(2).threads(1).build(OutputStream.nullOutputStream());
        ChannelSettings air = ChannelSettings.builder(Link.sampleRate(4e6))
                .antennas(Antennas.of(2, 2))
                .cn(20 + Link.PILOT_OVERHEAD_DB)
                .antennaNoise(1, 5)
                .antennaGain(1, -10)
                .build();
        Link link = Link.builder().constellation("qpsk").mimo(Mimo.MULTIPLEX).build();
        try (Transmitter transmitter = new Transmitter(link, new Channel(air, receiver))) {
            byte[] packet = new byte[Packets.SIZE];
            packet[0] = Packets.SYNC;
            while (transmitter.frames() < 3) {
                transmitter.write(packet);
            }
        }

        JsonNode json = parse(RunFields.reception(receiver.status(), 4e6, Optional.empty()));
        for (int n = 0; n < 2; n++) {
            JsonNode antenna = json.get("antennas").get(n);
            assertThat(antenna.get("level_dbfs").asDouble()).isCloseTo(-14 - 10 * n, within(0.5));
            assertThat(antenna.get("mer_db").asDouble()).isCloseTo(20 - 5 * n, within(0.7));
            assertThat(json.get("layer_mer_db").get(n).asDouble()).isCloseTo(20 - 5 * n, within(0.7));
        }

        var silence = new RunFields.Moment(false, LockStage.NONE, Double.NaN, 7, 2);
        JsonNode stopped = parse(RunFields.status(receiver.status(), silence, 4e6, Optional.empty(), Map.of()));
        assertThat(stopped.at("/antennas/1/mer_db").isNull()).isTrue();
        assertThat(stopped.get("layer_mer_db")).isEmpty();
    }

    private static JsonNode parse(Object fields) throws IOException {
        return new ObjectMapper().readTree(JsonText.of(fields));
    }
}
