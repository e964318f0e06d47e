package org.nucast.cli.internal.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.Converters;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.Names;
import org.nucast.io.StreamInfo;
import picocli.CommandLine.Option;

/** How a receiver gets a second antenna: as a second channel of its input, or from another input. */
@Under(Topic.ANTENNAS)
final class SecondInputOptions {
    @Option(
            names = "--rx-antennas",
            paramLabel = "N",
            description = "2 if the input has two antennas, sample by sample in turn, or is a radio with two chains."
                    + " Default: as a SigMF recording says, else 1.")
    private @Nullable Integer antennas;

    @Reads
    @Option(
            names = "--also",
            paramLabel = "INPUT",
            description = "A second radio or recording of the same transmission, with clocks of its own and a start up"
                    + " to a second apart.")
    private @Nullable String also;

    @Option(
            names = "--also-sample-rate",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "Its sample rate, where it does not say, and has another than the first.")
    private @Nullable Double sampleRate;

    @Option(
            names = "--also-offset",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "Its --offset, where that is another.")
    private @Nullable Double offset;

    /** The second input's name, if there is one. Refuses options that do not go together. */
    Optional<String> also(String first) {
        if (antennas != null && antennas != 1 && antennas != 2) {
            throw new InvalidInputException("--rx-antennas takes 1 or 2, not " + antennas);
        }
        if (also == null && (sampleRate != null || offset != null)) {
            throw new InvalidInputException("--also-sample-rate and --also-offset describe the input of --also");
        }
        if (also != null && antennas != null && antennas == 2) {
            throw new InvalidInputException(
                    "the receiver joins two antennas: give --rx-antennas 2 or --also, not both");
        }
        if (also != null && isSame(first, also)) {
            throw new InvalidInputException("--also names " + Names.ofInput(first) + " again, which would add nothing");
        }
        return Optional.ofNullable(also);
    }

    private static boolean isSame(String first, String second) {
        try {
            return first.equals(second)
                    || (Names.isLocal(first)
                            && Names.isLocal(second)
                            && Files.isSameFile(Path.of(first), Path.of(second)));
        } catch (IOException e) {
            // Opening it will name the cause.
            return false;
        }
    }

    /** Those of the first input; 0 for as many as it says. */
    int channels() {
        return also != null ? 1 : Objects.requireNonNullElse(antennas, 0);
    }

    @Nullable
    Double sampleRate() {
        return sampleRate;
    }

    /** Where the signal lies in the second input. Two recordings that know their centres tell it between them. */
    OptionalDouble offset(StreamInfo second, StreamInfo first, OptionalDouble firstOffset) {
        if (offset != null || second.number("offset").isPresent()) {
            return offset != null ? OptionalDouble.of(offset) : second.number("offset");
        }
        boolean bothKnow = first.frequency().isPresent() && second.frequency().isPresent();
        double apart =
                bothKnow ? first.frequency().getAsDouble() - second.frequency().getAsDouble() : 0;
        return apart == 0 ? firstOffset : OptionalDouble.of(firstOffset.orElse(0) + apart);
    }
}
