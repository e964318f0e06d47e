// A radio with no bad habits. drivers.hpp derives the real ones from it.
#pragma once

#include "model.hpp"
#include "receiver.hpp"
#include "transmitter.hpp"
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Formats.h>
#include <SoapySDR/Logger.hpp>
#include <sstream>

using Names = std::vector<std::string>;
using SoapySDR::Kwargs;
using SoapySDR::Range;
using SoapySDR::RangeList;

constexpr int tx = SOAPY_SDR_TX;
constexpr int rx = SOAPY_SDR_RX;

inline double within(const Range &range, double value) { return std::clamp(value, range.minimum(), range.maximum()); }

class SimRadio : public SoapySDR::Device {
protected:
    struct Chain {
        double shift = 0;  // of the digital tuner
        double filter = 0;
        std::string antenna;
        std::map<std::string, double> gains;
        std::complex<double> dcOffset;
        std::complex<double> iqBalance;
    };

    // One direction. Its chains share the rate and the oscillator.
    struct Path {
        double rate = 1e6;
        double oscillator = 100e6;
        std::vector<Chain> chains;
        std::vector<size_t> streamed;
        SimStream *stream = nullptr;
    };

    const Options options;
    const Model &model;
    Path paths[2];

    template <typename Value>
    void note(int direction, size_t chain, const std::string &what, const Value &value) const {
        std::ostringstream line;
        line.precision(12);
        line << side(direction) << (chain > 0 ? std::to_string(chain) : "");
        line << ' ' << what << ' ' << std::boolalpha << value;
        options.note(line.str());
    }

    Chain &at(int direction, size_t chain) { return paths[direction].chains.at(chain); }
    const Chain &at(int direction, size_t chain) const { return paths[direction].chains.at(chain); }

    // Returns the rate that the radio reads back.
    virtual double grant(int, double rate) { return within(model.rate, rate); }
    virtual double trueRate(int direction) const { return paths[direction].rate; }

    virtual Habits habits(int direction, const Kwargs &) const {
        Habits kind;
        kind.fifo = int64_t(0.2 * paths[direction].rate);
        kind.startSeconds = 0.02;
        kind.hasStatus = direction == tx;
        return kind;
    }

private:
    std::string clockSource = "internal";
    Kwargs settings{{"LED", "off"}};

    static std::string side(int direction) { return direction == tx ? "tx" : "rx"; }
    static SimStream &of(SoapySDR::Stream *stream) { return *reinterpret_cast<SimStream *>(stream); }

    // A transmitter reaches 0 dB at its highest gain; the path's loss is counted at the receiver.
    Tuned tuned(int direction) const {
        const double reference = direction == tx ? model.sides[tx].overallGain.maximum() : options.lossDb;
        const double rate = trueRate(direction);
        Tuned now{rate, rate * (1 + options.clockPpm * 1e-6), {}};
        for (size_t chain : paths[direction].streamed) {
            now.chains.push_back({paths[direction].oscillator + at(direction, chain).shift + options.frequencyError,
                                  float(std::pow(10, (getGain(direction, chain) - reference) / 20))});
        }
        return now;
    }

public:
    explicit SimRadio(const Kwargs &args) : options(args), model(modelNamed(options.model)) {
        for (int direction : {tx, rx}) {
            const Side &side = model.sides[direction];
            paths[direction].chains.resize(side.chains);
            for (Chain &chain : paths[direction].chains) {
                chain.antenna = side.antennas.front();
                chain.filter = side.filter.maximum();
                // As another program might have left them.
                for (const auto &[name, range] : side.gains) chain.gains[name] = range.maximum();
            }
        }
        options.note("open");
        SoapySDR::log(SOAPY_SDR_DEBUG, "Opened a simulated " + model.hardwareKey);
    }

    ~SimRadio() override { options.note("release"); }

    int directionOf(SoapySDR::Stream *stream) const { return &of(stream) == paths[tx].stream ? tx : rx; }

    std::string getDriverKey() const override { return model.driverKey; }
    std::string getHardwareKey() const override { return model.hardwareKey; }
    Kwargs getHardwareInfo() const override {
        return {{"air", options.air}, {"simulated", "true"}, {"paced", options.paced ? "true" : "false"}};
    }
    size_t getNumChannels(int direction) const override { return model.sides[direction].chains; }
    bool getFullDuplex(int, size_t) const override { return true; }

