// A SoapySDR module, driver=sim: full-duplex radios whose transmitters all reach every receiver through a combiner.
#include "receiver.hpp"
#include "transmitter.hpp"
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Formats.h>
#include <SoapySDR/Logger.hpp>
#include <SoapySDR/Registry.hpp>
#include <sstream>

namespace {

using Names = std::vector<std::string>;
using SoapySDR::Kwargs;
using SoapySDR::Range;
using SoapySDR::RangeList;

double within(const Range &range, double value) { return std::clamp(value, range.minimum(), range.maximum()); }

class SimRadio : public SoapySDR::Device {
    struct Chain {
        double rate = 1e6;
        double filter = 0;
        std::string antenna;
        std::map<std::string, double> frequencies{{"RF", 100e6}, {"BB", 0}};
        std::map<std::string, double> gains;
        std::complex<double> dcOffset;
        std::complex<double> iqBalance;
    };

    const Options options;
    const Model &model;
    Chain chains[2];
    std::string clockSource = "internal";
    Kwargs settings{{"LED", "off"}};

    static std::string side(int direction) { return direction == SOAPY_SDR_TX ? "tx" : "rx"; }
    static SimStream &of(SoapySDR::Stream *stream) { return *reinterpret_cast<SimStream *>(stream); }

    template <typename Value> void note(int direction, const std::string &what, const Value &value) const {
        std::ostringstream line;
        line.precision(12);
        line << side(direction) << ' ' << what << ' ' << std::boolalpha << value;
        options.note(line.str());
    }

    // A transmitter reaches 0 dB at its highest gain; the path's loss is counted at the receiver.
    Tuned tuned(int direction) const {
        const double reference = direction == SOAPY_SDR_TX ? getGainRange(direction, 0).maximum() : options.lossDb;
        const double rate = chains[direction].rate;
        return {rate, rate * (1 + options.clockPpm * 1e-6), Device::getFrequency(direction, 0) + options.frequencyError,
                float(std::pow(10, (getGain(direction, 0) - reference) / 20))};
    }

public:
    explicit SimRadio(const Kwargs &args) : options(args), model(modelNamed(options.model)) {
        for (int direction : {SOAPY_SDR_TX, SOAPY_SDR_RX}) {
            chains[direction].antenna = model.sides[direction].antennas.front();
            chains[direction].filter = model.sides[direction].filter.maximum();
            // As another program might have left them.
            for (const auto &[name, range] : model.sides[direction].gains) chains[direction].gains[name] = range.maximum();
        }
        options.note("open");
        SoapySDR::log(SOAPY_SDR_DEBUG, "Opened a simulated " + model.hardwareKey);
    }

    ~SimRadio() override { options.note("release"); }

    std::string getDriverKey() const override { return model.driverKey; }
    std::string getHardwareKey() const override { return model.hardwareKey; }
    Kwargs getHardwareInfo() const override { return {{"air", options.air}, {"simulated", "true"}}; }
    size_t getNumChannels(int) const override { return 1; }
    bool getFullDuplex(int, size_t) const override { return true; }

    RangeList getSampleRateRange(int, size_t) const override { return {model.rate}; }
    double getSampleRate(int direction, size_t) const override { return chains[direction].rate; }
    void setSampleRate(int direction, size_t, double rate) override {
        const double step = options.rateStep;
        chains[direction].rate = within(model.rate, step > 0 ? step * std::round(rate / step) : rate);
        note(direction, "rate", chains[direction].rate);
    }

    Names listFrequencies(int, size_t) const override { return {"RF", "BB"}; }
    RangeList getFrequencyRange(int, size_t) const override { return {model.frequency}; }
    double getFrequency(int direction, size_t, const std::string &stage) const override {
        return chains[direction].frequencies.at(stage);
    }
    void setFrequency(int direction, size_t, const std::string &stage, double hertz, const Kwargs &) override {
        chains[direction].frequencies.at(stage) = stage == "RF" ? within(model.frequency, hertz) : hertz;
        note(direction, "frequency " + stage, hertz);
    }

    RangeList getBandwidthRange(int direction, size_t) const override { return {model.sides[direction].filter}; }
    double getBandwidth(int direction, size_t) const override { return chains[direction].filter; }
    void setBandwidth(int direction, size_t, double hertz) override {
        note(direction, "filter", chains[direction].filter = hertz);
    }

