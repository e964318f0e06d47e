// A SoapySDR module, driver=sim: radios whose transmitters all reach every receiver through a combiner.
#include "drivers.hpp"
#include <SoapySDR/Registry.hpp>

namespace {

// SoapySDR shares a device between openings that discover the same arguments. So all of the simulation's own are given
// back, but not the sizes of UHD's buffers, which a real discovery leaves out too.
SoapySDR::KwargsList find(const Kwargs &args) {
    SoapySDR::KwargsList found;
    for (const Model &model : models()) {
        Kwargs radio = args;
        if (radio.emplace("model", model.name).first->second != model.name) continue;
        radio.erase("num_recv_frames");
        radio.erase("num_send_frames");
        radio.emplace("serial", "0");
        radio["label"] = model.hardwareKey + " (simulated)";
        found.push_back(radio);
    }
    return found;
}

SoapySDR::Device *make(const Kwargs &args) {
    switch (modelNamed(Options(args).model).driver) {
    case Driver::uhd: return new Usrp(args);
    case Driver::limeSuite: return new LimeSuite(args);
    case Driver::limeSuiteNg: return new LimeSuiteNg(args);
    case Driver::hackRf: return new HackRf(args);
    case Driver::pluto: return new Pluto(args);
    case Driver::rtlSdr: return new RtlSdr(args);
    case Driver::generic: break;
    }
    return new SimRadio(args);
}

const SoapySDR::Registry registry("sim", find, make, SOAPY_SDR_ABI_VERSION);

}  // namespace
