package org.nucast.cli.internal.samples;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.soapy.Device;
import org.nucast.soapy.Soapy;
import org.nucast.soapy.SoapyException;
import org.nucast.soapy.internal.RadioEndpoints;
import org.nucast.soapy.radio.Capabilities;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "devices",
        description = "List the radios that SoapySDR finds.",
        footerHeading = "%nExamples:%n",
        footer = {"  nucast devices", "  nucast devices driver=lime --probe"})
public final class DevicesCommand implements Callable<Integer> {

    @Parameters(
            arity = "0..1",
            paramLabel = "ARGS",
            description = "Only radios that match, like driver=uhd. Without a driver every module searches, some of"
                    + " them on the network.")
    private String arguments = "";

    @Option(names = "--probe", description = "Open each radio, and show its antennas, gains, frequencies and rates.")
    private boolean probe;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        Soapy soapy = Soapy.load();
        PrintWriter out = json.tableWriter();
        List<Map<String, Object>> devices = new ArrayList<>();
        for (Map<String, String> radio : soapy.enumerate(RadioEndpoints.arguments(arguments))) {
            devices.add(describe(soapy, radio, out));
        }
        if (devices.isEmpty()) {
            explainNone(soapy, out);
        }
        out.flush();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("library_version", soapy.version());
        result.put("abi", soapy.abiVersion());
        result.put("module_path", soapy.searchPaths());
        result.put("modules", soapy.modules());
        result.put("devices", devices);
        json.write(result);
        return ExitStatus.DONE;
    }

    private Map<String, Object> describe(Soapy soapy, Map<String, String> radio, PrintWriter out) {
        String label = radio.getOrDefault("label", radio.getOrDefault("driver", "radio"));
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("label", label);
        entry.put("endpoint", RadioEndpoints.nameOf(radio));
        entry.put("arguments", radio);
        out.printf("%s%n  %s%n", label, RadioEndpoints.nameOf(radio));
        if (probe) {
            try (Device device = soapy.open(radio)) {
                Capabilities capabilities = Capabilities.of(device);
                entry.put("capabilities", capabilities);
                capabilities.lines().forEach(line -> out.println("  " + line));
            } catch (SoapyException e) {
                entry.put("error", String.valueOf(e.getMessage()));
                out.println("  cannot be probed: " + e.getMessage());
            }
        }
        return entry;
    }

    private static void explainNone(Soapy soapy, PrintWriter out) {
        List<String> modules = soapy.modules();
        out.println("No radio was found.");
        out.printf("SoapySDR %s, ABI %s%n", soapy.version(), soapy.abiVersion());
        out.println("Module path: " + String.join(", ", soapy.searchPaths()));
        out.println("Modules: " + (modules.isEmpty() ? "none" : String.join(", ", modules)));
        out.println("A USRP needs soapysdr-module-uhd and uhd-host's images; a LimeSDR needs soapysdr-module-lms7.");
        out.println("A HackRF, Pluto or RTL-SDR needs the module SoapyHackRF, SoapyPlutoSDR or SoapyRTLSDR.");
    }
}
