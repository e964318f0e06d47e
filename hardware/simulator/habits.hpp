// How one driver's stream behaves. The defaults are those of a kind one. Counts are in samples of one chain.
#pragma once

#include <cstddef>
#include <cstdint>

struct Habits {
    size_t mtu = 4096;
    int64_t fifo = 0;
    int64_t packet = 1;  // samples travel only in whole packets
    float steps = 0;     // of a converter that is coarse enough to matter, from 0 to full scale
    bool hasStatus = true;

    // Receiving
    bool stamps = true;
    bool readTellsOfOverflow = true;
    bool statusNeverResets = false;

    // Transmitting
    bool takesMoreThanMtu = false;
    bool wraps = false;  // beyond full scale
    bool knowsBursts = true;
    bool confirmsBursts = true;
    bool chainsNeedStartTime = false;
    double startSeconds = 0.001;       // from the first whole packet to the air
    int64_t leadingSilence = 0;        // fetched from an empty queue at activation, which counts as an underflow
    double shortestGapReported = 0;    // seconds
};
