package org.nucast.io.internal.ffmpeg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.Warnings;
import org.nucast.io.ByteSource;
import org.nucast.io.internal.bytes.PipeSource;

/** A film, a camera or a test card, which ffmpeg makes into a transport stream that fits a link. */
public final class VideoSource {
    private static final String TEST_CARD = "testcard";
    private static final String CAMERA = "camera";
    private static final Pattern DEVICE = Pattern.compile("/dev/(video\\d+|v4l/.+)");
    private static final String FIRST_CAMERA = "/dev/video0";
    private static final int LEAST_VIDEO_KILOBITS = 10;
    private static final int LONGEST_CALL_SIGN = 32;
    /** The text reaches the filter in this file, so that none of it is ever parsed. */
    private static final String CAPTION_FILE = "caption.txt";

    /** The source ends after {@code seconds}, unless it has before. */
    public record Options(boolean loop, @Nullable String callSign, OptionalDouble seconds) {
        public Options {
            if (callSign != null
                    && (callSign.isBlank()
                            || callSign.length() > LONGEST_CALL_SIGN
                            || callSign.matches("(?s).*\\p{Cc}.*"))) {
                throw new InvalidInputException("a call sign is one line of 1 to " + LONGEST_CALL_SIGN + " characters");
            }
            if (!(seconds.orElse(1) > 0)) {
                throw new InvalidInputException(
                        "--duration must be a positive number of seconds, not " + seconds.getAsDouble());
            }
        }
    }

    private final Encoding encoding;
    private final Options options;
    private final List<String> arguments = new ArrayList<>(List.of("-nostdin"));
    private String description = "";

    private VideoSource(Encoding encoding, Options options) {
        this.encoding = encoding;
        this.options = options;
    }

    /** Whether a name stands for a camera or the test card. A file of that name goes first. */
    public static boolean isEndless(String name) {
        return DEVICE.matcher(name).matches()
                || ((name.equals(TEST_CARD) || name.equals(CAMERA)) && !Files.exists(Path.of(name)));
    }

    /** Throws an {@link IOException} for a file that ffmpeg cannot read. */
    public static VideoSource of(String name, Encoding encoding, Options options) throws IOException {
        VideoSource source = new VideoSource(encoding, options);
        boolean isCamera = isEndless(name) && !name.equals(TEST_CARD);
        if (isCamera) {
            source.camera(name.equals(CAMERA) ? FIRST_CAMERA : name);
        } else if (isEndless(name)) {
            source.testCard();
        } else {
            source.film(Film.probe(Path.of(name)));
        }
        if (options.callSign != null) {
            source.arguments.addAll(List.of("-metadata", "service_name=" + options.callSign));
        }
        options.seconds.ifPresent(seconds -> source.add(String.format(Locale.ROOT, "-t %.3f", seconds)));
        source.add(encoding.multiplex(isCamera) + " pipe:1");
        return source;
    }

    /** What is done to it, in words. */
    public String description() {
        return description;
    }

    public boolean isEncoded() {
        return arguments.contains("libx264") || arguments.contains("aac");
    }

    private void camera(String device) {
        if (!Files.exists(Path.of(device))) {
            throw new InvalidInputException("there is no camera at " + device + "; name one like /dev/video2");
        }
        arguments.addAll(List.of("-f", "v4l2", "-i", device));
        encodeVideo(true, "h/12", "h/24", "h/24");
    }

    private void testCard() {
        if (options.callSign == null) {
            throw new InvalidInputException("the test card needs a --callsign to show");
        }
        // The counter shows that the picture has not frozen.
        add("-f lavfi -i testsrc2=size=1280x720:rate=25 -f lavfi -i sine=frequency=1000:sample_rate=48000");
        encodeVideo(true, "min(h/4,1.3*w/" + options.callSign.length() + ")", "(w-tw)/2", "(h-th)/2");
        add(encoding.audio());
    }

