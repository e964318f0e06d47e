package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");

    private record Reference(Path from, Path to, String anchor) {}

    private static List<Path> manual() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static List<Reference> references() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md"), ROOT.resolve("hardware/README.md")));
        manual().stream().filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        List<Reference> references = new ArrayList<>();
        for (Path page : pages) {
            LINK.matcher(Files.readString(page)).results().forEach(link -> {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                references.add(new Reference(page, target.normalize(), link.group(2)));
            });
        }
        return references;
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", ""))
                .map(heading -> heading.replace(' ', '-'))
                .toList();
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        for (Reference reference : references()) {
            assertThat(reference.to()).as("%s", reference).exists();
            if (!reference.anchor().isEmpty()) {
                assertThat(anchors(reference.to())).as("%s", reference).contains(reference.anchor());
            }
        }
    }

    @Test
    void everyPageAndPictureIsLinked() throws IOException {
        assertThat(references()).extracting(Reference::to).containsAll(manual());
    }
}
