package org.nucast.cli.internal.files;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.io.Names;
import org.nucast.io.internal.sigmf.SigmfPair;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Checks the files that a command's arguments name, before the command starts: no output may be an input, another
 * output, unwritable, or an existing file of the wrong kind.
 *
 * <p>A command has only to mark its arguments with {@link Reads} and {@link Writes}. One that looks like a file's name
 * and has neither mark fails a test, and is meanwhile protected as an input.
 */
public final class CommandFiles {
    private static final Pattern FILE_LABEL = Pattern.compile("\\b(FILE|FOLDER|INPUT|OUTPUT|CSV|SET|MASK|PATH)\\b");

    private record Output(Path file, Content content) {}

    private final List<Output> outputs = new ArrayList<>();
    private @Nullable String standardOutputUser;

    private CommandFiles() {}

    /** Enters the files in the {@link FileLedger}, which must be kept. */
    public static void check(CommandSpec command) throws IOException {
        CommandFiles files = new CommandFiles();
        for (ArgSpec argument : command.args()) {
            Writes writes = mark(argument, Writes.class);
            if (writes != null) {
                for (String name : names(argument)) {
                    files.addOutput(argument, name, writes.value());
                }
            } else if (mark(argument, Reads.class) != null || looksLikeFile(argument)) {
                names(argument).forEach(name -> FileLedger.reads(path(name, "/dev/stdin")));
            }
        }
        files.checkOutputs();
    }

    /** Whether an argument that looks like a file's name says nothing of what is done to it. */
    static boolean lacksMark(ArgSpec argument) {
        return looksLikeFile(argument) && mark(argument, Reads.class) == null && mark(argument, Writes.class) == null;
    }

    private static boolean looksLikeFile(ArgSpec argument) {
        return List.of(argument.auxiliaryTypes()).contains(Path.class)
                || FILE_LABEL.matcher(argument.paramLabel()).find();
    }

    private static <A extends Annotation> @Nullable A mark(ArgSpec argument, Class<A> type) {
        return argument.userObject() instanceof AnnotatedElement field ? field.getAnnotation(type) : null;
    }

    /** As typed, or else the default; without addresses and radios. */
    private static List<String> names(ArgSpec argument) {
        Object value = argument.getValue();
        List<String> names =
                value instanceof String || value instanceof Path ? List.of(value.toString()) : argument.stringValues();
        return names.stream().filter(Names::isLocal).toList();
    }

    private static Path path(String name, String standard) {
        return Path.of(name.equals(Names.STANDARD) ? standard : name);
    }

    private void addOutput(ArgSpec argument, String name, Content content) throws IOException {
        if (name.equals(Names.STANDARD)) {
            String user = argument instanceof OptionSpec option ? option.longestName() : "the output";
            if (standardOutputUser != null) {
                throw new InvalidInputException(
                        user + " and " + standardOutputUser + " cannot both be standard output");
            }
            standardOutputUser = user;
        }
        Path file = path(name, "/dev/stdout");
        List<Path> files = List.of(file);
        if (content == Content.SAMPLES && SigmfPair.isHalf(file)) {
            SigmfPair pair = SigmfPair.of(file);
            files = List.of(pair.meta(), pair.data());
        }
        for (Path each : files) {
            FileLedger.writes(each);
            if (!name.equals(Names.STANDARD)) {
                outputs.add(new Output(each, content));
            }
        }
    }

    private void checkOutputs() {
        for (Output output : outputs) {
            Path file = output.file();
            // A list of designs goes into a folder, where a single one goes into a file.
            boolean isFolder = output.content() == Content.FOLDER
                    || (output.content() == Content.CONSTELLATION && Files.isDirectory(file));
            if (!isFolder && !awaitsItsFolder(file)) {
                WholeFile.requireWritable(file);
                output.content().requireMayReplace(file);
            }
        }
    }

    /** Whether the file lies in a folder that the command has yet to make. */
    private boolean awaitsItsFolder(Path file) {
        Path folder = file.toAbsolutePath().normalize().getParent();
        return outputs.stream()
                .filter(other -> other.content() == Content.FOLDER && !Files.exists(other.file()))
                .anyMatch(other -> other.file().toAbsolutePath().normalize().equals(folder));
    }
}
