package org.nucast.cli.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.io.Names;
import org.nucast.io.OutputFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option. */
public final class ResultJson {
    static final int FORMAT_VERSION = 1;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", paramLabel = "FILE", description = "Write the result as JSON; - is standard output.")
    private @Nullable String file;

    /** Refuses, before any work is done, a file that cannot be written or that the run uses for something else. */
    public void check(@Nullable String... others) {
        if (file == null || file.equals(Names.STANDARD)) {
            return;
        }
        Path path = Path.of(file).toAbsolutePath().normalize();
        OutputFile.requireWritable(Path.of(file));
        for (String other : others) {
            if (other != null) {
                Names.requireDistinct(other, file);
                if (path.equals(Path.of(other).toAbsolutePath().normalize()) && !Files.exists(path)) {
                    throw new InvalidInputException("--json " + file + " is also an output; choose another name");
                }
            }
        }
    }

    /** Where a result for people goes: standard output, unless the JSON goes there. */
    public PrintWriter tableWriter() {
        return Names.STANDARD.equals(file)
                ? command.commandLine().getErr()
                : command.commandLine().getOut();
    }

    /** Refuses to mix the result into a stream on standard output. */
    public void requireApartFrom(@Nullable String output) {
        if (Names.STANDARD.equals(file) && Names.STANDARD.equals(output)) {
            throw new InvalidInputException("--json and the output cannot both be standard output");
        }
    }

    /** Writes a map or a record, if the option was given. */
    public void write(Object result) throws IOException {
        if (file == null) {
            return;
        }
        String text = Text.of(result);
        if (file.equals(Names.STANDARD)) {
            PrintWriter out = command.commandLine().getOut();
            out.print(text);
            out.flush();
            return;
        }
        WholeFile.write(Path.of(file), text);
    }

    /** Apart, so that Jackson loads only when it is needed. */
    public static final class Text {
        private static final ObjectMapper MAPPER =
                new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

        private Text() {}

        public static String of(Object result) {
            ObjectNode root = MAPPER.createObjectNode().put("format_version", FORMAT_VERSION);
            root.setAll(MAPPER.<ObjectNode>valueToTree(result));
            return finite(root).toPrettyString() + "\n";
        }

        /** JSON has no NaN or infinity. */
        private static JsonNode finite(JsonNode node) {
            if (node instanceof ObjectNode object) {
                object.properties().forEach(field -> field.setValue(finite(field.getValue())));
            } else if (node instanceof ArrayNode array) {
                for (int n = 0; n < array.size(); n++) {
                    array.set(n, finite(array.get(n)));
                }
            }
            return node.isFloatingPointNumber() && !Double.isFinite(node.doubleValue()) ? NullNode.getInstance() : node;
        }
    }
}