    RangeList getSampleRateRange(int, size_t) const override { return {model.rate}; }
    double getSampleRate(int direction, size_t) const override { return paths[direction].rate; }
    void setSampleRate(int direction, size_t chain, double rate) override {
        const double step = options.rateStep;
        paths[direction].rate = grant(direction, step > 0 ? step * std::round(rate / step) : rate);
        note(direction, chain, "rate", paths[direction].rate);
    }

    using Device::getFrequency;
    using Device::setFrequency;
    Names listFrequencies(int, size_t) const override { return {"RF", "BB"}; }
    RangeList getFrequencyRange(int, size_t) const override { return {model.frequency}; }
    RangeList getFrequencyRange(int, size_t, const std::string &stage) const override {
        return stage == "RF" ? RangeList{model.frequency} : RangeList{};
    }
    double getFrequency(int direction, size_t chain, const std::string &stage) const override {
        return stage == "RF" ? paths[direction].oscillator : at(direction, chain).shift;
    }
    void setFrequency(int direction, size_t chain, const std::string &stage, double hertz, const Kwargs &) override {
        const RangeList ranges = getFrequencyRange(direction, chain, stage);
        (stage == "RF" ? paths[direction].oscillator : at(direction, chain).shift) =
            ranges.empty() ? hertz : within(ranges.front(), hertz);
        note(direction, chain, "frequency " + stage, hertz);
    }

    RangeList getBandwidthRange(int direction, size_t) const override { return {model.sides[direction].filter}; }
    double getBandwidth(int direction, size_t chain) const override { return at(direction, chain).filter; }
    void setBandwidth(int direction, size_t chain, double hertz) override {
        note(direction, chain, "filter", at(direction, chain).filter = hertz);
    }

    Names listAntennas(int direction, size_t) const override { return model.sides[direction].antennas; }
    std::string getAntenna(int direction, size_t chain) const override { return at(direction, chain).antenna; }
    void setAntenna(int direction, size_t chain, const std::string &name) override {
        const Names &names = model.sides[direction].antennas;
        if (std::count(names.begin(), names.end(), name) == 0) throw std::runtime_error("no antenna " + name);
        note(direction, chain, "antenna", at(direction, chain).antenna = name);
    }

    Names listGains(int direction, size_t) const override {
        Names names;
        for (const auto &element : model.sides[direction].gains) names.push_back(element.first);
        return names;
    }
    Range getGainRange(int direction, size_t) const override { return model.sides[direction].overallGain; }
    Range getGainRange(int direction, size_t, const std::string &name) const override {
        for (const auto &element : model.sides[direction].gains) {
            if (element.first == name) return element.second;
        }
        throw std::runtime_error("no gain element " + name);
    }
    double getGain(int direction, size_t chain) const override {
        double sum = 0;
        for (const auto &element : at(direction, chain).gains) sum += element.second;
        return sum;
    }
    double getGain(int direction, size_t chain, const std::string &name) const override {
        return at(direction, chain).gains.at(name);
    }
    void setGain(int direction, size_t chain, double decibels) override {
        double left = decibels - getGainRange(direction, chain).minimum();
        for (const auto &[name, range] : model.sides[direction].gains) {
            left -= (at(direction, chain).gains[name] = within(range, range.minimum() + left)) - range.minimum();
        }
        note(direction, chain, "gain", decibels);
    }
    void setGain(int direction, size_t chain, const std::string &name, double decibels) override {
        at(direction, chain).gains[name] = within(getGainRange(direction, chain, name), decibels);
        note(direction, chain, "gain " + name, decibels);
    }
    bool hasGainMode(int direction, size_t) const override { return direction == rx; }
    void setGainMode(int direction, size_t chain, bool automatic) override {
        note(direction, chain, "automatic gain", automatic);
    }

    bool hasDCOffsetMode(int direction, size_t) const override { return direction == rx; }
    void setDCOffsetMode(int direction, size_t chain, bool automatic) override {
        note(direction, chain, "automatic dc", automatic);
    }
    bool hasDCOffset(int, size_t) const override { return true; }
    std::complex<double> getDCOffset(int direction, size_t chain) const override {
        return at(direction, chain).dcOffset;
    }
    void setDCOffset(int direction, size_t chain, const std::complex<double> &to) override {
        at(direction, chain).dcOffset = to;
    }
    bool hasIQBalanceMode(int direction, size_t chain) const override { return hasGainMode(direction, chain); }
    bool getIQBalanceMode(int direction, size_t chain) const override { return hasIQBalanceMode(direction, chain); }
    bool hasIQBalance(int, size_t) const override { return true; }
    std::complex<double> getIQBalance(int direction, size_t chain) const override {
        return at(direction, chain).iqBalance;
    }
    void setIQBalance(int direction, size_t chain, const std::complex<double> &to) override {
        note(direction, chain, "iq balance", at(direction, chain).iqBalance = to);
    }

