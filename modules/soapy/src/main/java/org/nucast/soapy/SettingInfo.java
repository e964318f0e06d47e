package org.nucast.soapy;

import java.util.List;

/** A driver's description of one of its settings. What the driver leaves out is empty or zero. */
public record SettingInfo(
        String key, String defaultValue, String description, String units, Range range, List<String> options) {}
