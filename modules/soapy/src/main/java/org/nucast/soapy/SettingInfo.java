package org.nucast.soapy;

import java.util.List;

/**
 * A driver's description of one of its settings. What the driver leaves out is empty or zero. SoapySDR 0.8.1 counts
 * options by their display names, so it hides those that have none.
 */
public record SettingInfo(
        String key, String defaultValue, String description, String units, Range range, List<String> options) {}
