package org.nucast.modem;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.constellation.internal.NameOrFile;
import org.nucast.constellation.internal.SpreadsheetText;
import org.nucast.constellation.internal.VersionLine;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.fec.CodeRate;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/**
 * The link of each frame of a transmission, from a CSV file of rows {@code frame,constellation,rate}. A row holds from
 * its frame on; an empty cell keeps what was there. In ldpc mode a rate like {@code 3.69bit/cell} stands for both.
 * Immutable.
 */
public final class Schedule {
    public static final int FORMAT_VERSION = 1;
    public static final int MAX_ROWS = 10_000;
    public static final int MAX_BYTES = 1 << 20;

    private static final List<String> COLUMNS = List.of("frame", "constellation", "rate");
    private static final Pattern PAYLOAD = Pattern.compile("(\\d{1,2}(?:\\.\\d{1,6})?) ?bit/cell");

    private final NavigableMap<Long, Link> links = new TreeMap<>();

    private Schedule(Link first) {
        links.put(0L, first);
    }

    public static Schedule constant(Link link) {
        return new Schedule(link);
    }

    /** Reads a schedule; {@code first} is the link until its first row, and gives all the other parameters. */
    public static Schedule read(Path file, Link first) throws IOException {
        Modes.require(first.mode(), Trait.CHANGES, "can follow a schedule");
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new InvalidInputException("cannot read the schedule " + file + ": no such readable file");
        }
        FileLedger.reads(file);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InvalidInputException(file + " is larger than a schedule may be, 1 MiB");
            }
            return new Parser(file, first).parse(SpreadsheetText.decode(file.toString(), bytes));
        }
    }

    /** The same object for all the frames of one row. */
    public Link linkFor(long frame) {
        return Objects.requireNonNull(links.floorEntry(frame)).getValue();
    }

    private static final class Parser {
        private final Path file;
        private final Schedule schedule;
        private final Map<Path, Constellation> tables = new HashMap<>();
        private final Map<List<Object>, Link> built = new HashMap<>();
        private List<String> columns = COLUMNS;
        private String constellation = "";
        private long lastFrame = -1;
        private int rows;

        Parser(Path file, Link first) {
            this.file = file;
            schedule = new Schedule(first);
        }

        Schedule parse(String text) throws IOException {
            List<String> lines = text.lines().toList();
            int header = IntStream.range(0, Math.min(lines.size(), 20))
                    .filter(n -> isHeader(lines.get(n)))
                    .findFirst()
                    .orElse(-1);
            for (int n = 0; n < lines.size(); n++) {
                try {
                    requireKnownVersion(lines.get(n));
                    if (n == header) {
                        setColumns(names(lines.get(n)));
                    } else if (n > header) { // Whatever stands above a header is a title.
                        add(cells(lines.get(n)));
                    }
                } catch (InvalidInputException e) {
                    throw new InvalidInputException(file + " line " + (n + 1) + ": " + e.getMessage(), e);
                }
            }
            if (lastFrame < 0) {
                throw new InvalidInputException(file + " has no rows; write them like 40,nuq256-2d,2/3");
            }
            return schedule;
        }

        /** A column of notes does no harm, but beside a missing one it may be that one misspelt. */
        private void setColumns(List<String> names) {
            if (!names.containsAll(COLUMNS) && !COLUMNS.containsAll(names)) {
                throw new InvalidInputException("the columns are " + COLUMNS + ", not " + names);
            }
            columns = names;
        }

        private static void requireKnownVersion(String line) {
            Optional<String> version = VersionLine.newerThan(FORMAT_VERSION, line);
            if (version.isPresent()) {
                throw new InvalidInputException("format version " + version.get() + " needs a newer nucast");
            }
        }

        private static boolean isHeader(String line) {
            List<String> names = names(line);
            return names.contains("frame") && (names.contains("constellation") || names.contains("rate"));
        }

        private static List<String> names(String line) {
            return SpreadsheetText.cells(line.toLowerCase(Locale.ROOT), delimiter(line))
                    .orElse(List.of());
        }

        private static List<String> cells(String line) {
            return SpreadsheetText.cells(line, delimiter(line))
                    .orElseThrow(() -> new InvalidInputException("a quotation mark is left open"));
        }

        private static char delimiter(String line) {
            String row = line.replaceFirst("#.*", "").stripTrailing();
            return (char)
                    ";,\t".chars().filter(c -> row.indexOf(c) >= 0).findFirst().orElse(' ');
        }

        private void add(List<String> cells) throws IOException {
            if (cells.isEmpty()) {
                return;
            }
            String frame = cell(cells, "frame").replaceFirst("\\.0{1,2}$", "");
            if (!frame.matches("\\d{1,15}") || cells.size() > columns.size()) {
                throw new InvalidInputException(SpreadsheetText.quote(String.join(",", cells))
                        + " is no row of a whole frame number, a constellation and a rate, like 40,nuq256-2d,2/3");
            }
            if (Long.parseLong(frame) <= lastFrame) {
                throw new InvalidInputException("frame " + frame + " must come after frame " + lastFrame);
            }
            if (++rows > MAX_ROWS) {
                throw new InvalidInputException("a schedule has at most " + MAX_ROWS + " rows");
            }
            lastFrame = Long.parseLong(frame);
            schedule.links.put(lastFrame, link(cell(cells, "constellation"), cell(cells, "rate")));
        }

        private String cell(List<String> cells, String column) {
            int index = columns.indexOf(column);
            return index >= 0 && index < cells.size() ? cells.get(index) : "";
        }

        /** Rows that are alike share one link, which may hold thousands of points. */
        private Link link(String newConstellation, String newRate) throws IOException {
            Link previous = schedule.linkFor(lastFrame);
            if (newConstellation.isEmpty() && newRate.isEmpty()) {
                return previous;
            }
            Matcher payload = PAYLOAD.matcher(newRate);
            if (payload.matches()) {
                if (!newConstellation.isEmpty()) {
                    throw new InvalidInputException(
                            "a rate in bit/cell chooses the constellation; leave that cell empty");
                }
                constellation = "";
                double bitsPerCell = Double.parseDouble(payload.group(1));
                return built.computeIfAbsent(
                        List.of(bitsPerCell),
                        key -> previous.toBuilder().bitsPerCell(bitsPerCell).build());
            }
            constellation = newConstellation.isEmpty() ? constellation : newConstellation;
            CodeRate rate = newRate.isEmpty() ? previous.rate() : CodeRate.parse(newRate);
            Link.Builder builder = previous.toBuilder().rate(rate);
            if (!constellation.isEmpty()) {
                Optional<Path> table = NameOrFile.file(constellation, file::resolveSibling);
                if (table.isPresent()) {
                    builder.constellation(table(table.get()));
                } else {
                    builder.constellation(NameOrFile.name(constellation));
                }
            }
            return built.computeIfAbsent(
                    List.of(constellation.isEmpty() ? previous.constellation().name() : constellation, rate),
                    key -> builder.build());
        }

        private Constellation table(Path csv) throws IOException {
            Constellation points = tables.get(csv);
            if (points == null) {
                points = ConstellationCsv.read(csv);
                tables.put(csv, points);
            }
            return points;
        }
    }
}
