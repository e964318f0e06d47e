// The device arguments that shape a simulated radio and its faults; hardware/README.md lists them.
#pragma once

#include <SoapySDR/Types.hpp>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <stdexcept>
#include <string>
#include <unistd.h>

constexpr double never = std::numeric_limits<double>::infinity();

class Options {
    const SoapySDR::Kwargs args;

    std::string text(const std::string &key, const std::string &otherwise) const {
        const auto found = args.find(key);
        return found == args.end() ? otherwise : found->second;
    }

    double number(const std::string &key, double otherwise) const {
        if (args.count(key) == 0) return otherwise;
        char *end = nullptr;
        const double value = std::strtod(args.at(key).c_str(), &end);
        if (*end != '\0' || args.at(key).empty()) throw std::runtime_error(key + " must be a number");
        return value;
    }

    bool flag(const std::string &key) const { return text(key, "true") != "false"; }

public:
    explicit Options(const SoapySDR::Kwargs &given) : args(given) {}

    const std::string model = text("model", "generic");
    const std::string air = text("air", "/dev/shm/nucast-air2-" + std::to_string(getuid()));
    const std::string journal = text("journal", "");
    const std::string format = text("format", "");
    const bool paced = flag("paced");
    const bool timestamps = flag("timestamps");
    const bool status = flag("status");
    const bool calibrates = flag("calibrates");
    const double fifoSeconds = number("fifo", 0);
    const double lossDb = number("loss", 40);
    const double floorDb = number("floor", -90);
    const double crossDb = number("cross", -10);
    const double frequencyError = number("frequency_error", 0);
    const double clockPpm = number("clock_ppm", 0);
    const double rateStep = number("rate_step", 0);
    const double maxTransfer = number("max_transfer", never);
    const double timeoutEvery = number("timeout_every", never);
    const double overflowEvery = number("overflow_every", never);
    const double stallAfter = number("stall_after", never);
    const double hangAfter = number("hang_after", never);
    const double failAfter = number("fail_after", never);
    const double unplugAfter = number("unplug_after", never);

    // Appends a line to the journal, from which tests learn what the radio was told.
    void note(const std::string &line) const {
        if (!journal.empty()) std::ofstream(journal, std::ios::app) << line + "\n";
    }
};
