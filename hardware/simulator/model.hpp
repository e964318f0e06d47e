// The names and ranges of the radios that can be simulated, as their drivers' sources give them.
#pragma once

#include <SoapySDR/Types.hpp>
#include <stdexcept>
#include <string>
#include <vector>

enum class Driver { generic, uhd, limeSuite, limeSuiteNg, hackRf, pluto, rtlSdr };

struct Side {
    size_t chains;
    std::vector<std::string> antennas;
    std::vector<std::pair<std::string, SoapySDR::Range>> gains;
    SoapySDR::Range overallGain;
    SoapySDR::Range filter;

    Side twice() const { return {2, antennas, gains, overallGain, filter}; }
    Side named(const std::vector<std::string> &ports) const { return {chains, ports, gains, overallGain, filter}; }
};

struct Model {
    std::string name;
    Driver driver;
    std::string driverKey;
    std::string hardwareKey;
    SoapySDR::Range frequency;
    SoapySDR::Range rate;
    Side sides[2];  // by direction: transmit, receive
};

inline const std::vector<Model> &models() {
    static const Side plain{1, {"A", "B"}, {{"AMP", {0, 60}}}, {0, 60}, {0.1e6, 60e6}};
    static const Side usrpTx{1, {"TX/RX"}, {{"PGA", {0, 89.75, 0.25}}}, {0, 89.75, 0.25}, {0.2e6, 56e6}};
    static const Side usrpRx{1, {"TX/RX", "RX2"}, {{"PGA", {0, 76, 1}}}, {0, 76, 1}, {0.2e6, 56e6}};
    static const Side limeTx{
        1, {"NONE", "BAND1", "BAND2"}, {{"PAD", {0, 52}}, {"IAMP", {-12, 12}}}, {-12, 64}, {5e6, 130e6}};
    static const Side limeRx{1,
                             {"NONE", "LNAH", "LNAL", "LNAW"},
                             {{"LNA", {0, 30}}, {"TIA", {0, 12}}, {"PGA", {-12, 19}}},
                             {-12, 61},
                             {1.4001e6, 130e6}};
    static const Side ngTx = limeTx.named({"None", "Band1", "Band2"});
    static const Side ngRx = limeRx.named({"NONE", "LNAH", "LNAL_NC", "LNAW"});
    static const Side hackTx{1, {"TX/RX"}, {{"VGA", {0, 47, 1}}, {"AMP", {0, 14, 14}}}, {0, 61}, {1.75e6, 28e6}};
    static const Side hackRx{
        1, {"TX/RX"}, {{"LNA", {0, 40, 8}}, {"AMP", {0, 14, 14}}, {"VGA", {0, 62, 2}}}, {0, 116}, {1.75e6, 28e6}};
    static const Side plutoTx{1, {"A"}, {{"PGA", {0, 89}}}, {0, 89}, {0.2e6, 10e6}};
    static const Side plutoRx{1, {"A_BALANCED"}, {{"PGA", {0, 73}}}, {0, 73}, {0.2e6, 10e6}};
    static const Side rtlRx{1, {"RX"}, {{"TUNER", {0, 49.6}}}, {0, 49.6}, {0, 8e6}};
    static const Side absent{0, {}, {}, {}, {}};

    static const SoapySDR::Range usrpBand{42e6, 6.008e9}, miniBand{10e6, 3.5e9};
    static const std::vector<Model> all{
        {"generic", Driver::generic, "sim", "Simulated", {1e6, 6e9}, {0.1e6, 20e6}, {plain, plain}},
        {"b200", Driver::uhd, "b200", "B200", usrpBand, {0, 61.44e6}, {usrpTx, usrpRx}},
        {"b210", Driver::uhd, "b200", "B210", usrpBand, {0, 61.44e6}, {usrpTx.twice(), usrpRx.twice()}},
        {"lime", Driver::limeSuite, "FX3", "LimeSDR-USB", {0, 3.8e9}, {0.1e6, 61.44e6},
         {limeTx.twice(), limeRx.twice()}},
        {"lime-mini", Driver::limeSuite, "FT601", "LimeSDR-Mini", miniBand, {0.1e6, 30.72e6}, {limeTx, limeRx}},
        {"lime-ng", Driver::limeSuiteNg, "limesuiteng", "LimeSDR-Mini_v2", miniBand, {0.1e6, 30.72e6}, {ngTx, ngRx}},
        {"hackrf", Driver::hackRf, "HackRF", "HackRF One", {0, 7.25e9}, {2e6, 20e6}, {hackTx, hackRx}},
        {"pluto", Driver::pluto, "PlutoSDR", "ADALM-PLUTO", {70e6, 6e9}, {25e6 / 384, 61.44e6}, {plutoTx, plutoRx}},
        {"rtlsdr", Driver::rtlSdr, "RTLSDR", "R820T", {24e6, 1.764e9}, {900001, 3.2e6}, {absent, rtlRx}},
    };
    return all;
}

inline const Model &modelNamed(const std::string &name) {
    for (const Model &model : models()) {
        if (model.name == name) return model;
    }
    throw std::runtime_error("no model " + name);
}
