package org.nucast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.internal.KernelPrimer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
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

    private static final List<String> MODEM_COMMANDS = List.of("tx", "rx", "loopback");

    private Nucast() {}

    public static void main(String[] args) throws IOException {
        // Each of these would load classes that no option needs.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.setProperty("picocli.disable.closures", "true");
        String rehearsal = System.getProperty("nucast.rehearse");
        System.exit(rehearsal == null ? run(args) : Rehearsal.run(Path.of(rehearsal)));
    }

    /** Builds only as much as the arguments need, since picocli reads each command by reflection. */
    static int run(String... args) {
        if (Arrays.stream(args).noneMatch(COMMANDS::contains)) {
            return assemble(COMMANDS, Nucast::heading).execute(args);
        }
        VectorModule.load();
        if (MODEM_COMMANDS.contains(args[0])) {
            // Another core is free while this one reads the arguments.
            Thread.ofPlatform()
                    .name("nucast-primer")
                    .daemon()
                    .start(args[0].equals("tx") ? KernelPrimer::transmitter : KernelPrimer::receiver);
        }
        return commandLine(args).execute(args);
    }

    /** The command that the first argument names, or else all of them. */
    static CommandLine commandLine(String... args) {
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        return assemble(named ? List.of(args[0]) : COMMANDS, Nucast::command);
    }

    private static CommandLine assemble(List<String> names, Function<String, Object> command) {
        CommandLine line = new CommandLine(new Nucast());
        for (String name : names) {
            line.addSubcommand(name, command.apply(name));
        }
        return Converters.register(line)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, ignored) -> badUsage(e))
                .setExecutionExceptionHandler((e, failed, ignored) -> failure(e, failed.getErr()));
    }

    /** Enough of a command to list it. */
    private static CommandSpec heading(String name) {
        CommandSpec heading = CommandSpec.create();
        heading.usageMessage()
                .description(command(name).getAnnotation(Command.class).description());
        return heading;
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
