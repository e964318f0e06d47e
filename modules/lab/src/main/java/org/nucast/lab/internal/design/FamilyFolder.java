package org.nucast.lab.internal.design;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.OutputFile;

/** A family of designs as users keep it: a folder with one constellation file for each P(0). */
public final class FamilyFolder {
    private static final int MAX_DESIGNS = 64;

    private FamilyFolder() {}

    public static void create(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return;
        }
        if (isConstellation(folder) || Files.exists(folder)) {
            throw new InvalidInputException("a list of P(0) makes a file for each, so -o must name a folder");
        }
        OutputFile.requireWritable(folder);
        Files.createDirectory(folder);
    }

    public static Path member(Path folder, double p0) {
        return folder.resolve("p0-" + p0 + ".csv");
    }

    public static List<Constellation> read(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(
                    folder + " is no folder; make a family with 'nucast design pairwise --p0 0.6,0.8,0.9 -o FOLDER'");
        }
        List<Path> files;
        try (Stream<Path> entries = Files.list(folder)) {
            files = entries.filter(FamilyFolder::isConstellation)
                    .limit(MAX_DESIGNS + 1)
                    .sorted()
                    .toList();
        }
        if (files.isEmpty() || files.size() > MAX_DESIGNS) {
            throw new InvalidInputException("a family needs 1 to " + MAX_DESIGNS + " CSV files, and " + folder + " has "
                    + (files.isEmpty() ? "none" : "more"));
        }
        List<Constellation> designs = new ArrayList<>();
        for (Path file : files) {
            designs.add(ConstellationCsv.read(file));
        }
        return designs;
    }

    /** Editors and file managers leave hidden files with the same ending behind. */
    private static boolean isConstellation(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".csv") && !name.startsWith(".") && !name.startsWith("~$");
    }
}
