package org.nucast.io.zmq;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.nucast.io.internal.gnuradio.Pmt;

/** Packs a stream of samples into {@link SampleMessage}s. Each is a new array, since JeroMQ keeps what it is sent. */
final class MessageWriter {
    private final boolean tagged;
    private final int channels;
    private List<StreamTag> tagsDue;
    private long position;

    private MessageWriter(boolean tagged, List<StreamTag> tagsDue, int channels) {
        this.channels = channels;
        this.tagged = tagged;
        this.tagsDue = tagsDue;
    }

    static MessageWriter plain() {
        return new MessageWriter(false, List.of(), 1);
    }

    /** Gives every message a header, and sends {@code firstTags} with the first item. */
    static MessageWriter tagged(List<StreamTag> firstTags, int channels) {
        return new MessageWriter(true, firstTags, channels);
    }

    byte[] pack(float[] iq, int offset, int count) {
        List<StreamTag> tags = count > 0 ? tagsDue : List.of();
        byte[] header = tagged ? header(tags) : new byte[0];
        byte[] message = Arrays.copyOf(header, header.length + count * SampleMessage.SAMPLE_BYTES);
        ByteBuffer samples = ByteBuffer.wrap(message).position(header.length).order(ByteOrder.LITTLE_ENDIAN);
        samples.asFloatBuffer().put(iq, 2 * offset, 2 * count);
        if (count > 0) {
            tagsDue = List.of();
            position += count / channels;
        }
        return message;
    }

    /** A message of no samples, which a receiver passes over. */
    byte[] empty() {
        return pack(new float[0], 0, 0);
    }

    private byte[] header(List<StreamTag> tags) {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        header.writeBytes(littleEndian(SampleMessage.HEADER_BYTES)
                .putShort(SampleMessage.MAGIC)
                .put(SampleMessage.VERSION)
                .putLong(position)
                .putLong(tags.size())
                .array());
        for (StreamTag tag : tags) {
            header.writeBytes(littleEndian(Long.BYTES).putLong(tag.offset()).array());
            header.writeBytes(Pmt.serialise(tag.key()));
            header.writeBytes(Pmt.serialise(tag.value()));
            header.writeBytes(Pmt.serialise("nucast"));
        }
        return header.toByteArray();
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
