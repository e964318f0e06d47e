// Takes samples from the combiner as time passes or, unpaced, as soon as every transmitter has supplied them.
#pragma once

#include "combiner.hpp"
#include "stream.hpp"

class Receiver : public SimStream {
    // How far a paced receiver runs behind the air, which gives the interpolator its later samples.
    static constexpr double latencySeconds = 0.002;
    static constexpr double playingOnSeconds = 0.5;
    static constexpr int64_t droppedPerOverflow = 1020;

    std::optional<Combiner> combiner;
    std::vector<Sample> block;
    double origin = 0;
    int64_t position = 0;
    double sinceOverflow = 0;
    double idleUntil = 0;
    int overflows = 0;
    bool late = false;

    // An unpaced receiver that has nobody to wait for falls back on real time, so as not to race through silence.
    bool unpacedMayRead(const Air::Lock &state, size_t count) {
        const double until = origin + (position + count) / tuned.rate;
        bool signal = false;
        for (const Burst &burst : state->bursts) {
            if (burst.paced || burst.rate == 0) continue;
            if (burst.live() && burst.end() < until + guardSamples / burst.rate) return false;
            signal |= burst.end() > until;
        }
        if (!signal && wallClock() < idleUntil) return false;
        idleUntil = wallClock() + count / tuned.rate;
        state->heard = until;
        return true;
    }

    // Returns whether the read itself tells of it.
    bool overflow(int64_t dropped) {
        position += dropped;
        sinceOverflow = 0;
        overflows++;
        note("overflow");
        return habits.readTellsOfOverflow;
    }

    void store(void *buffer, float amplitude) const {
        const float *values = reinterpret_cast<const float *>(block.data());
        for (size_t n = 0; n < 2 * block.size(); n++) {
            const float value = quantised(std::clamp(amplitude * values[n], -1.0f, 1.0f));
            if (shorts) {
                static_cast<int16_t *>(buffer)[n] = int16_t(std::lrint(value * shortFullScale));
            } else {
                static_cast<float *>(buffer)[n] = value;
            }
        }
    }

    // A chain hears the transmitters' chains of its own number in full, and the others weaker and a quarter turn on.
    void listen(size_t chain, const std::array<Burst, Air::inputs> &bursts, void *buffer) {
        const auto [frequency, amplitude] = tuned.chains[chain];
        combiner->fillWithNoise(block.data(), block.size(), std::pow(10, options.floorDb / 20) / amplitude);
        for (int input = 0; input < Air::inputs; input++) {
            if (bursts[input].paced != options.paced) continue;
            const std::complex<double> cross(0, std::pow(10, options.crossDb / 20));
            const std::complex<double> path = bursts[input].chain == chain ? 1 : cross;
            combiner->add(input, bursts[input], path, frequency, origin, position, block.data(), block.size());
        }
        store(buffer, amplitude);
    }

protected:
    void start(std::optional<double> time) override {
        combiner.emplace(air, tuned.rate);
        late = options.paced && time && *time < wallClock();
        origin = options.paced ? time.value_or(wallClock()) : Air::Lock(air)->heard;
        position = 0;
    }

    // Unpaced time would stop here. Real transmitters play on, and so have room for the zeros that end their bursts.
    void stop() override {
        if (options.paced) return;
        const Air::Lock state(air);
        for (const Burst &burst : state->bursts) {
            if (!burst.paced && burst.live()) state->heard = std::max(state->heard, burst.end() + playingOnSeconds);
        }
    }

    int move(void *const *buffers, size_t count, bool, int &flags, long long &timeNs) override {
        if (late) return SOAPY_SDR_STREAM_ERROR;
        if (sinceOverflow >= options.overflowEvery && overflow(droppedPerOverflow)) return SOAPY_SDR_OVERFLOW;
        if (options.paced) {
            const int64_t taken = int64_t((wallClock() - latencySeconds - origin) * tuned.rate);
            const int64_t waiting = taken - taken % habits.packet - position;
            if (waiting < int64_t(count)) return 0;
            if (waiting > fifoSamples() && overflow(waiting - count)) return SOAPY_SDR_OVERFLOW;
        }
        std::array<Burst, Air::inputs> bursts;
        {
            const Air::Lock state(air);
            if (!options.paced && !unpacedMayRead(state, count)) return 0;
            bursts = state->bursts;
        }
        block.resize(count);
        for (size_t chain = 0; chain < tuned.chains.size(); chain++) listen(chain, bursts, buffers[chain]);
        flags = habits.stamps ? SOAPY_SDR_HAS_TIME : 0;
        timeNs = habits.stamps ? std::llround(position * 1e9 / tuned.nominalRate) : 0;
        position += count;
        sinceOverflow += count;
        return int(count);
    }

    int nextEvent(int &) override {
        if (overflows == 0) return SOAPY_SDR_TIMEOUT;
        if (!habits.statusNeverResets) overflows--;
        return SOAPY_SDR_OVERFLOW;
    }

public:
    using SimStream::SimStream;
};
