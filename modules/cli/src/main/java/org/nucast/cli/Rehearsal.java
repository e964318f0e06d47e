package org.nucast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A short run of the usual commands, from which the launcher keeps the loaded classes and, on standard output, the help. */
final class Rehearsal {
    private Rehearsal() {}

    static int run(Path folder) throws IOException {
        byte[] packet = new byte[188];
        packet[0] = 0x47;
        String stream = Files.write(folder.resolve("in.ts"), packet).toString();
        String samples = folder.resolve("air.cf32").toString();
        String copy = folder.resolve("out.ts").toString();
        Nucast.run("--help");
        Nucast.run("tx", stream, samples, "--mode", "dvbt", "--constellation", "qpsk");
        Nucast.run("rx", samples, copy, "--json", folder.resolve("result.json").toString());
        return Nucast.run("loopback", stream, copy, "--cn", "20", "--cfo", "1k", "--ppm", "10");
    }
}
