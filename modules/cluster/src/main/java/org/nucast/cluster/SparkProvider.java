package org.nucast.cluster;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.sweep.Engine;

/** Connects to a standalone Spark master. Any {@code spark.*} system property overrides the settings made here. */
public final class SparkProvider implements Engine.Provider {
    private static final Pattern MASTER = Pattern.compile("spark://([^/,]+):(\\d{1,5})");
    private static final int MAX_PORT = 65_535;
    private static final int CONNECT_MILLIS = 10_000;

    @Override
    public Engine connect(String address) throws IOException {
        String ownAddress = ownAddressTowards(address);
        SparkConf settings = new SparkConf()
                .setMaster(address)
                .setAppName("nucast")
                .setIfMissing("spark.jars", ownJars())
                .setIfMissing("spark.driver.host", ownAddress)
                .setIfMissing("spark.driver.bindAddress", ownAddress)
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector -XX:+UseSerialGC");
        return new SparkEngine(new JavaSparkContext(settings));
    }

    /** Spark takes a minute to give up on a master, and guesses badly which of our addresses its workers can reach. */
    private static String ownAddressTowards(String address) throws IOException {
        Matcher master = MASTER.matcher(address);
        if (!master.matches() || Integer.parseInt(master.group(2)) > MAX_PORT) {
            throw new InvalidInputException("'" + address + "' is no Spark master; write it like spark://HOST:7077");
        }
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(master.group(1), Integer.parseInt(master.group(2))), CONNECT_MILLIS);
            return socket.getLocalAddress().getHostAddress();
        } catch (IOException e) {
            throw new IOException(
                    "no Spark master answers at " + address + "; start one with 'nucast-cluster master'", e);
        }
    }

    /** What the workers of a stock Spark lack. */
    private static String ownJars() {
        return String.join(
                ",",
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(Path::of)
                        .filter(jar -> String.valueOf(jar.getFileName()).matches("(nucast-|commons-csv).*\\.jar"))
                        .map(jar -> jar.toUri().toString())
                        .toList());
    }
}
