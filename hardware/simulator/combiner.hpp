// What a receiver hears: every burst, moved to its clock and frequency, and its own noise.
#pragma once

#include "air.hpp"
#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <vector>

// A windowed sinc for every fraction of a sample. Flat over the middle 85 % of its band, to about -65 dB.
class Interpolator {
    static constexpr int phases = 2048;
    std::vector<float> table;

public:
    static constexpr int taps = 32;

    // cutoff: the share of the input's band that is kept.
    explicit Interpolator(double cutoff) : table((phases + 1) * 2 * taps) {
        for (int phase = 0; phase <= phases; phase++) {
            for (int tap = 0; tap < taps; tap++) {
                const double x = tap - (taps / 2 - 1) - double(phase) / phases;
                const double sinc = x == 0 ? cutoff : std::sin(M_PI * cutoff * x) / (M_PI * x);
                const double blackman = 0.42 + 0.5 * std::cos(2 * M_PI * x / taps) + 0.08 * std::cos(4 * M_PI * x / taps);
                std::fill_n(&table[2 * (phase * taps + tap)], 2, float(sinc * blackman));
            }
        }
    }

    // The value at `fraction` past window[taps / 2 - 1].
    Sample operator()(const Sample *window, double fraction) const {
        typedef float Pair __attribute__((vector_size(16), aligned(4), may_alias));
        const Pair *weights = reinterpret_cast<const Pair *>(&table[int(fraction * phases + 0.5) * 2 * taps]);
        const Pair *values = reinterpret_cast<const Pair *>(window);
        Pair early = {}, late = {};
#pragma GCC unroll 8
        for (int n = 0; n < taps / 4; n++) {
            early += weights[n] * values[n];
            late += weights[n + taps / 4] * values[n + taps / 4];
        }
        const Pair sum = early + late;
        return {sum[0] + sum[2], sum[1] + sum[3]};
    }
};

class Combiner {
    static constexpr int noiseBits = 14;

    const Air &air;
    const double rate;
    std::map<int, Interpolator> interpolators;
    std::vector<Sample> window;
    std::vector<Sample> gaussian;
    // Knuth's generator: cheap enough for every sample, and good in its top bits.
    std::linear_congruential_engine<uint64_t, 6364136223846793005u, 1442695040888963407u, 0> random{1};

    // Copies samples out of a ring, with silence before the burst and after it.
    void gather(int input, const Burst &burst, int64_t first, size_t count) {
        window.assign(count, 0);
        const int64_t end = std::min(burst.written, first + int64_t(count));
        for (int64_t n = std::max<int64_t>(first, 0); n < end; n++) window[n - first] = air.at(input, n);
    }

    const Interpolator &interpolatorFor(double step) {
        const int percent = std::clamp(int(std::lround(100 / step)), 1, 100);
        return interpolators.try_emplace(percent, percent / 100.0).first->second;
    }

public:
    Combiner(const Air &heard, double trueRate) : air(heard), rate(trueRate), gaussian(1 << noiseBits) {
        std::normal_distribution<float> normal(0, std::sqrt(0.5f));
        for (Sample &value : gaussian) value = {normal(random), normal(random)};
    }

    void fillWithNoise(Sample *out, size_t count, float rms) {
        for (size_t n = 0; n < count; n++) out[n] = rms * gaussian[random() >> (64 - noiseBits)];
    }

    // Adds a burst to the samples, from `position` on, of a chain whose sample 0 was taken at `origin`.
    void add(int input, const Burst &burst, std::complex<double> path, double frequency, double origin,
             int64_t position, Sample *out, size_t count) {
        const double offset = burst.frequency - frequency;
        if (burst.written == 0 || std::abs(offset) > rate / 2) return;
        const double step = burst.rate / rate;
        // On one clock, samples pass untouched: the part of a sample that this rounds away is just a delay.
        const bool sameClock = step == 1;
        const double lag = (origin - burst.start) * burst.rate;
        const double from = (sameClock ? std::round(lag) : lag) + position * step;
        const int64_t first = int64_t(std::floor(from)) - (Interpolator::taps / 2 - 1);
        const size_t span = size_t(count * step) + Interpolator::taps + 2;
        if (first >= burst.written || first + int64_t(span) <= 0) return;
        gather(input, burst, first, span);

        const Interpolator *interpolate = sameClock ? nullptr : &interpolatorFor(step);
        const double fraction = from - std::floor(from);
        std::complex<double> phasor = path * std::polar(1.0, 2 * M_PI * std::fmod(offset / rate * position, 1.0));
        const std::complex<double> turn = std::polar(1.0, 2 * M_PI * offset / rate);
        for (int n = 0; n < int(count); n++) {
            const double at = fraction + n * step;
            const int whole = int(at);
            const Sample value =
                sameClock ? window[n + Interpolator::taps / 2 - 1] : (*interpolate)(&window[whole], at - whole);
            out[n] += value * Sample(phasor);
            phasor *= turn;
        }
    }
};
