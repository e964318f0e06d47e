package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files that one release wrote, by {@code record.sh} beside them. They are never edited. */
record Release(Path folder) {
    static List<Release> all() throws IOException {
        try (Stream<Path> entries =
                Files.list(Path.of("src/test/resources/released").toAbsolutePath())) {
            return entries.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    /** The names that match, of which there must be some. */
    List<String> names(String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(pattern))
                    .sorted()
                    .toList();
            assertThat(names).isNotEmpty();
            return names;
        }
    }

    void copyTo(Path target) throws IOException {
        for (String name : names(".*")) {
            Files.copy(folder.resolve(name), target.resolve(name));
        }
    }

    JsonNode json(String name) throws IOException {
        return readJson(folder.resolve(name));
    }

    static JsonNode readJson(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    /** Today's JSON or CSV must have all the fields or columns of the release's file of the same name. */
    void assertFieldsKeptIn(Path today) throws IOException {
        String name = today.getFileName().toString();
        if (name.endsWith(".csv")) {
            assertThat(columns(today)).as(name).containsSubsequence(columns(folder.resolve(name)));
        } else {
            assertFieldsKept(name, json(name), readJson(today));
        }
    }

    /** Any figure may be null, where it could not be measured, and a list's first item stands for the others. */
    static void assertFieldsKept(String where, JsonNode released, JsonNode today) {
        assertThat(today.isMissingNode()).as("%s is missing", where).isFalse();
        if (released.isNull() || (released.isNumber() && today.isNull())) {
            return;
        }
        assertThat(today.getNodeType()).as(where).isEqualTo(released.getNodeType());
        for (Map.Entry<String, JsonNode> field : released.properties()) {
            assertFieldsKept(where + "/" + field.getKey(), field.getValue(), today.path(field.getKey()));
        }
        if (released.isArray() && !released.isEmpty()) {
            assertFieldsKept(where + "/0", released.get(0), today.path(0));
        }
    }

    private static String[] columns(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .filter(line -> !line.startsWith("#"))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
