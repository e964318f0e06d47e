// Puts each chain's samples on one of the combiner's inputs, no further ahead of time than its buffer reaches.
#pragma once

#include "stream.hpp"
#include <deque>

class Transmitter : public SimStream {
    // Chains that are not told when to start go by the arrival of their own packets.
    static constexpr double skewSeconds = 50e-6;

    struct Lane {
        int input;
        std::vector<Sample> waiting;  // for their packet to fill
    };

    std::vector<Lane> lanes;  // none between bursts
    std::optional<double> wantedStart;
    bool burstEnded = false;
    bool confirmed = false;
    std::deque<int> events;
    int64_t trailingZeros = 0;
    bool signalTaken = false;
    bool signalSent = false;  // a gap before that breaks nothing

    double now(const Air::Lock &state) const { return options.paced ? wallClock() : state->heard; }

    // The chains move together, so the first stands for all.
    Burst &burst(const Air::Lock &state) const { return state->bursts[lanes.front().input]; }

    int64_t played(const Air::Lock &state) const {
        return int64_t(std::floor((now(state) - burst(state).start) * tuned.rate));
    }

    int64_t leadingSilence() const { return options.paced ? habits.leadingSilence : 0; }

    // Takes the free inputs that have been silent longest.
    void beginBurst(const Air::Lock &state) {
        for (size_t chain = 0; chain < tuned.chains.size(); chain++) {
            Burst *chosen = nullptr;
            for (Burst &input : state->bursts) {
                if (!input.live() && (chosen == nullptr || input.end() < chosen->end())) chosen = &input;
            }
            if (chosen == nullptr) throw std::runtime_error("all of the combiner's inputs are in use");
            const double start = now(state) + guardSamples / tuned.rate;
            *chosen = {getpid(), options.paced, chain, start, tuned.rate, tuned.chains[chain].frequency, 0};
            lanes.push_back({int(chosen - state->bursts.data()), {}});
        }
        burstEnded = confirmed = false;
    }

    void releaseInputs(const Air::Lock &state) {
        for (const Lane &lane : lanes) state->bursts[lane.input].sender = 0;
        lanes.clear();
    }

    void goOnTheAir(const Air::Lock &state) {
        const double soonest = now(state) + habits.startSeconds + leadingSilence() / tuned.rate;
        const bool late = options.paced && wantedStart && *wantedStart < soonest;
        if (late) {
            note("late");
            report(SOAPY_SDR_TIME_ERROR);
        }
        if (options.paced) {
            for (const Lane &lane : lanes) state->bursts[lane.input].start = std::max(soonest, wantedStart.value_or(0));
        }
        if (late || !wantedStart) letChainsDrift(state);
    }

    void letChainsDrift(const Air::Lock &state) {
        if (lanes.size() < 2 || !habits.chainsNeedStartTime) return;
        state->bursts[lanes.back().input].start += skewSeconds;
        note("chains out of step");
    }

    void report(int event) { events.insert(events.end(), habits.chainsNeedStartTime ? lanes.size() : 1, event); }

    // The radio has been sending silence, and starts again a little ahead.
    void recoverFromUnderflow(const Air::Lock &state, int64_t position) {
        const int64_t written = burst(state).written;
        const int64_t resume = position + int64_t(habits.startSeconds * tuned.rate);
        for (const Lane &lane : lanes) {
            for (int64_t n = std::max(written, resume - Air::ringSamples); n < resume; n++) air.at(lane.input, n) = 0;
            state->bursts[lane.input].written = resume;
        }
        if (signalSent) note("underflow after " + std::to_string(written) + " samples");
        if ((position - written) / tuned.rate >= habits.shortestGapReported) report(SOAPY_SDR_UNDERFLOW);
        letChainsDrift(state);
    }

    float convert(const void *buffer, size_t index) const {
        if (shorts) return static_cast<const int16_t *>(buffer)[index] / shortFullScale;
        const float value = static_cast<const float *>(buffer)[index];
        if (std::abs(value) <= 1) return quantised(value);
        note("beyond full scale");
        return habits.wraps ? std::remainder(value, 2.0f) : std::copysign(1.0f, value);
    }

