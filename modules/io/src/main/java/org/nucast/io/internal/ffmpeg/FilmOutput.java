package org.nucast.io.internal.ffmpeg;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.run.Replacements;
import org.nucast.dsp.internal.run.Warnings;
import org.nucast.io.Names;
import org.nucast.io.internal.bytes.PayloadOutput;
import org.nucast.io.internal.samples.SampleFormat;
import org.nucast.io.ts.Packets;

/**
 * Has ffmpeg put the pictures and sounds of a transport stream, as they are, into the kind of file that a name asks for.
 * Nothing is touched until there is something to put in.
 */
public final class FilmOutput extends OutputStream {
    private static final Map<String, String> FORMATS =
            Map.of("mp4", "mp4", "m4v", "mp4", "mov", "mov", "mkv", "matroska");

    private final Path file;
    private final OutputStream plain;
    private final BooleanSupplier isTransportStream;
    private final @Nullable Replacements run = Replacements.current().orElse(null);
    private final byte[] packet = new byte[Packets.SIZE];
    private int filled;
    private final boolean isInstalled = Ffmpeg.isInstalled();
    private @Nullable Ffmpeg ffmpeg;

    /** @param plain writes the same file, and takes what turns out to be no transport stream */
    public FilmOutput(Path file, OutputStream plain, BooleanSupplier isTransportStream) {
        this.file = file;
        this.plain = plain;
        this.isTransportStream = isTransportStream;
        if (!isInstalled) {
            Warnings.warn("ffmpeg is not installed, so a transport stream goes into " + file + " as it is");
        }
    }

    public static boolean isAskedForBy(String name) {
        return Names.isLocal(name) && !Names.isStream(name) && FORMATS.containsKey(SampleFormat.extension(name));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (ffmpeg == null && !(isInstalled && isTransportStream.getAsBoolean())) {
            plain.write(bytes, offset, length);
            return;
        }
        for (int done = 0; done < length; ) {
            int taken = Math.min(length - done, packet.length - filled);
            System.arraycopy(bytes, offset + done, packet, filled, taken);
            done += taken;
            filled = (filled + taken) % packet.length;
            // Padding would use up what ffmpeg reads to learn the codecs.
            if (filled == 0 && PayloadOutput.holdsContent(ByteBuffer.wrap(packet))) {
                pass();
            }
        }
    }

    private void pass() throws IOException {
        Ffmpeg muxer = ffmpeg == null ? start() : ffmpeg;
        ffmpeg = muxer;
        try {
            muxer.input().write(packet);
        } catch (IOException e) {
            finish(muxer);
            throw new IOException("cannot write " + file + ": ffmpeg has ended too soon", e);
        }
    }

    private Ffmpeg start() throws IOException {
        List<String> arguments = new ArrayList<>(Ffmpeg.words("-protocol_whitelist pipe -f mpegts -i pipe:0"
                + " -map 0:V? -map 0:a? -c copy -y -f " + FORMATS.get(SampleFormat.extension(file.toString()))));
        arguments.add(Ffmpeg.nameOf(run == null ? file : run.placeFor(file, true)));
        return Ffmpeg.start("ffmpeg", arguments);
    }

    /** The end of its input has ffmpeg write the index. */
    private void finish(Ffmpeg muxer) throws IOException {
        try (muxer) {
            try {
                muxer.input().close();
            } catch (IOException gone) {
                // Its exit status tells why.
            }
            muxer.awaitSuccess();
        } catch (IOException e) {
            throw new IOException("cannot write " + file + " (a .ts file takes any stream): " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try (plain) {
            if (ffmpeg != null) {
                finish(ffmpeg);
            }
        }
    }
}
