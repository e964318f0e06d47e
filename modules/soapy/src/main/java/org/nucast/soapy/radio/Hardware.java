package org.nucast.soapy.radio;

import java.util.Map;
import org.nucast.soapy.Device;
import org.nucast.soapy.SoapyException;

/**
 * What an open radio turns out to be.
 *
 * @param keepsRealTime false for a simulated radio that waits for its peers, and so cannot be judged by the clock
 */
record Hardware(String name, Model model, Driver driver, boolean keepsRealTime) {
    /** @param driverArgument the value of {@code driver=}, or empty */
    static Hardware of(Device device, String driverArgument) throws SoapyException {
        Map<String, String> info = device.hardwareInfo();
        String name = device.hardwareKey();
        String[] names = {device.driverKey(), name, info.getOrDefault("deviceName", ""), driverArgument};
        return new Hardware(name, Model.of(names), Driver.of(names), !"false".equals(info.get("paced")));
    }
}
