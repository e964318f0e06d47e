package org.nucast.io.zmq;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.internal.gnuradio.Pmt;

/** One of gr-zeromq's messages: little-endian complex floats, after a header of tags if the sender passes them. */
record SampleMessage(List<StreamTag> tags, FloatBuffer iq) {
    static final int SAMPLE_BYTES = 8;
    static final short MAGIC = 0x5FF0;
    static final byte VERSION = 1;

    /** Magic, version, the first sample's offset and the number of tags. */
    static final int HEADER_BYTES = 19;

    static final int MAX_TAGS = 1 << 16;

    private static final int VERSION_AT = 2;
    private static final int TAG_COUNT_AT = 11;

    /** Reads a message with or without tags. */
    static SampleMessage parse(byte[] message) {
        ByteBuffer in = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
        List<StreamTag> tags = hasHeader(in) ? readTags(in) : List.of();
        if (in.remaining() % SAMPLE_BYTES != 0) {
            throw new InvalidInputException("a message holds " + in.remaining()
                    + " bytes, which is no whole number of samples; set the sending block's type to complex");
        }
        return new SampleMessage(tags, in.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
    }

    void requireWholeItems(int channels) {
        int samples = iq.remaining() / 2;
        if (samples % channels != 0) {
            throw new InvalidInputException("a message holds " + samples + " samples, which cannot be " + channels
                    + " channels; set the sending block's vector length to " + channels);
        }
    }

    /**
     * Samples begin with the magic number once in 65536 messages, so it takes more: a length that samples alone cannot
     * have, or else the version and a count of tags whose top bytes are zero and whose others are not.
     */
    private static boolean hasHeader(ByteBuffer in) {
        if (in.limit() < HEADER_BYTES || in.getShort(0) != MAGIC) {
            return false;
        }
        long count = in.getLong(TAG_COUNT_AT);
        return in.limit() % SAMPLE_BYTES != 0 || (in.get(VERSION_AT) == VERSION && count > 0 && count < 1L << 32);
    }

    private static List<StreamTag> readTags(ByteBuffer in) {
        if (in.get(VERSION_AT) != VERSION) {
            throw new InvalidInputException("the tag header has version " + Byte.toUnsignedInt(in.get(VERSION_AT))
                    + ", and only 1 is known; turn Pass Tags off");
        }
        long count = in.getLong(TAG_COUNT_AT);
        if (Long.compareUnsigned(count, MAX_TAGS) > 0) {
            throw new InvalidInputException(
                    "a message announces " + Long.toUnsignedString(count) + " tags; the limit is " + MAX_TAGS);
        }
        Pmt values = new Pmt(in.position(HEADER_BYTES));
        List<StreamTag> tags = new ArrayList<>();
        try {
            while (tags.size() < count) {
                long offset = in.order(ByteOrder.LITTLE_ENDIAN).getLong();
                tags.add(new StreamTag(offset, values.read().toString(), values.read()));
                values.read(); // The name of the block that made the tag.
            }
        } catch (BufferUnderflowException e) {
            throw new InvalidInputException("a message ends in the middle of its tags", e);
        }
        return tags;
    }
}
