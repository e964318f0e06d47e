// What transmit and receive streams share: their tuning, their events and the faults that can be asked for.
#pragma once

#include "air.hpp"
#include "model.hpp"
#include "options.hpp"
#include <SoapySDR/Constants.h>
#include <SoapySDR/Errors.h>
#include <algorithm>
#include <atomic>
#include <cmath>
#include <random>
#include <thread>
#include <vector>

// What the radio really does, clock and frequency errors included.
struct Tuned {
    double nominalRate;
    double rate;
    double frequency;
    float amplitude;
};

class SimStream {
public:
    static constexpr float shortFullScale = 2048;

    SimStream(const Options &given, const Model &simulated, std::string side, bool asShorts)
        : options(given), model(simulated), name(std::move(side)), shorts(asShorts), air(given.air) {}

    virtual ~SimStream() = default;

    void activate(const Tuned &now) {
        const Exclusive exclusive(*this);
        tuned = now;
        active = true;
        start();
        note("activate");
    }

    void deactivate() {
        const Exclusive exclusive(*this);
        if (active) stop();
        active = false;
        note("deactivate");
    }

    // Reads or writes, unless a fault is due.
    int transfer(void *buffer, size_t count, int &flags, long long &timeNs, long timeoutUs) {
        const Exclusive exclusive(*this);
        const double deadline = wallClock() + timeoutUs * 1e-6;
        if (moved >= options.unplugAfter) throw std::runtime_error("LIBUSB_ERROR_NO_DEVICE");
        if (moved >= options.failAfter) return SOAPY_SDR_STREAM_ERROR;
        while (moved >= options.hangAfter) pause(never);
        if (count == 0 || std::fmod(++calls, options.timeoutEvery) == 0) return SOAPY_SDR_TIMEOUT;

        size_t allowed = std::min(count, model.mtu);
        if (options.maxTransfer < never) {
            allowed = std::min(allowed, 1 + random() % size_t(std::max(1.0, options.maxTransfer)));
        }
        do {
            if (active && moved < options.stallAfter) {
                const int result = move(buffer, allowed, allowed == count, flags, timeNs);
                moved += std::max(result, 0);
                if (result != 0) return result;
            }
        } while (pause(deadline));
        return SOAPY_SDR_TIMEOUT;
    }

    int readStatus(int &flags, long timeoutUs) {
        const Exclusive exclusive(*this);
        if (!options.status) return SOAPY_SDR_NOT_SUPPORTED;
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
    const Model &model;
    const std::string name;
    const bool shorts;
    Air air;
    Tuned tuned{};

    virtual void start() = 0;
    virtual void stop() = 0;
    // Returns the samples moved, 0 if it must wait, or an error code. `whole`: the caller's count was not cut short.
    virtual int move(void *buffer, size_t count, bool whole, int &flags, long long &timeNs) = 0;
    virtual int nextEvent(int &flags) = 0;

    // Both ends' buffers must fit in one ring.
    int64_t fifoSamples() const {
        return std::clamp<int64_t>(options.fifoSeconds * tuned.rate, 4 * model.mtu, Air::ringSamples * 7 / 16);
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
    bool active = false;
    double moved = 0;
    double calls = 0;
    std::mt19937_64 random{1};

    static bool pause(double deadline) {
        if (wallClock() >= deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        return true;
    }
};
