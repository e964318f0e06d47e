package org.nucast.dsp.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Words for what the file system reports. */
public final class Failures {
    private Failures() {}

    public static String reason(InvalidPathException e) {
        boolean isAscii = e.getInput().chars().allMatch(letter -> letter < 0x80);
        return "'" + e.getInput() + "' is no file name"
                + (isAscii ? "" : " in this locale; set LC_ALL=C.UTF-8, as the nucast launcher does");
    }

    public static String reason(IOException e) {
        String reason =
                switch (e) {
                    case NoSuchFileException _ -> "no such file";
                    case AccessDeniedException _ -> "permission denied";
                    case FileSystemException other -> other.getReason();
                    default -> e.getMessage();
                };
        return switch (reason) {
            case null -> "the system gave no reason";
            case "Broken pipe" -> "the pipe was closed by the program that read it";
            case "No space left on device" -> "no space left on device (the disk is full)";
            default -> reason;
        };
    }
}
