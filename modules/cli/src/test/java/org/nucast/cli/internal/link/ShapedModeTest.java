package org.nucast.cli.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.cli.InProcess;

/** Shaped mode through the real transmitter and receiver. */
class ShapedModeTest {
    private static final int BYTES = 100_000;

    @TempDir
    static Path folder;

    @BeforeAll
    static void transmitAFileOfZeros() throws IOException {
        Files.write(folder.resolve("zeros.bin"), new byte[BYTES]);
        InProcess.result(folder, "design shaped --points 32 --method cutting-plane -o table.csv");
        InProcess.result(folder, "tx zeros.bin tx.cf32 --mode shaped --constellation table.csv --message-bits 160");
        Files.delete(folder.resolve("table.csv"));
    }

    private static void impair(String options) {
        InProcess run = InProcess.run(folder, "channel tx.cf32 rx.cf32 " + options);
        assertThat(run.status()).as(run.err()).isZero();
    }

    private static JsonNode receive(String correction) throws IOException {
        return InProcess.result(folder, "rx rx.cf32 out.bin --threads 1 --correction " + correction);
    }

    private static BitSet wrongBits() throws IOException {
        assertThat(folder.resolve("out.bin")).hasSize(BYTES);
        return BitSet.valueOf(Files.readAllBytes(folder.resolve("out.bin")));
    }

    @Test
    void theReceiverLearnsTableAndLengthAndMendsMessages() throws IOException {
        impair("--cn 19.5 --cfo 2k --delay 3000");
        JsonNode plain = receive("none");
        int wrongWithout = wrongBits().cardinality();
        JsonNode mending = receive("full");

        assertThat(plain.get("messages").asInt()).isEqualTo(8 * BYTES / 160);
        assertThat(plain.get("messages_mended").asInt()).isZero();
        assertThat(mending.get("messages_mended").asInt())
                .isPositive()
                .isEqualTo(plain.get("messages_unmended").asInt());
        assertThat(wrongBits().cardinality()).isLessThan(wrongWithout / 2);
    }

    @Test
    void aLostSymbolCostsOnlyTheMessagesItTouches() throws IOException {
        int symbolSamples = 2048 + 128;
        impair("--cn 32 --fade " + 100 * symbolSamples + ":" + symbolSamples);
        JsonNode result = receive("full");
        BitSet wrong = wrongBits();

        // A symbol has 1512 cells of under five bits, and a message may reach out of either end.
        assertThat(wrong.length() - wrong.nextSetBit(0)).isBetween(4000, 1512 * 5 + 2 * 160);
        assertThat(result.get("messages_unmended").asInt()).isBetween(25, 1512 * 5 / 160 + 2);
    }
}
