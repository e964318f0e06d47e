package org.nucast.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandaloneClusterIT {
    private static final Path LAUNCHER = Path.of(System.getProperty("nucast.root"), "modules/cluster/nucast-cluster");
    private static final long PATIENCE_SECONDS = 600;
    private static final String SWEEP = "ber --constellation qam64 --snr 10.5,11,12.5 --max-bits 3e7 --seed 5";

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void endProcesses() {
        started.forEach(StandaloneClusterIT::kill);
    }

    @Test
    void countsAsALocalRunDoesThoughAWorkerIsKilled() throws Exception {
        int port = freePort();
        String master = "spark://127.0.0.1:" + port;
        start("master", "master --port " + port + " --webui-port " + freePort());
        await(() -> log("master").contains("New state: ALIVE"));
        Process doomed = startWorker("doomed", master);
        startWorker("survivor", master);
        await(() -> log("master").split("Registering worker", -1).length > 2);

        Process sweep = start("sweep", SWEEP + " --json spark.json --cluster " + master);
        await(() -> log("sweep").contains(" 10.50 ") && hasFinishedATask("doomed"));
        kill(doomed);
        assertThat(folder.resolve("spark.json"))
                .as("the sweep is still under way")
                .doesNotExist();

        assertThat(exitStatus(sweep)).as(log("sweep")).isZero();
        assertThat(log("sweep")).contains("Lost executor");
        assertThat(exitStatus(start("local", SWEEP + " --json local.json"))).isZero();
        assertThat(points("spark.json")).hasSize(3).isEqualTo(points("local.json"));
        assertThat(points("spark.json").get(1).get("bit_errors").asLong()).isPositive();
    }

    @Test
    void saysAtOnceThatThereIsNoMaster() throws Exception {
        assertThat(exitStatus(start("absent", SWEEP + " --cluster spark://127.0.0.1:" + freePort())))
                .isOne();
        assertThat(log("absent")).contains("no Spark master answers").doesNotContain("\tat ");
        assertThat(exitStatus(start("typo", SWEEP + " --cluster 127.0.0.1"))).isEqualTo(2);
    }

    private Process startWorker(String name, String master) throws IOException {
        return start(
                name, "worker " + master + " --cores 1 --memory 1g --work-dir " + name + " --webui-port " + freePort());
    }

    private Process start(String name, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
        command.addFirst(LAUNCHER.toString());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
        builder.environment().put("SPARK_LOCAL_DIRS", folder.toString());
        builder.environment()
                .put(
                        "NUCAST_JAVA_OPTS",
                        "-Dspark.executor.defaultJavaOptions=-Dnucast.spark.log=info"
                                + " -Dspark.scheduler.minRegisteredResourcesRatio=1 -Dspark.cores.max=2");
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private boolean hasFinishedATask(String worker) throws IOException {
        if (!Files.isDirectory(folder.resolve(worker))) {
            return false;
        }
        try (var logs = Files.find(folder.resolve(worker), 3, (file, unused) -> file.endsWith("stderr"))) {
            for (Path log : logs.toList()) {
                if (Files.readString(log).contains("Finished task")) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The worker and its executor, with no chance to say goodbye. */
    private static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private static int exitStatus(Process process) throws InterruptedException {
        assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
        return process.exitValue();
    }

    private void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            assertThat(System.nanoTime()).isLessThan(deadline);
            assertThat(started).allMatch(Process::isAlive);
            Thread.sleep(50);
        }
    }

    private String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"));
    }

    private JsonNode points(String file) throws IOException {
        JsonNode points =
                new ObjectMapper().readTree(folder.resolve(file).toFile()).get("points");
        points.forEach(point -> ((ObjectNode) point).remove("seconds"));
        return points;
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
