package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A vector kernel that the launcher's settings miss still works, but crawls for seconds. */
class CompilerSettingsTest {
    private static final Path ROOT = Path.of("../..");
    private static final String PREFIX = "-XX:CompileCommand=";

    private record Source(String className, String text) {}

    private static List<Source> sources() throws IOException {
        List<Source> sources = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("modules"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*/src/main/java/.*\\.java"))
                    .toList()) {
                String name = file.toString().replaceAll(".*/src/main/java/|\\.java$", "");
                sources.add(new Source(name.replace('/', '.'), Files.readString(file)));
            }
        }
        return sources;
    }

    /** The starts of the class names that a command applies to. */
    private static List<String> classPrefixes(String command) throws IOException {
        return Files.readAllLines(ROOT.resolve("packaging/jit.options")).stream()
                .filter(line -> line.startsWith(PREFIX + command + ","))
                .map(line -> line.replaceAll("^[^,]*,|\\*::.*", ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"CompileThresholdScaling", "BackgroundCompilation", "dontinline"})
    void everyVectorKernelHasItsSettings(String command) throws IOException {
        List<String> prefixes = classPrefixes(command);
        List<Source> sources = sources();
        assertThat(sources)
                .filteredOn(source -> source.text.contains("import jdk.incubator.vector."))
                .extracting(Source::className)
                .filteredOn(name -> !name.endsWith(".Simd"))
                .isNotEmpty()
                .allMatch(name -> prefixes.stream().anyMatch(name::startsWith), "is named in packaging/jit.options");
        assertThat(prefixes)
                .filteredOn(prefix -> !prefix.equals("jdk.incubator.vector."))
                .allMatch(
                        prefix -> sources.stream().anyMatch(source -> source.className.startsWith(prefix)),
                        "names a class");
    }
}
