// MER and error rates over time.
import { Chart } from "./chart.js";
import { known, ratio } from "./format.js";
import { decibelAxis } from "./signal.js";

/** The BER after the inner decoder that Reed-Solomon turns into a quasi error free stream. */
export const QEF_BER = 2e-4;

const LEAST_SPAN_SECONDS = 30;
const MOST_SPAN_SECONDS = 120;
const RECENT_POINTS = 6;

const merChart = new Chart("mer-history");
const errorChart = new Chart("error-history");
let points = [];

export const latestTime = () => points.at(-1)?.seconds ?? 0;

export const hasHadLock = () => points.some((point) => known(point.merDb));

export function forgetHistory() {
  points = [];
}

export function extendHistory(fresh, now) {
  points = points.concat(fresh).filter((point) => now - point.seconds <= MOST_SPAN_SECONDS);
}

/** Error rates and speed over the last second or two. */
export function recent() {
  const last = points.slice(-RECENT_POINTS);
  const sum = (name) => last.reduce((total, point) => total + point.counts[name], 0);
  const rise = (name) => last.at(-1)?.[name] - last[0]?.[name];
  return {
    before: sum("channelErrors") / sum("channelBits"),
    after: sum("bitErrors") / sum("bits"),
    lost: sum("lost"),
    speed: rise("signalSeconds") / rise("seconds"),
  };
}

function showMer(now, axis) {
  const x = points.map((point) => point.seconds - now);
  const mer = points.map((point) => point.merDb);
  const threshold = points.map((point) => point.thresholdDb);
  const levels = mer.concat(threshold).filter(known);
  if (levels.length === 0) {
    merChart.blank("needs a lock");
    return;
  }
  merChart.show({
    x: axis,
    y: decibelAxis(merChart.steadyRange(Math.min(...levels) - 0.5, Math.max(...levels) + 0.5, 2)),
    series: [
      { x, y: mer, name: "MER", colour: "signal", fill: true },
      { x, y: threshold, name: "threshold", colour: "marginal", dashed: true },
    ],
  });
}

/** A lost lock leaves a gap; an interval in which the decoder merely finished nothing does not. */
function rates(wrong, all, now) {
  const telling = points.filter((point) => point.counts[all] > 0 || !known(point.merDb));
  return {
    x: telling.map((point) => point.seconds - now),
    y: telling.map(({ counts }) => Math.log10(counts[wrong] / counts[all])),
  };
}

function showErrors(now, axis) {
  if (!points.some(({ counts }) => counts.bits > 0)) {
    errorChart.blank("needs packets");
    return;
  }
  const losses = rates("lost", "packets", now);
  losses.y = losses.y.map((exponent) => (known(exponent) ? exponent : NaN));
  errorChart.show({
    x: axis,
    y: { range: [-7, 0], label: (tick) => (tick === 0 ? "1" : `1e−${-tick}`), readout: (exponent) => ratio(10 ** exponent) },
    limit: { y: Math.log10(QEF_BER), name: "QEF" },
    series: [
      { ...rates("channelErrors", "channelBits", now), name: "before decoder", colour: "second" },
      { ...rates("bitErrors", "bits", now), name: "after", colour: "signal" },
      { ...losses, name: "packets lost", colour: "bad", fill: true },
    ],
  });
}

export function showHistory(now) {
  const span = Math.max(LEAST_SPAN_SECONDS, now - (points[0]?.seconds ?? now));
  const axis = { range: [-span, 0], unit: "s", plain: true };
  showMer(now, axis);
  showErrors(now, axis);
}
