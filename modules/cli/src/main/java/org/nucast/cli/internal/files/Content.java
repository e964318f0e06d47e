package org.nucast.cli.internal.files;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.nucast.dsp.InvalidInputException;

/** What a command writes, and the kinds of existing file that this may replace. */
public enum Content {
    SAMPLES("samples", EnumSet.of(FileKind.RECORDING, FileKind.BINARY, FileKind.TEXT)),
    /** The file modes carry any file, so little is plainly wrong. */
    PAYLOAD("payload", EnumSet.complementOf(EnumSet.of(FileKind.RECORDING, FileKind.SWEEP))),
    JSON("JSON", EnumSet.of(FileKind.JSON, FileKind.TEXT)),
    TABLE("a table of results", EnumSet.of(FileKind.TABLE, FileKind.TEXT)),
    PICTURE("a picture", EnumSet.of(FileKind.PICTURE, FileKind.TEXT)),
    CONSTELLATION("a constellation", EnumSet.of(FileKind.CONSTELLATION, FileKind.TABLE, FileKind.TEXT)),
    /** Read before it is written, by a reader that refuses any other file. */
    STATE("a sweep's state", EnumSet.allOf(FileKind.class)),
    /** The command makes the folder, and enters in the ledger what it will write there. */
    FOLDER("results", EnumSet.allOf(FileKind.class));

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
    private final Set<FileKind> replaceable;

    Content(String description, Set<FileKind> replaceable) {
        this.description = description;
        this.replaceable = replaceable;
    }

    /** Refuses to overwrite a file of plainly another kind, which is a slip of the hand. */
    void requireMayReplace(Path file) {
        Optional<FileKind> kind = FileKind.of(file).filter(found -> !replaceable.contains(found));
        if (kind.isPresent()) {
            throw new InvalidInputException(file + " is " + kind.get().description()
                    + ", and would be overwritten with " + description + "; choose another name, or delete it first");
        }
    }
}
