package org.nucast.cli.internal.launch;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.bench.BenchCommand;
import org.nucast.cli.internal.ber.BerCommand;
import org.nucast.cli.internal.ber.CompareCommand;
import org.nucast.cli.internal.ber.ModesCommand;
import org.nucast.cli.internal.ber.ThesisCommand;
import org.nucast.cli.internal.constellation.ConstellationCommand;
import org.nucast.cli.internal.design.DesignCommand;
import org.nucast.cli.internal.help.OptionList;
import org.nucast.cli.internal.link.LoopbackCommand;
import org.nucast.cli.internal.link.RxCommand;
import org.nucast.cli.internal.link.ScanCommand;
import org.nucast.cli.internal.link.TxCommand;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.StandardOutput;
import org.nucast.cli.internal.radio.CheckCommand;
import org.nucast.cli.internal.samples.ChannelCommand;
import org.nucast.cli.internal.samples.DevicesCommand;
import org.nucast.cli.internal.samples.NoiseCommand;
import org.nucast.cli.internal.samples.SpectrumCommand;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.Failures;
import org.nucast.modem.internal.pipeline.KernelPrimer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** Picks the command, and turns its failures into a short message and an exit status. */
@Command(
        name = "nucast",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        commandListHeading = "%nCommands:%n",
        versionProvider = Commands.Version.class,
        description = "Video over OFDM with turbo and LDPC codes and non-uniform constellations.",
        footer = {
            "%nExamples:",
            "  nucast loopback",
            "  nucast tx film.ts film.cf32 && nucast rx film.cf32 copy.ts",
            "  nucast ber --help"
        })
public final class Commands {
    private static final List<String> COMMANDS = List.of(
            "tx",
            "rx",
            "loopback",
            "scan",
            "channel",
            "noise",
            "spectrum",
            "devices",
            "check",
            "bench",
            "ber",
            "modes",
            "compare",
            "thesis",
            "design",
            "constellation",
            "completion");

    private Commands() {}

    /** Builds only as much as the arguments need, since picocli reads each command by reflection. */
    public static int run(String... args) {
        if (args.length > 0 && args[0].equals("help")) {
            return run(Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help"))
                    .toArray(String[]::new));
        }
        if (Arrays.stream(args).noneMatch(COMMANDS::contains)) {
            return overview().execute(args);
        }
        VectorModule.load();
        // Another core is free while this one reads the arguments.
        Thread.ofPlatform().name("nucast-primer").daemon().start(() -> prime(args[0]));
        return commandLine(args).execute(args);
    }

    private static void prime(String command) {
        CompilerDirectives.load();
        switch (command) {
            case "tx" -> KernelPrimer.transmitter();
            case "rx", "loopback" -> KernelPrimer.receiver();
            default -> {}
        }
    }

    /** Only enough of each command to list it. */
    static CommandLine overview() {
        return assemble(COMMANDS, Commands::heading);
    }

    /** The command that the first argument names, or else all of them. */
    public static CommandLine commandLine(String... args) {
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        return assemble(named ? List.of(args[0]) : COMMANDS, Commands::command);
    }

    private static CommandLine assemble(List<String> names, Function<String, Object> command) {
        CommandLine line = new CommandLine(new Commands());
        for (String name : names) {
            line.addSubcommand(name, command.apply(name));
        }
        Map<String, IHelpSectionRenderer> sections = new HashMap<>(line.getHelpSectionMap());
        sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new OptionList());
        return Converters.register(line)
                .setHelpSectionMap(sections)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new StandardOutput(new FileOutputStream(FileDescriptor.out)))
                .setExecutionStrategy(Execution::run)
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
            case "scan" -> ScanCommand.class;
            case "channel" -> ChannelCommand.class;
            case "noise" -> NoiseCommand.class;
            case "spectrum" -> SpectrumCommand.class;
            case "devices" -> DevicesCommand.class;
            case "check" -> CheckCommand.class;
            case "bench" -> BenchCommand.class;
            case "ber" -> BerCommand.class;
            case "modes" -> ModesCommand.class;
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
        return ExitStatus.BAD_INPUT;
    }

    private static int failure(Exception e, PrintWriter err) {
        Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
        err.println("nucast: " + inWords(cause));
        if (System.getenv("NUCAST_DEBUG") != null) {
            e.printStackTrace(err);
        }
        boolean mendable = cause instanceof InvalidInputException || cause instanceof InvalidPathException;
        return mendable ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    private static @Nullable String inWords(@Nullable Throwable cause) {
        return switch (cause) {
            case InvalidPathException name -> Failures.reason(name);
            case FileSystemException file -> file.getFile() + ": " + Failures.reason(file);
            case InvalidInputException refusal -> refusal.getMessage();
            case IOException failure -> failure.getMessage();
            case null, default -> "internal error: " + cause;
        };
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"nucast " + Commands.class.getPackage().getImplementationVersion()};
        }
    }
}
