// What the real drivers do, each by its own sources. hardware/README.md has the same in a table.
#pragma once

#include "radio.hpp"
#include <numeric>

inline int64_t sizeIn(const Kwargs &args, const std::string &key, int64_t otherwise) {
    return args.count(key) != 0 ? std::stoll(args.at(key)) : otherwise;
}

// UHD's B2xx under SoapyUHD.
class Usrp : public SimRadio {
    static constexpr double fastestClock = 61.44e6;
    static constexpr int64_t frameSamples = 2044;

    const int64_t frames[2];
    const bool automaticClock;
    double clock;
    double asked[2] = {};

    std::vector<double> rates() const {
        std::vector<double> found;
        for (int ratio = 512; ratio > 0; ratio -= ratio > 256 ? 4 : ratio > 128 ? 2 : 1) found.push_back(clock / ratio);
        return found;
    }

    size_t streamedChains(int direction) const {
        return paths[direction].stream != nullptr ? paths[direction].streamed.size() : 0;
    }

    // The clock becomes a power of two times a multiple of both rates, but never just twice that. The rest follows it.
    void fitClock(size_t chains) {
        const auto whole = [](double rate) { return std::max<int64_t>(1, std::llround(rate)); };
        const double base = double(std::lcm(whole(asked[tx]), whole(asked[rx])));
        if (automaticClock && base > 1 && base <= fastestClock / chains) {
            const double times = std::exp2(std::floor(std::log2(fastestClock / chains / base)));
            clock = base * (times == 2 ? 1 : times);
        }
        const std::vector<double> offered = rates();
        for (int direction : {tx, rx}) {
            if (asked[direction] == 0) continue;
            paths[direction].rate = *std::min_element(offered.begin(), offered.end(), [&](double one, double other) {
                return std::abs(one - asked[direction]) < std::abs(other - asked[direction]);
            });
            for (Chain &chain : paths[direction].chains) chain.shift = std::clamp(chain.shift, -clock / 2, clock / 2);
        }
    }

protected:
    double grant(int direction, double rate) override {
        if (rate > fastestClock) throw std::runtime_error("the rate is beyond the fastest clock");
        asked[direction] = rate;
        fitClock(std::max({size_t(1), streamedChains(tx), streamedChains(rx)}));
        return paths[direction].rate;
    }

    Habits habits(int direction, const Kwargs &) const override {
        Habits uhd;
        uhd.mtu = 2040;
        uhd.fifo = frames[direction] * frameSamples / int64_t(paths[direction].streamed.size());
        uhd.hasStatus = direction == tx;
        uhd.takesMoreThanMtu = uhd.chainsNeedStartTime = true;
        return uhd;
    }

public:
    explicit Usrp(const Kwargs &args)
        : SimRadio(args), frames{sizeIn(args, "num_send_frames", 16), sizeIn(args, "num_recv_frames", 16)},
          automaticClock(args.count("master_clock_rate") == 0),
          clock(automaticClock ? 16e6 : std::stod(args.at("master_clock_rate"))) {}

    RangeList getSampleRateRange(int, size_t) const override {
        RangeList ranges;
        for (double rate : rates()) ranges.emplace_back(rate, rate);
        return ranges;
    }

    RangeList getFrequencyRange(int, size_t, const std::string &stage) const override {
        return {stage == "RF" ? model.frequency : Range(-clock / 2, clock / 2)};
    }

    SoapySDR::Stream *setupStream(int direction, const std::string &format, const std::vector<size_t> &chains,
                                  const Kwargs &args) override {
        const size_t count = std::max<size_t>(chains.size(), 1);
        if (count + streamedChains(!direction) == 3) throw std::runtime_error("three active chains are not possible");
        fitClock(count);
        if (clock > fastestClock / count) throw std::runtime_error("the clock is too fast for two chains");
        note(direction, 0, "clock ratio", std::lround(clock / paths[direction].rate));
        return SimRadio::setupStream(direction, format, chains, args);
    }

    int activateStream(SoapySDR::Stream *stream, int flags, long long timeNs, size_t count) override {
        if (directionOf(stream) == rx && streamedChains(rx) > 1 && !timeOf(flags, timeNs)) {
            throw std::runtime_error("two chains cannot be aligned without a time to start at");
        }
        return SimRadio::activateStream(stream, flags, timeNs, count);
    }
};

// What LimeSuite and LimeSuiteNG have in common.
class Lime : public SimRadio {
protected:
    static constexpr int64_t packetSamples = 1020;
    static constexpr int64_t inUsbTransfers = 16 * packetSamples;

