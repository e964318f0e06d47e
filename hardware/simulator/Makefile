# Builds the simulated SoapySDR driver. build/empty stands in for SoapySDR's root, so that no other module loads.
CXXFLAGS ?= -O3 -Wall -Wextra

build/modules/libnucastSim.so: radio.cpp $(wildcard *.hpp) Makefile
	mkdir -p build/modules build/empty
	$(CXX) $(CXXFLAGS) -std=c++17 -fcx-limited-range -shared -fPIC radio.cpp -o build/unfinished -lSoapySDR
	mv build/unfinished $@
