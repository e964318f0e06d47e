# Source this in bash: builds the simulated driver, and makes it the only one that SoapySDR loads.
nucast_simulator=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
export SOAPY_SDR_ROOT=$nucast_simulator/build/empty
export SOAPY_SDR_PLUGIN_PATH=$nucast_simulator/build/modules
make --silent -C "$nucast_simulator" >&2
