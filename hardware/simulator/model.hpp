// The names, ranges and habits of the radios that can be simulated, as their drivers' sources give them.
#pragma once

#include <SoapySDR/Types.hpp>
#include <stdexcept>
#include <string>
#include <vector>

struct Side {
    std::vector<std::string> antennas;
    std::vector<std::pair<std::string, SoapySDR::Range>> gains;
    SoapySDR::Range overallGain;
    SoapySDR::Range filter;
};

struct Model {
    std::string name;
    std::string driverKey;
    std::string hardwareKey;
    SoapySDR::Range frequency;
    SoapySDR::Range rate;
    size_t mtu;
    // Samples wrap beyond full scale, overflows show only in time stamps, and no burst is acknowledged.
    bool lime;
    Side sides[2];  // by direction: transmit, receive
};

inline const std::vector<Model> &models() {
    static const Side limeTx{{"NONE", "BAND1", "BAND2"}, {{"PAD", {0, 52}}, {"IAMP", {-12, 12}}}, {-12, 64}, {5e6, 130e6}};
    static const Side limeRx{{"NONE", "LNAH", "LNAL", "LNAW"},
                             {{"LNA", {0, 30}}, {"TIA", {0, 12}}, {"PGA", {-12, 19}}},
                             {-12, 61},
                             {1.4001e6, 130e6}};
    static const Side usrpTx{{"TX/RX"}, {{"PGA", {0, 89.75, 0.25}}}, {0, 89.75, 0.25}, {0.2e6, 56e6}};
    static const Side usrpRx{{"TX/RX", "RX2"}, {{"PGA", {0, 76, 1}}}, {0, 76, 1}, {0.2e6, 56e6}};
    static const Side plain{{"A", "B"}, {{"AMP", {0, 60}}}, {0, 60}, {0.1e6, 60e6}};
    static const std::vector<Model> all{
        {"generic", "sim", "Simulated", {1e6, 6e9}, {0.1e6, 20e6}, 4096, false, {plain, plain}},
        {"b200", "b200", "B200", {42e6, 6.008e9}, {62.5e3, 61.44e6}, 2040, false, {usrpTx, usrpRx}},
        {"lime", "FX3", "LimeSDR-USB", {0.1e6, 3.8e9}, {0.1e6, 61.44e6}, 1020, true, {limeTx, limeRx}},
        {"lime-mini", "FT601", "LimeSDR-Mini", {10e6, 3.5e9}, {0.1e6, 30.72e6}, 1020, true, {limeTx, limeRx}},
    };
    return all;
}

inline const Model &modelNamed(const std::string &name) {
    for (const Model &model : models()) {
        if (model.name == name) return model;
    }
    throw std::runtime_error("no model " + name);
}
