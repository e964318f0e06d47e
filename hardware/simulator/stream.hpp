// What transmit and receive streams share: their tuning, their events and the faults that can be asked for.
#pragma once

#include "air.hpp"
#include "habits.hpp"
#include "options.hpp"
#include <SoapySDR/Constants.h>
#include <SoapySDR/Errors.h>
#include <algorithm>
#include <atomic>
#include <cmath>
#include <optional>
#include <random>
#include <thread>
#include <vector>

// What the radio really does, clock and frequency errors included.
struct Tuned {
    struct Chain {
        double frequency;
        float amplitude;
    };

    double nominalRate;
    double rate;
    std::vector<Chain> chains;
};

// The time that goes with a call, on the wall clock.
inline std::optional<double> timeOf(int flags, long long timeNs) {
    return (flags & SOAPY_SDR_HAS_TIME) != 0 ? std::optional(timeNs * 1e-9) : std::nullopt;
}

class SimStream {
public:
    static constexpr float shortFullScale = 2048;

    SimStream(const Options &given, const Habits &own, std::string side, bool asShorts)
        : options(given), habits(own), name(std::move(side)), shorts(asShorts), air(given.air) {}

    virtual ~SimStream() = default;

    void activate(const Tuned &now, std::optional<double> time) {
        const Exclusive exclusive(*this);
        tuned = now;
        active = true;
        start(time);
        note("activate");
    }

    // A running receiver takes a new frequency or gain at once.
    void follow(const Tuned &now) {
        const Exclusive exclusive(*this);
        tuned.chains = now.chains;
    }

    void deactivate() {
        const Exclusive exclusive(*this);
        if (active) stop();
        active = false;
        note("deactivate");
    }

    // A half-duplex radio has turned round.
    void silence() {
        if (active && !silenced.exchange(true)) note("silenced");
    }

    size_t mtu() const { return habits.mtu; }

    // Reads or writes, unless a fault is due.
    int transfer(void *const *buffers, size_t count, int &flags, long long &timeNs, long timeoutUs) {
        const Exclusive exclusive(*this);
        const double deadline = wallClock() + timeoutUs * 1e-6;
        if (moved >= options.unplugAfter) throw std::runtime_error("LIBUSB_ERROR_NO_DEVICE");
        if (moved >= options.failAfter) return SOAPY_SDR_STREAM_ERROR;
        while (moved >= options.hangAfter) pause(never);
        if (count == 0 || std::fmod(++calls, options.timeoutEvery) == 0) return SOAPY_SDR_TIMEOUT;

        size_t allowed = std::min(count, longestTransfer());
        if (options.maxTransfer < never) {
            allowed = std::min(allowed, 1 + random() % size_t(std::max(1.0, options.maxTransfer)));
        }
        do {
            if (active && !silenced && moved < options.stallAfter) {
                const int result = move(buffers, allowed, allowed == count, flags, timeNs);
                moved += std::max(result, 0);
                if (result != 0) return result;
            }
        } while (pause(deadline));
        return SOAPY_SDR_TIMEOUT;
    }

    int readStatus(int &flags, long timeoutUs) {
        const Exclusive exclusive(*this);
        if (!habits.hasStatus) return SOAPY_SDR_NOT_SUPPORTED;
        const double deadline = wallClock() + timeoutUs * 1e-6;
        do {
            const int event = nextEvent(flags);
            if (event != SOAPY_SDR_TIMEOUT) return event;
        } while (pause(deadline));
        return SOAPY_SDR_TIMEOUT;
    }

    void note(const std::string &what) const { options.note(name + " " + what); }

protected:
    const Options &options;
    const Habits habits;
    const std::string name;
    const bool shorts;
    Air air;
    Tuned tuned{};

    virtual void start(std::optional<double> time) = 0;
    virtual void stop() = 0;
    // Returns the samples moved, 0 if it must wait, or an error code. `whole`: the caller's count was not cut short.
    virtual int move(void *const *buffers, size_t count, bool whole, int &flags, long long &timeNs) = 0;
    virtual int nextEvent(int &flags) = 0;

    virtual size_t longestTransfer() const { return habits.mtu; }

    float quantised(float value) const {
        return habits.steps > 0 ? std::rint(value * habits.steps) / habits.steps : value;
    }

    // Both ends' buffers must fit in one ring.
    int64_t fifoSamples() const {
        return std::clamp<int64_t>(habits.fifo, 3 * habits.mtu, Air::ringSamples * 63 / 128);
    }

private:
    // Real drivers crash where this throws.
    struct Exclusive {
        std::atomic<bool> &busy;
        explicit Exclusive(SimStream &stream) : busy(stream.busy) {
            if (busy.exchange(true)) throw std::runtime_error("the stream is used concurrently");
        }
        ~Exclusive() { busy = false; }
    };

    std::atomic<bool> busy{false};
    std::atomic<bool> active{false};
    std::atomic<bool> silenced{false};
    double moved = 0;
    double calls = 0;
    std::mt19937_64 random{1};

    bool pause(double deadline) const {
        if (wallClock() >= deadline) return false;
        const double seconds = active ? std::min(0.002, fifoSamples() / tuned.rate / 8) : 0.002;
        std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
        return true;
    }
};
