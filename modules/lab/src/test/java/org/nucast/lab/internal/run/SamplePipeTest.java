package org.nucast.lab.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.FloatBuffer;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.SampleSource;

class SamplePipeTest {
    @Test
    void readingAheadKeepsEverySampleInOrder() throws IOException {
        // More than twice round the queue, in reads that fit no block.
        float[] sent = new float[2 * 4_000_001];
        for (int n = 0; n < sent.length; n++) {
            sent[n] = n;
        }
        FloatBuffer unread = FloatBuffer.wrap(sent);
        SampleSource source = (iq, offset, count) -> {
            int part = Math.min(Math.min(count, 15_001), unread.remaining() / 2);
            unread.get(iq, 2 * offset, 2 * part);
            return part == 0 ? -1 : part;
        };
        FloatBuffer received = FloatBuffer.allocate(sent.length);

        SamplePipe.copyReadingAhead(source, (iq, offset, count) -> received.put(iq, 2 * offset, 2 * count));

        assertThat(received.flip().mismatch(FloatBuffer.wrap(sent))).isEqualTo(-1);
    }

    @Test
    void aFailureAtEitherEndStopsTheOther() {
        assertThatIOException()
                .isThrownBy(() -> SamplePipe.copyReadingAhead((iq, offset, count) -> count, (iq, offset, count) -> {
                    throw new IOException("full");
                }))
                .withMessage("full");
        assertThatIOException()
                .isThrownBy(() -> SamplePipe.copyReadingAhead(
                        (iq, offset, count) -> {
                            throw new IOException("unreadable");
                        },
                        (iq, offset, count) -> {}))
                .withMessage("unreadable");
    }
}