    Habits habits(int, const Kwargs &) const override {
        Habits lime;
        lime.mtu = lime.packet = packetSamples;
        lime.readTellsOfOverflow = lime.confirmsBursts = false;
        lime.takesMoreThanMtu = lime.wraps = true;
        return lime;
    }

public:
    using SimRadio::SimRadio;

    bool hasGainMode(int, size_t) const override { return false; }

    RangeList getFrequencyRange(int direction, size_t, const std::string &stage) const override {
        const double room = 8 * paths[direction].rate;
        return {stage == "RF" ? Range(30e6, model.frequency.maximum()) : Range(-room, room)};
    }

    void writeSetting(int direction, size_t chain, const std::string &key, const std::string &value) override {
        if (key != "CALIBRATE") throw std::runtime_error("no channel setting " + key);
        if (!options.calibrates || std::stod(value) < 2.5e6) throw std::runtime_error("calibration failed");
        note(direction, chain, "calibrate", value);
    }
};

class LimeSuite : public Lime {
    const int64_t queueLengths[2];
    double asked[2][2] = {{1200e6, 0}, {1200e6, 0}};

protected:
    Habits habits(int direction, const Kwargs &args) const override {
        Habits lime = Lime::habits(direction, args);
        const int64_t packets = sizeIn(args, "bufferLength", queueLengths[direction]) / packetSamples;
        lime.fifo = std::max<int64_t>(packets, 4) * packetSamples + inUsbTransfers;
        lime.shortestGapReported = 0.1;
        return lime;
    }

public:
    explicit LimeSuite(const Kwargs &args)
        : Lime(args), queueLengths{sizeIn(args, "txBufferLength", 1 << 22), sizeIn(args, "rxBufferLength", 1 << 22)} {}

    // OFFSET is ignored. Chains that are near enough get the oscillator between them.
    void setFrequency(int direction, size_t chain, double hertz, const Kwargs &args) override {
        double(&both)[2] = asked[direction];
        both[chain] = hertz;
        const bool shared = both[1] > 0 && std::abs(both[0] - both[1]) <= 31 * paths[direction].rate;
        SimRadio::setFrequency(direction, chain, "RF", shared ? (both[0] + both[1]) / 2 : hertz, args);
        at(direction, chain).shift = hertz - paths[direction].oscillator;
        if (shared) at(direction, 1 - chain).shift = both[1 - chain] - paths[direction].oscillator;
    }

    // A digital stage that was tuned by name is left out.
    double getFrequency(int direction, size_t chain) const override { return asked[direction][chain]; }
};

// As of October 2024.
class LimeSuiteNg : public Lime {
protected:
    Habits habits(int direction, const Kwargs &args) const override {
        Habits lime = Lime::habits(direction, args);
        lime.mtu = 8 * packetSamples;
        lime.fifo = 512 * 4 * packetSamples;
        lime.statusNeverResets = true;
        lime.shortestGapReported = never;
        return lime;
    }

public:
    explicit LimeSuiteNg(const Kwargs &args) : Lime(args) { at(tx, 0).antenna = "Band1"; }

    void setFrequency(int direction, size_t chain, double hertz, const Kwargs &args) override {
        SimRadio::setFrequency(direction, chain, "RF", hertz, args);
    }
    void setFrequency(int direction, size_t chain, const std::string &stage, double hertz,
                      const Kwargs &args) override {
        SimRadio::setFrequency(direction, chain, stage, hertz, args);
        if (stage != "BB") throw std::runtime_error("unknown name " + stage);
    }
    double getFrequency(int direction, size_t) const override { return paths[direction].oscillator; }
    double getFrequency(int direction, size_t chain, const std::string &stage) const override {
        return SimRadio::getFrequency(direction, chain, stage) * (stage == "BB" && direction == rx ? -1 : 1);
    }
};

// A radio without a digital tuner or corrections.
class DirectRadio : public SimRadio {
protected:
    // Eight-bit samples, in buffers of 256 KiB.
    static Habits inLargeBuffers(const Kwargs &args) {
        Habits coarse;
        coarse.mtu = coarse.packet = 1 << 17;
        coarse.fifo = sizeIn(args, "buffers", 15) * coarse.packet;
        coarse.steps = 127;
        return coarse;
    }

public:
    using SimRadio::SimRadio;