    Names listAntennas(int direction, size_t) const override { return model.sides[direction].antennas; }
    std::string getAntenna(int direction, size_t) const override { return chains[direction].antenna; }
    void setAntenna(int direction, size_t, const std::string &name) override {
        const Names &names = model.sides[direction].antennas;
        if (std::count(names.begin(), names.end(), name) == 0) throw std::runtime_error("no antenna " + name);
        note(direction, "antenna", chains[direction].antenna = name);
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
    double getGain(int direction, size_t) const override {
        double sum = 0;
        for (const auto &element : chains[direction].gains) sum += element.second;
        return sum;
    }
    double getGain(int direction, size_t, const std::string &name) const override {
        return chains[direction].gains.at(name);
    }
    void setGain(int direction, size_t, double decibels) override {
        double left = decibels - getGainRange(direction, 0).minimum();
        for (const auto &[name, range] : model.sides[direction].gains) {
            chains[direction].gains[name] = within(range, range.minimum() + left);
            left -= chains[direction].gains[name] - range.minimum();
        }
        note(direction, "gain", decibels);
    }
    void setGain(int direction, size_t, const std::string &name, double decibels) override {
        chains[direction].gains[name] = within(getGainRange(direction, 0, name), decibels);
        note(direction, "gain " + name, decibels);
    }
    bool hasGainMode(int direction, size_t) const override { return direction == SOAPY_SDR_RX && !model.lime; }
    void setGainMode(int direction, size_t, bool automatic) override { note(direction, "automatic gain", automatic); }

    bool hasDCOffsetMode(int direction, size_t) const override { return direction == SOAPY_SDR_RX; }
    void setDCOffsetMode(int direction, size_t, bool automatic) override { note(direction, "automatic dc", automatic); }
    bool hasDCOffset(int, size_t) const override { return true; }
    std::complex<double> getDCOffset(int direction, size_t) const override { return chains[direction].dcOffset; }
    void setDCOffset(int direction, size_t, const std::complex<double> &to) override { chains[direction].dcOffset = to; }
    bool hasIQBalanceMode(int direction, size_t) const override { return direction == SOAPY_SDR_RX && !model.lime; }
    bool getIQBalanceMode(int direction, size_t channel) const override { return hasIQBalanceMode(direction, channel); }
    bool hasIQBalance(int, size_t) const override { return true; }
    std::complex<double> getIQBalance(int direction, size_t) const override { return chains[direction].iqBalance; }
    void setIQBalance(int direction, size_t, const std::complex<double> &to) override {
        note(direction, "iq balance", chains[direction].iqBalance = to);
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
    void writeSetting(int direction, size_t, const std::string &key, const std::string &value) override {
        if (key != "CALIBRATE" || !model.lime) throw std::runtime_error("no channel setting " + key);
        if (!options.calibrates || std::stod(value) < 2.5e6) throw std::runtime_error("calibration failed");
        note(direction, "calibrate", value);
    }

    Names getStreamFormats(int, size_t) const override {
        return options.format.empty() ? Names{SOAPY_SDR_CF32, SOAPY_SDR_CS16} : Names{options.format};
    }
    std::string getNativeStreamFormat(int, size_t, double &fullScale) const override {
        fullScale = SimStream::shortFullScale;
        return SOAPY_SDR_CS16;
    }
    size_t getStreamMTU(SoapySDR::Stream *) const override { return model.mtu; }

    SoapySDR::Stream *setupStream(int direction, const std::string &format, const std::vector<size_t> &,
                                  const Kwargs &) override {
        const Names formats = getStreamFormats(direction, 0);
        if (std::count(formats.begin(), formats.end(), format) == 0) throw std::runtime_error("no format " + format);
        const bool shorts = format == SOAPY_SDR_CS16;
        SimStream *stream = direction == SOAPY_SDR_TX
                                ? static_cast<SimStream *>(new Transmitter(options, model, side(direction), shorts))
                                : new Receiver(options, model, side(direction), shorts);
        stream->note("setup " + format);
        return reinterpret_cast<SoapySDR::Stream *>(stream);
    }
    void closeStream(SoapySDR::Stream *stream) override {
        of(stream).note("close");
        delete &of(stream);
    }
    int activateStream(SoapySDR::Stream *stream, int, long long, size_t) override {
        of(stream).activate(tuned(dynamic_cast<Transmitter *>(&of(stream)) ? SOAPY_SDR_TX : SOAPY_SDR_RX));
        return 0;
    }
    int deactivateStream(SoapySDR::Stream *stream, int, long long) override {
        of(stream).deactivate();
        return 0;
    }
    int readStream(SoapySDR::Stream *stream, void *const *buffers, size_t count, int &flags, long long &timeNs,
                   long timeoutUs) override {
        return of(stream).transfer(buffers[0], count, flags, timeNs, timeoutUs);
    }
    int writeStream(SoapySDR::Stream *stream, const void *const *buffers, size_t count, int &flags, long long timeNs,
                    long timeoutUs) override {
        return of(stream).transfer(const_cast<void *>(buffers[0]), count, flags, timeNs, timeoutUs);
    }
    int readStreamStatus(SoapySDR::Stream *stream, size_t &, int &flags, long long &, long timeoutUs) override {
        return of(stream).readStatus(flags, timeoutUs);
    }
};

// Every argument is given back, since SoapySDR shares a device between openings that discover the same arguments.
SoapySDR::KwargsList find(const Kwargs &args) {
    SoapySDR::KwargsList found;
    for (const Model &model : models()) {
        Kwargs radio = args;
        if (radio.emplace("model", model.name).first->second != model.name) continue;
        radio.emplace("serial", "0");
        radio["label"] = model.hardwareKey + " (simulated)";
        found.push_back(radio);
    }
    return found;
}

SoapySDR::Device *make(const Kwargs &args) { return new SimRadio(args); }

const SoapySDR::Registry registry("sim", find, make, SOAPY_SDR_ABI_VERSION);

}  // namespace
