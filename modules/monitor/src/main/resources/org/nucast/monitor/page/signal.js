// The plots of the present moment: spectrum, and the channel over frequency and delay.
import { Chart } from "./chart.js";
import { decibels, fixed, known, scaled } from "./format.js";
import { extendWaterfall, showWaterfall } from "./waterfall.js";

/** The newest spectrum's share in the one that is shown. */
const SMOOTHING = 0.35;
/** Room above the trace for the labels of the signals found, as a share of its range. */
const HEADROOM = 0.2;
const IMPULSE_RANGE_DB = 50;
const ANTENNA_COLOURS = ["signal", "second"];

const spectrumChart = new Chart("spectrum");
const responseChart = new Chart("response");
const carrierChart = new Chart("carriers");
const impulseChart = new Chart("impulse");
let smoothed = null;

export const decibelAxis = (range) => ({ range, label: (tick) => fixed(tick, 0), readout: decibels });

const positions = (trace) => trace.db.map((_, n) => trace.first + n * trace.step);
const ends = (values) => [values[0], values.at(-1)];

function showSpectrum({ input, marks, seconds }, searching) {
  if (!input || !known(input.levelDbfs)) {
    smoothed = null;
    extendWaterfall(null);
    showWaterfall([]);
    spectrumChart.blank(input ? "all samples are zero" : "needs samples");
    return;
  }
  smoothed = input.spectra.map(
    ({ db }, antenna) => smoothed?.[antenna]?.map((level, n) => level + SMOOTHING * (db[n] - level)) ?? db,
  );
  const x = positions(input.spectra[0]);
  const top = Math.max(...smoothed.flat());
  const floor = Math.max(top - 90, Math.min(...smoothed.flat(), top - 20));
  const look = (n) => (smoothed.length === 1 ? { fill: true } : { name: `antenna ${n}` });
  const range = spectrumChart.steadyRange(floor - 2, top + 2 + (searching ? HEADROOM * (top - floor) : 0), 10);
  extendWaterfall(input.spectra[0].db, seconds);
  if (searching) {
    const noise = Math.max(floor, Math.min(...smoothed[0]));
    showWaterfall([noise - 4, Math.max(top, noise + 30)]);
  }
  spectrumChart.show({
    x: { range: ends(x), unit: "Hz" },
    y: decibelAxis(range),
    marks: searching ? marks : [],
    band: [input.lowHz, input.highHz],
    series: smoothed.map((y, n) => ({ x, y, colour: ANTENNA_COLOURS[n], ...look(n) })),
    note: `level ${fixed(input.levelDbfs, 1)}, peak ${fixed(input.peakDbfs, 1, "dBFS")}`,
  });
}

function showResponse(trace) {
  const x = positions(trace);
  const [low, high] = [Math.min(...trace.db), Math.max(...trace.db)];
  responseChart.show({
    x: { range: ends(x), unit: "Hz" },
    y: decibelAxis(responseChart.steadyRange(Math.max(-40, Math.min(low, -3)), Math.max(high, 3), 5)),
    series: [{ x, y: trace.db, colour: "second" }],
    note: `ripple ${decibels(high - low)}`,
  });
}

function showCarriers(trace, thresholdDb) {
  const x = positions(trace);
  const [low, high] = [Math.min(...trace.db), Math.max(...trace.db)];
  const needed = known(thresholdDb) ? thresholdDb : low;
  const floor = Math.max(high - 50, Math.min(low, needed));
  carrierChart.show({
    x: { range: [0, x.at(-1)], unit: "", plain: true },
    y: decibelAxis(carrierChart.steadyRange(floor - 2, Math.max(high, needed) + 2, 5)),
    limit: { y: thresholdDb, name: "threshold" },
    series: [{ x, y: trace.db, colour: "signal", fill: true }],
    note: `worst ${decibels(low)}`,
  });
}

/** Delays and levels are counted from the strongest path. */
function showImpulse(trace, guard) {
  const peak = Math.max(...trace.db);
  const origin = positions(trace)[trace.db.indexOf(peak)];
  const x = positions(trace).map((delay) => delay - origin);
  const y = trace.db.map((level) => level - peak);
  const paths = x.filter((_, n) => y[n] > -20);
  const from = Math.min(-origin, paths[0]) - guard / 4;
  const to = Math.max(guard - origin, paths.at(-1)) + guard / 4;
  impulseChart.show({
    x: { range: [Math.max(from, x[0]), Math.min(to, x.at(-1))], unit: "s" },
    y: decibelAxis([-IMPULSE_RANGE_DB, 2]),
    band: [-origin, guard - origin],
    series: [{ x, y, colour: "second", fill: true }],
    note: `shaded: the guard of ${scaled(guard, "s")}`,
  });
}

export function showSignal(view, searching) {
  const { channel, thresholdDb } = view;
  showSpectrum(view, searching);
  if (channel) {
    showResponse(channel.response);
    showCarriers(channel.mer, thresholdDb);
    showImpulse(channel.impulse, channel.guardSeconds);
  } else {
    [responseChart, carrierChart, impulseChart].forEach((chart) => chart.blank("needs a frame"));
  }
}