    Names listFrequencies(int, size_t) const override { return {"RF"}; }
    bool hasDCOffsetMode(int, size_t) const override { return false; }
    bool hasIQBalanceMode(int, size_t) const override { return false; }
};

class HackRf : public DirectRadio {
protected:
    // Any rate is echoed, whether or not the radio can run at it.
    double grant(int, double rate) override { return rate; }
    double trueRate(int direction) const override { return within(model.rate, paths[direction].rate); }

    Habits habits(int direction, const Kwargs &args) const override {
        Habits hackRf = inLargeBuffers(args);
        hackRf.hasStatus = direction == tx;
        hackRf.stamps = hackRf.knowsBursts = hackRf.confirmsBursts = false;
        hackRf.wraps = true;
        hackRf.leadingSilence = 4 * hackRf.packet;
        return hackRf;
    }

public:
    using DirectRadio::DirectRadio;
    using SimRadio::setGain;

    bool getFullDuplex(int, size_t) const override { return false; }
    bool hasGainMode(int, size_t) const override { return false; }

    RangeList getSampleRateRange(int, size_t) const override {
        RangeList ranges;
        for (int megahertz = 1; megahertz <= 20; megahertz++) ranges.emplace_back(megahertz * 1e6, megahertz * 1e6);
        return ranges;
    }

    // From about the middle of the range, the RF amplifier comes on.
    void setGain(int direction, size_t chain, double decibels) override {
        const double amplifier = decibels >= (direction == tx ? 24 : 52) ? 14 : 0;
        const double first = direction == tx ? 0 : std::min(40.0, std::floor((decibels - amplifier) * 2 / 3));
        setGain(direction, chain, "AMP", amplifier);
        if (direction == rx) setGain(direction, chain, "LNA", first);
        setGain(direction, chain, "VGA", decibels - amplifier - first);
    }

    int activateStream(SoapySDR::Stream *stream, int flags, long long timeNs, size_t count) override {
        if (SimStream *other = paths[!directionOf(stream)].stream) other->silence();
        return SimRadio::activateStream(stream, flags, timeNs, count);
    }
};

class Pluto : public DirectRadio {
protected:
    double grant(int direction, double rate) override {
        return rate == within(model.rate, rate) ? std::floor(rate) : paths[direction].rate;
    }

    // The kernel has four buffers each way.
    Habits habits(int direction, const Kwargs &) const override {
        Habits pluto;
        pluto.mtu = direction == tx ? 4096 : size_t(std::exp2(std::ceil(std::log2(paths[rx].rate / 60))));
        pluto.packet = int64_t(pluto.mtu);
        pluto.fifo = 4 * pluto.packet;
        pluto.hasStatus = pluto.stamps = pluto.readTellsOfOverflow = pluto.confirmsBursts = false;
        pluto.wraps = true;
        return pluto;
    }

public:
    using DirectRadio::DirectRadio;
};

class RtlSdr : public DirectRadio {
    static constexpr double lowBand[2] = {225001, 300000};
    double correctionPpm = 0;

protected:
    // A rate that is refused is read back all the same.
    double grant(int, double rate) override {
        paths[rx].rate = std::floor(rate);
        const bool offered = rate == within(model.rate, rate) || (rate >= lowBand[0] && rate <= lowBand[1]);
        if (!offered) throw std::runtime_error("the sample rate is not supported");
        return paths[rx].rate;
    }

    Habits habits(int, const Kwargs &args) const override {
        Habits rtl = inLargeBuffers(args);
        rtl.hasStatus = false;
        return rtl;
    }

public:
    using DirectRadio::DirectRadio;

    bool getFullDuplex(int, size_t) const override { return false; }
    RangeList getSampleRateRange(int, size_t) const override { return {{lowBand[0], lowBand[1]}, model.rate}; }

    // The second stage is in ppm, which SoapySDR's own sharing out among stages does not know.
    Names listFrequencies(int, size_t) const override { return {"RF", "CORR"}; }
    double getFrequency(int direction, size_t, const std::string &stage) const override {
        return stage == "RF" ? paths[direction].oscillator : correctionPpm;
    }
    void setFrequency(int direction, size_t chain, const std::string &stage, double value,
                      const Kwargs &args) override {
        if (stage == "RF") return SimRadio::setFrequency(direction, chain, stage, std::floor(value), args);
        note(direction, chain, "correction ppm", correctionPpm = std::trunc(value));
        at(direction, chain).shift = -1e-6 * correctionPpm * paths[direction].oscillator;
    }
};
