package org.nucast.io.internal.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.internal.bytes.Envelope;
import org.nucast.io.internal.samples.SampleEncoding;

/** The header of a WAV file. It keeps room for the ds64 chunk that makes it RF64 beyond 4 GiB. */
public record WavEnvelope(SampleEncoding encoding, long sampleRate) implements Envelope {
    private static final int HEADER_BYTES = 80;
    private static final long MAX_SIZE = 0xFFFF_FFFFL;

    public static WavEnvelope of(SampleEncoding wanted, double sampleRate) {
        SampleEncoding encoding = wanted.bits() == 8 ? SampleEncoding.WAV8 : wanted;
        boolean unsigned = encoding.kind() == SampleEncoding.Kind.UNSIGNED && encoding.bits() > 8;
        if (unsigned || encoding.order().equals(ByteOrder.BIG_ENDIAN)) {
            throw new InvalidInputException("WAV cannot hold " + wanted.datatype() + "; choose cu8, cs16 or cf32");
        }
        return new WavEnvelope(encoding, Math.round(sampleRate));
    }

    @Override
    public ByteBuffer header(long dataLength) {
        long riffSize = dataLength + HEADER_BYTES - 8;
        boolean rf64 = riffSize >= MAX_SIZE;
        boolean fits = !rf64 && dataLength != UNKNOWN_LENGTH;
        int frame = encoding.bytesPerSample();
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        chunk(header, rf64 ? "RF64" : "RIFF", fits ? riffSize : MAX_SIZE);
        header.put("WAVE".getBytes(StandardCharsets.US_ASCII));
        chunk(header, rf64 ? "ds64" : "JUNK", 28);
        if (rf64) {
            header.putLong(riffSize)
                    .putLong(dataLength)
                    .putLong(dataLength / frame)
                    .putInt(0);
        } else {
            header.put(new byte[28]);
        }
        chunk(header, "fmt ", 16);
        header.putShort((short) (encoding.kind() == SampleEncoding.Kind.FLOAT ? WavReader.IEEE_FLOAT : WavReader.PCM));
        header.putShort((short) 2).putInt((int) sampleRate).putInt((int) (sampleRate * frame));
        header.putShort((short) frame).putShort((short) encoding.bits());
        chunk(header, "data", fits ? dataLength : MAX_SIZE);
        return header.flip();
    }

    private static void chunk(ByteBuffer header, String id, long size) {
        header.put(id.getBytes(StandardCharsets.US_ASCII)).putInt((int) size);
    }
}
