// The combiner's inputs, in a file that every process maps: one ring of samples for each transmitting chain.
#pragma once

#include <array>
#include <cerrno>
#include <chrono>
#include <complex>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <fcntl.h>
#include <stdexcept>
#include <string>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

using Sample = std::complex<float>;

// Seconds on a clock that all processes share.
inline double wallClock() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// How far past a moment a receiver looks, to interpolate there.
constexpr int guardSamples = 32;

// One transmission. Its sample n is on the air at start + n / rate.
struct Burst {
    pid_t sender;  // 0 once it has ended
    bool paced;
    size_t chain;  // its place in its transmitter's stream
    double start;
    double rate;
    double frequency;
    int64_t written;

    bool live() const { return sender != 0 && (kill(sender, 0) == 0 || errno == EPERM); }
    double end() const { return written == 0 ? start : start + written / rate; }
};

class Air {
public:
    static constexpr int inputs = 4;
    static constexpr int64_t ringSamples = 1 << 23;

    struct State {
        uint64_t version;
        double heard;  // the time of unpaced radios: how far the receiver has got
        std::array<Burst, inputs> bursts;
    };

    // Sole access to the state. The system lets go of the lock if its holder dies.
    class Lock {
        const Air &air;

    public:
        explicit Lock(const Air &locked) : air(locked) {
            while (flock(air.file, LOCK_EX) != 0 && errno == EINTR) continue;
        }
        ~Lock() { flock(air.file, LOCK_UN); }
        State *operator->() const { return &air.shared->state; }
    };

    explicit Air(const std::string &path) : file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0600)) {
        if (file < 0) throw std::runtime_error("cannot open " + path + ": " + std::strerror(errno));
        if (!attach()) {
            if (shared != nullptr) munmap(shared, sizeof(Shared));
            close(file);
            throw std::runtime_error(path + " is no air file of this version; choose another with air=");
        }
    }

    Air(const Air &) = delete;

    ~Air() {
        munmap(shared, sizeof(Shared));
        close(file);
    }

    Sample &at(int input, int64_t index) const { return shared->rings[input][index & (ringSamples - 1)]; }

private:
    static constexpr uint64_t version = 0x0200'7269'6163'756e;  // "nucair", then 2

    struct Shared {
        State state;
        Sample rings[inputs][ringSamples];
    };

    const int file;
    Shared *shared = nullptr;

    bool attach() {
        const Lock lock(*this);
        struct stat info{};
        if (fstat(file, &info) != 0) return false;
        const bool fresh = info.st_size == 0;
        if (fresh ? ftruncate(file, sizeof(Shared)) != 0 : info.st_size != sizeof(Shared)) return false;
        void *mapped = mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        if (mapped == MAP_FAILED) return false;
        shared = static_cast<Shared *>(mapped);
        if (fresh) lock->version = version;
        return lock->version == version;
    }
};
