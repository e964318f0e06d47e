package org.nucast.lab.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.nucast.io.ts.Packets;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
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
                .readTree(JsonText.of(
                        RunFields.status(receiver.status(), silence, 7e6, Optional.of(new RunFields.Losses(3, 900)))));

        assertThat(json.fieldNames()).toIterable().containsExactly("""
                format_version locked stage mode fft guard constellation rate block rotated cell_id bits_per_cell
                interleaved_frames bandwidth_hz bit_rate interleave_ms cfo_hz clock_ppm mer_db mirrored frames relocks
                packets packets_uncorrected bytes mean_iterations interferers impulses slips symbols_erased
                clipped_fraction doppler_hz echo_spread_seconds impairments diagnosis ber_before_inner ber_after_inner
                overflows lost_samples signal_seconds elapsed_seconds real_time_factor""".split("\\s", -1));
        assertThat(json.get("constellation").asText()).isEqualTo("qpsk");
        assertThat(json.get("locked").asBoolean()).isFalse();
        assertThat(json.get("mer_db").isNull()).isTrue();
        assertThat(json.get("lost_samples").asLong()).isEqualTo(900);
        assertThat(json.get("real_time_factor").asDouble()).isEqualTo(3.5);
    }
}