    private void film(Film film) throws IOException {
        arguments.addAll(film.input(options.loop ? "-stream_loop -1" : ""));
        Film.Part video = film.video();
        Film.Part audio = film.audio();
        if (video == null && options.callSign != null) {
            throw new InvalidInputException(film.file() + " has no picture on which to show the call sign");
        }
        List<Film.Part> parts =
                Stream.of(video, audio).flatMap(Stream::ofNullable).toList();
        parts.forEach(part -> add("-map 0:" + part.index()));
        List<Film.Part> copied = parts.stream().filter(Film.Part::canBeCopied).toList();
        boolean soundIsEncoded = audio != null && !audio.canBeCopied();
        double room = encoding.linkRate()
                - 1e3 * (encoding.overheadKilobits() + (soundIsEncoded ? 1.2 * encoding.audioKilobits() : 0));
        if (options.callSign == null && copied.contains(parts.getFirst()) && film.fits(copied, room)) {
            add("-c copy" + (soundIsEncoded ? " " + encoding.audio() : ""));
            description = soundIsEncoded
                    ? "the picture is copied as it is, since it fits the link, " + sound()
                    : "copied as it is, since it fits the link";
        } else if (video == null) {
            int kilobits = (int) Math.min(128, encoding.videoKilobits());
            add("-c:a aac -ac 2 -b:a " + kilobits + "k");
            description = "encoded to fit the link, as AAC at " + kilobits + " kbit/s";
        } else {
            encodeVideo(false, "h/12", "h/24", "h/24");
            add(encoding.audio() + " -ac 2");
            description += audio == null ? "" : ", " + sound();
        }
    }

    private String sound() {
        return encoding.isNarrow()
                ? "with no room for sound"
                : "with the sound encoded as AAC at " + encoding.audioKilobits() + " kbit/s";
    }

    /** The rest are ffmpeg's expressions for the size and place of a call sign. */
    private void encodeVideo(boolean live, String size, String x, String y) {
        if (encoding.videoKilobits() < LEAST_VIDEO_KILOBITS) {
            throw new InvalidInputException("the link is too slow for any picture; widen it, or raise its rate");
        }
        String caption = options.callSign == null
                ? ""
                : ",drawtext=textfile=" + CAPTION_FILE + ":expansion=none:fontcolor=white:box=1:boxcolor=black"
                        + ":boxborderw=8:fontsize='" + size + "':x=" + x + ":y=" + y;
        add("-vf " + encoding.scaling() + caption + " " + encoding.video(live));
        description = "encoded to fit the link, as H.264 at " + encoding.videoKilobits() + " kbit/s";
    }

    private void add(String fixedOptions) {
        arguments.addAll(Ffmpeg.words(fixedOptions));
    }

    /** Starts ffmpeg, which runs until the source is closed. Its failure is thrown in place of the stream's end. */
    public ByteSource open(String name) throws IOException {
        Path folder = null;
        if (options.callSign != null) {
            folder = Files.createTempDirectory("nucast");
            Files.writeString(folder.resolve(CAPTION_FILE), options.callSign);
        }
        return new Running(name, Ffmpeg.start(List.of(), "ffmpeg", arguments, folder), folder);
    }

    private static final class Running implements ByteSource {
        private final String name;
        private final Ffmpeg ffmpeg;
        private final PipeSource pipe;
        private final @Nullable Path folder;
        private boolean closed;

        Running(String name, Ffmpeg ffmpeg, @Nullable Path folder) {
            this.name = name;
            this.ffmpeg = ffmpeg;
            this.folder = folder;
            pipe = new PipeSource(name, () -> Channels.newChannel(ffmpeg.output()));
        }

        @Override
        public int read(ByteBuffer target, Duration wait) throws IOException {
            int count = pipe.read(target, wait);
            if (count < 0 && !closed) {
                ffmpeg.awaitSuccess();
                if (!ffmpeg.complaints().isEmpty()) {
                    Warnings.warn("ffmpeg had trouble with " + name + ": " + ffmpeg.complaints());
                }
            }
            return count;
        }

        @Override
        public Origin origin() {
            return Origin.PIPE;
        }

        @Override
        public void close() throws IOException {
            closed = true;
            ffmpeg.close();
            pipe.close();
            if (folder != null) {
                Files.deleteIfExists(folder.resolve(CAPTION_FILE));
                Files.deleteIfExists(folder);
            }
        }
    }
}
