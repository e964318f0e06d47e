// Puts samples on one of the combiner's inputs, no further ahead of time than its buffer reaches.
#pragma once

#include "stream.hpp"

class Transmitter : public SimStream {
    // Between the first write and the first sample on the air.
    static constexpr double startDelaySeconds = 0.02;
    static constexpr int none = -1;

    int input = none;
    bool burstEnded = false;
    bool acknowledged = false;
    int underflows = 0;
    int64_t trailingZeros = 0;

    double now(const Air::Lock &state) const { return options.paced ? wallClock() : state->heard; }

    int64_t played(const Air::Lock &state) const {
        const Burst &burst = state->bursts[input];
        return int64_t(std::floor((now(state) - burst.start) * burst.rate));
    }

    // Takes the free input that has been silent longest.
    void beginBurst(const Air::Lock &state) {
        input = none;
        for (int n = 0; n < Air::inputs; n++) {
            const Burst &burst = state->bursts[n];
            if (!burst.live() && (input == none || burst.end() < state->bursts[input].end())) input = n;
        }
        if (input == none) throw std::runtime_error("all of the combiner's inputs are in use");
        const double start = now(state) + (options.paced ? startDelaySeconds : guardSamples / tuned.rate);
        state->bursts[input] = {getpid(), options.paced, start, tuned.rate, tuned.frequency, 0};
        burstEnded = acknowledged = false;
    }

    // The radio has been sending silence, and starts again a little ahead.
    void recoverFromUnderflow(Burst &burst, int64_t position) {
        const int64_t resume = position + int64_t(startDelaySeconds * burst.rate);
        for (int64_t n = std::max(burst.written, resume - Air::ringSamples); n < resume; n++) air.at(input, n) = 0;
        note("underflow after " + std::to_string(burst.written) + " samples");
        burst.written = resume;
        underflows++;
    }

    float convert(const void *buffer, size_t index) const {
        if (shorts) return static_cast<const int16_t *>(buffer)[index] / shortFullScale;
        const float value = static_cast<const float *>(buffer)[index];
        if (std::abs(value) <= 1) return value;
        note("beyond full scale");
        return model.lime ? std::remainder(value, 2.0f) : std::copysign(1.0f, value);
    }

protected:
    void start() override {}

    // Whatever has not been played yet is lost.
    void stop() override {
        if (input == none) return;
        const Air::Lock state(air);
        Burst &burst = state->bursts[input];
        if (!burstEnded) note("left on the air");
        if (options.paced && played(state) < burst.written) {
            note("cut short");
            burst.written = std::max<int64_t>(played(state), 0);
        }
        burst.sender = 0;
        input = none;
    }

    int move(void *buffer, size_t count, bool whole, int &flags, long long &) override {
        const Air::Lock state(air);
        if (input != none && burstEnded) state->bursts[input].sender = 0;
        if (input == none || burstEnded) beginBurst(state);
        Burst &burst = state->bursts[input];
        const int64_t position = played(state);
        if (options.paced && position > burst.written) recoverFromUnderflow(burst, position);
        if (position + fifoSamples() < burst.written + int64_t(count)) return 0;

        for (size_t n = 0; n < count; n++) {
            const Sample value(convert(buffer, 2 * n), convert(buffer, 2 * n + 1));
            trailingZeros = value == Sample() ? trailingZeros + 1 : 0;
            air.at(input, burst.written++) = tuned.amplitude * value;
        }
        burstEnded = whole && (flags & SOAPY_SDR_END_BURST) != 0;
        if (burstEnded) note("end of burst after zeros " + std::to_string(trailingZeros));
        flags = 0;
        return int(count);
    }

    int nextEvent(int &flags) override {
        if (underflows > 0) {
            underflows--;
            return SOAPY_SDR_UNDERFLOW;
        }
        if (input == none || !burstEnded || acknowledged || model.lime) return SOAPY_SDR_TIMEOUT;
        const Air::Lock state(air);
        if (options.paced && played(state) < state->bursts[input].written) return SOAPY_SDR_TIMEOUT;
        acknowledged = true;
        flags = SOAPY_SDR_END_BURST;
        return 0;
    }

public:
    using SimStream::SimStream;
    ~Transmitter() override { Transmitter::stop(); }
};