    Names listClockSources() const override { return {"internal", "external"}; }
    std::string getClockSource() const override { return clockSource; }
    void setClockSource(const std::string &name) override { options.note("clock " + (clockSource = name)); }
    bool hasHardwareTime(const std::string &) const override { return true; }
    long long getHardwareTime(const std::string &) const override { return std::llround(wallClock() * 1e9); }

    SoapySDR::ArgInfoList getSettingInfo() const override {
        SoapySDR::ArgInfo led;
        led.key = "LED";
        led.value = "off";
        led.description = "A setting that does nothing";
        led.options = led.optionNames = {"off", "on"};
        return {led};
    }
    std::string readSetting(const std::string &key) const override { return settings.at(key); }
    void writeSetting(const std::string &key, const std::string &value) override {
        if (settings.count(key) == 0) throw std::runtime_error("no setting " + key);
        options.note("setting " + key + " " + (settings[key] = value));
        // Real drivers log from threads that the JVM has never seen.
        std::thread([&] { SoapySDR::log(SOAPY_SDR_NOTICE, key + " is " + value); }).join();
    }
    void writeSetting(int, size_t, const std::string &key, const std::string &) override {
        throw std::runtime_error("no channel setting " + key);
    }

    Names getStreamFormats(int, size_t) const override {
        return options.format.empty() ? Names{SOAPY_SDR_CF32, SOAPY_SDR_CS16} : Names{options.format};
    }
    std::string getNativeStreamFormat(int, size_t, double &fullScale) const override {
        fullScale = SimStream::shortFullScale;
        return SOAPY_SDR_CS16;
    }
    size_t getStreamMTU(SoapySDR::Stream *stream) const override { return of(stream).mtu(); }

    SoapySDR::Stream *setupStream(int direction, const std::string &format, const std::vector<size_t> &chains,
                                  const Kwargs &args) override {
        const Names formats = getStreamFormats(direction, 0);
        if (std::count(formats.begin(), formats.end(), format) == 0) throw std::runtime_error("no format " + format);
        Path &path = paths[direction];
        if (path.stream != nullptr) throw std::runtime_error("the stream is already open");
        path.streamed = chains.empty() ? std::vector<size_t>{0} : chains;
        for (size_t chain : path.streamed) {
            if (chain >= path.chains.size()) throw std::runtime_error("no chain " + std::to_string(chain));
        }
        Habits own = habits(direction, args);
        if (options.fifoSeconds > 0) own.fifo = int64_t(options.fifoSeconds * path.rate);
        own.stamps &= options.timestamps;
        own.hasStatus &= options.status;
        const bool shorts = format == SOAPY_SDR_CS16;
        path.stream = direction == tx ? static_cast<SimStream *>(new Transmitter(options, own, side(tx), shorts))
                                      : new Receiver(options, own, side(rx), shorts);
        note(direction, 0, "buffers", own.fifo);
        path.stream->note("setup " + format);
        return reinterpret_cast<SoapySDR::Stream *>(path.stream);
    }
    void closeStream(SoapySDR::Stream *stream) override {
        of(stream).note("close");
        paths[directionOf(stream)].stream = nullptr;
        delete &of(stream);
    }
    int activateStream(SoapySDR::Stream *stream, int flags, long long timeNs, size_t) override {
        of(stream).activate(tuned(directionOf(stream)), timeOf(flags, timeNs));
        return 0;
    }
    int deactivateStream(SoapySDR::Stream *stream, int, long long) override {
        of(stream).deactivate();
        return 0;
    }
    int readStream(SoapySDR::Stream *stream, void *const *buffers, size_t count, int &flags, long long &timeNs,
                   long timeoutUs) override {
        of(stream).follow(tuned(rx));
        return of(stream).transfer(buffers, count, flags, timeNs, timeoutUs);
    }
    int writeStream(SoapySDR::Stream *stream, const void *const *buffers, size_t count, int &flags, long long timeNs,
                    long timeoutUs) override {
        return of(stream).transfer(const_cast<void *const *>(buffers), count, flags, timeNs, timeoutUs);
    }
    int readStreamStatus(SoapySDR::Stream *stream, size_t &, int &flags, long long &, long timeoutUs) override {
        return of(stream).readStatus(flags, timeoutUs);
    }
};
