package org.nucast.soapy;

import java.io.Closeable;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** An open radio. Thread-safe. Closing it closes its streams first. */
public final class Device implements Closeable {
    private static final Map<Long, Integer> USERS_BY_HANDLE = new ConcurrentHashMap<>();

    private final MemorySegment handle;
    private final Calls calls;
    private final Set<RadioStream> streams = ConcurrentHashMap.newKeySet();
    private final Object lock = new Object();
    private boolean open = true;

    Device(Library library, MemorySegment handle) {
        this.handle = handle;
        calls = new Calls(library, lock, () -> open, handle);
        USERS_BY_HANDLE.merge(handle.address(), 1, Integer::sum);
    }

    /** The driver's name for the kind of device, which need not be the {@code driver=} that opened it. */
    public String driverKey() throws SoapyException {
        return calls.string("getDriverKey");
    }

    public String hardwareKey() throws SoapyException {
        return calls.string("getHardwareKey");
    }

    public Map<String, String> hardwareInfo() throws SoapyException {
        return calls.map("getHardwareInfo");
    }

    /** Whether this process has the same radio open more than once. */
    public boolean isShared() {
        return USERS_BY_HANDLE.getOrDefault(handle.address(), 0) > 1;
    }

    public int channels(Direction direction) throws SoapyException {
        return (int) calls.integer("getNumChannels", direction);
    }

    /** One receive or transmit chain, counted from 0. */
    public RadioChannel channel(Direction direction, int index) throws SoapyException {
        // Drivers index arrays with it unchecked.
        int count = channels(direction);
        if (index < 0 || index >= count) {
            throw new SoapyException("there is no " + direction + " channel " + index + "; the radio has " + count);
        }
        return new RadioChannel(this, direction, index);
    }

    public List<String> clockSources() throws SoapyException {
        return calls.strings("listClockSources");
    }

    public String clockSource() throws SoapyException {
        return calls.string("getClockSource");
    }

    public void setClockSource(String name) throws SoapyException {
        calls.set("setClockSource", name);
    }

    public boolean hasHardwareTime() throws SoapyException {
        return calls.bool("hasHardwareTime", "");
    }

    /** The clock that time stamps refer to, in nanoseconds. */
    public long hardwareTimeNs() throws SoapyException {
        return calls.integer("getHardwareTime", "");
    }

    public List<SettingInfo> settings() throws SoapyException {
        return calls.settings("getSettingInfo");
    }

    public String readSetting(String key) throws SoapyException {
        return calls.string("readSetting", key);
    }

    public void writeSetting(String key, String value) throws SoapyException {
        calls.set("writeSetting", key, value);
    }

    /** Releases the radio even if closing a stream fails. Closing again does nothing. */
    @Override
    public void close() throws SoapyException {
        try (Release _ = this::unmake) {
            for (RadioStream stream : streams) {
                stream.close();
            }
        }
    }

    private void unmake() throws SoapyException {
        synchronized (lock) {
            if (open) {
                USERS_BY_HANDLE.compute(handle.address(), (_, users) -> users == null || users == 1 ? null : users - 1);
                try {
                    calls.set("unmake");
                } finally {
                    open = false;
                }
            }
        }
    }

    MemorySegment handle() {
        return handle;
    }

    Calls calls() {
        return calls;
    }

    void opened(RadioStream stream) {
        streams.add(stream);
    }

    void closed(RadioStream stream) {
        streams.remove(stream);
    }

    /** A last step that must be taken whatever failed before it, and must not hide that failure. */
    interface Release extends AutoCloseable {
        @Override
        void close() throws SoapyException;
    }
}