    void take(void *const *buffers, size_t count) {
        size_t signalStart = count, signalEnd = 0;
        for (size_t chain = 0; chain < lanes.size(); chain++) {
            for (size_t n = 0; n < count; n++) {
                const Sample value(convert(buffers[chain], 2 * n), convert(buffers[chain], 2 * n + 1));
                if (value != Sample()) {
                    signalStart = std::min(signalStart, n);
                    signalEnd = std::max(signalEnd, n + 1);
                }
                lanes[chain].waiting.push_back(tuned.chains[chain].amplitude * value);
            }
        }
        if (signalEnd > 0 && !signalTaken) note("signal after zeros " + std::to_string(trailingZeros + signalStart));
        signalTaken |= signalEnd > 0;
        trailingZeros = (signalEnd == 0 ? trailingZeros : 0) + int64_t(count - signalEnd);
    }

    void sendPackets(const Air::Lock &state) {
        const size_t waiting = lanes.front().waiting.size();
        const size_t count = burstEnded ? waiting : waiting - waiting % habits.packet;
        if (count == 0) return;
        if (burst(state).written == 0) goOnTheAir(state);
        const int64_t fetched = played(state) + leadingSilence();
        if (options.paced && fetched > burst(state).written) recoverFromUnderflow(state, fetched);
        for (Lane &lane : lanes) {
            int64_t &written = state->bursts[lane.input].written;
            for (size_t n = 0; n < count; n++) air.at(lane.input, written++) = lane.waiting[n];
            lane.waiting.erase(lane.waiting.begin(), lane.waiting.begin() + count);
        }
        signalSent = signalTaken;
    }

protected:
    void start(std::optional<double>) override {
        if (habits.leadingSilence > 0) events.push_back(SOAPY_SDR_UNDERFLOW);
    }

    // Whatever has not been played yet is lost.
    void stop() override {
        if (lanes.empty()) return;
        const Air::Lock state(air);
        if (habits.knowsBursts && !burstEnded) note("left on the air");
        const int64_t written = burst(state).written;
        const int64_t sent = options.paced ? std::clamp<int64_t>(played(state), 0, written) : written;
        if (sent < written + int64_t(lanes.front().waiting.size()) - trailingZeros) note("cut short");
        for (const Lane &lane : lanes) state->bursts[lane.input].written = sent;
        releaseInputs(state);
    }

    int move(void *const *buffers, size_t count, bool whole, int &flags, long long &timeNs) override {
        const Air::Lock state(air);
        if (burstEnded) releaseInputs(state);
        if (lanes.empty()) {
            beginBurst(state);
            wantedStart = timeOf(flags, timeNs);
        }
        const int64_t written = burst(state).written;
        const int64_t queued = written - std::clamp<int64_t>(played(state) + leadingSilence(), 0, written);
        const int64_t room = fifoSamples() - queued - int64_t(lanes.front().waiting.size());
        if (room < int64_t(std::min(count, habits.mtu))) return 0;

        const size_t taken = std::min(count, size_t(room));
        take(buffers, taken);
        burstEnded = habits.knowsBursts && whole && taken == count && (flags & SOAPY_SDR_END_BURST) != 0;
        sendPackets(state);
        if (burstEnded) note("end of burst after zeros " + std::to_string(trailingZeros));
        flags = 0;
        return int(taken);
    }

    size_t longestTransfer() const override { return habits.takesMoreThanMtu ? SIZE_MAX : habits.mtu; }

    int nextEvent(int &flags) override {
        if (!events.empty()) {
            const int event = events.front();
            events.pop_front();
            return event;
        }
        if (lanes.empty() || !burstEnded || confirmed || !habits.confirmsBursts) return SOAPY_SDR_TIMEOUT;
        const Air::Lock state(air);
        if (options.paced && played(state) < burst(state).written) return SOAPY_SDR_TIMEOUT;
        confirmed = true;
        flags = SOAPY_SDR_END_BURST;
        return 0;
    }

public:
    using SimStream::SimStream;
    ~Transmitter() override { Transmitter::stop(); }
};
