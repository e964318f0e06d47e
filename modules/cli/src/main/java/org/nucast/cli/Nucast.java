package org.nucast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.nucast.dsp.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point: picks the command, and turns its failures into a short message and an exit status. */
@Command(
        name = "nucast",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Nucast.Version.class,
        description = "Video over OFDM with turbo codes and non-uniform constellations.",
        footer = {
            "%nExamples:",
            "  nucast loopback",
            "  nucast tx film.ts film.cf32 && nucast rx film.cf32 copy.ts",
            "  nucast ber --help"
        })
public final class Nucast {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private static final List<String> COMMANDS = List.of(
            "tx",
            "rx",
            "loopback",
            "channel",
            "noise",
            "spectrum",
            "devices",
            "bench",
            "ber",
            "compare",
            "thesis",
            "design",
            "constellation",
            "completion");

    private Nucast() {}

    public static void main(String[] args) {
        System.exit(commandLine(args).execute(args));
    }

    /** Builds only the command that the arguments name, since picocli reads each one by reflection. */
    static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Nucast());
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        for (String name : named ? List.of(args[0]) : COMMANDS) {
            line.addSubcommand(command(name));
        }
        return Converters.register(line)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, ignored) -> badUsage(e))
                .setExecutionExceptionHandler((e, command, ignored) -> failure(e, command.getErr()));
    }

    private static Class<?> command(String name) {
        return switch (name) {
            case "tx" -> TxCommand.class;
            case "rx" -> RxCommand.class;
            case "loopback" -> LoopbackCommand.class;
            case "channel" -> ChannelCommand.class;
            case "noise" -> NoiseCommand.class;
            case "spectrum" -> SpectrumCommand.class;
            case "devices" -> DevicesCommand.class;
            case "bench" -> BenchCommand.class;
            case "ber" -> BerCommand.class;
            case "compare" -> CompareCommand.class;
            case "thesis" -> ThesisCommand.class;
            case "design" -> DesignCommand.class;
            case "constellation" -> ConstellationCommand.class;
            case "completion" -> CompletionCommand.class;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static int badUsage(ParameterException e) {
        CommandLine command = e.getCommandLine();
        command.getErr()
                .printf(
                        "nucast: %s%nSee '%s --help'.%n",
                        e.getMessage(), command.getCommandSpec().qualifiedName());
        return BAD_INPUT;
    }

    private static int failure(Exception e, PrintWriter err) {
        Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
        boolean expected = cause instanceof InvalidInputException || cause instanceof IOException;
        err.println("nucast: " + (expected && cause != null ? cause.getMessage() : "internal error: " + cause));
        if (System.getenv("NUCAST_DEBUG") != null) {
            e.printStackTrace(err);
        }
        return cause instanceof InvalidInputException ? BAD_INPUT : FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"nucast " + Nucast.class.getPackage().getImplementationVersion()};
        }
    }
}
