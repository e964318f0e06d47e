package org.nucast.cli.internal.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.Names;
import org.nucast.io.internal.ffmpeg.Encoding;
import org.nucast.io.internal.ffmpeg.Ffmpeg;
import org.nucast.io.internal.ffmpeg.VideoSource;
import picocli.CommandLine.Option;

/** The options of the inputs that go through ffmpeg, and the choice of which do. */
@Under(Topic.PAYLOAD)
final class VideoOptions {
    @Option(
            names = "--callsign",
            paramLabel = "TEXT",
            description = "Show this in the picture, and name the service by it. The testcard needs one.")
    private @Nullable String callSign;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "Send only so much of a film, camera or testcard.")
    private @Nullable Double seconds;

    /** Whether the input has no end unless the run is stopped. */
    boolean isEndless(String name) {
        return VideoSource.isEndless(name) && seconds == null;
    }

    /** Whether even a transport stream has to go through ffmpeg. */
    boolean changesPicture() {
        return callSign != null || seconds != null;
    }

    /**
     * How ffmpeg would send an input.
     *
     * @param refusal why it cannot be sent as it is, if it was tried
     */
    VideoSource source(String name, double linkRate, boolean loop, @Nullable InvalidInputException refusal)
            throws IOException {
        VideoSource.Options options = new VideoSource.Options(
                loop, callSign, seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds));
        boolean isFile = Names.isLocal(name) && Files.isRegularFile(Path.of(name)) && Files.size(Path.of(name)) > 0;
        boolean isPossible = isFile || VideoSource.isEndless(name);
        if (refusal != null && !(isPossible && Ffmpeg.isInstalled())) {
            throw refusal;
        }
        if (!isPossible) {
            throw new InvalidInputException("--callsign and --duration take a film, camera or testcard, which "
                    + Names.ofInput(name) + " is not");
        }
        if (!Ffmpeg.isInstalled()) {
            throw new InvalidInputException(
                    "sending " + name + " like this takes ffmpeg, which is not installed (Debian: apt install ffmpeg)");
        }
        try {
            return VideoSource.of(name, new Encoding(linkRate), options);
        } catch (IOException e) {
            throw new InvalidInputException(
                    name + " is no MPEG transport stream, nor a film that ffmpeg can read (" + e.getMessage()
                            + "). Send any file with --mode uncoded",
                    e);
        }
    }
}
