// Everything that is shown in words and numbers.
import { byId, setPairs, setText } from "./dom.js";
import { UNKNOWN, count, decibels, fixed, known, ratio, scaled, signed } from "./format.js";
import { QEF_BER } from "./history.js";

const COMFORTABLE_MARGIN_DB = 1;
const INTERFERERS_SHOWN = 2;

export function levelOfMargin(marginDb) {
  if (!known(marginDb)) {
    return "";
  }
  return marginDb < 0 ? "BAD" : marginDb < COMFORTABLE_MARGIN_DB ? "MARGINAL" : "GOOD";
}

export function showVerdict({ level, headline, detail }) {
  document.body.dataset.level = level;
  setText(byId("headline"), headline);
  setText(byId("detail"), detail);
}

function tile(id, value, remark, level = "") {
  setText(byId(id).querySelector("b"), value);
  setText(byId(id).querySelector("small"), remark);
  byId(id).dataset.level = level;
}

function showStages(locked) {
  [...byId("stages").children].forEach((stage, n) => {
    stage.className = n < locked ? "locked" : n === locked ? "missing" : "";
  });
}

function showQuality(status, thresholdDb, recent) {
  const marginDb = status.locked && known(thresholdDb) ? status.mer_db - thresholdDb : NaN;
  const threshold = known(thresholdDb) ? `threshold ${decibels(thresholdDb)}` : "no threshold known";
  const decoder = { dvbt: "Viterbi", ldpc: "LDPC" }[status.mode] ?? "turbo";
  const levelAfter = known(recent.after) ? (recent.after > QEF_BER ? "BAD" : "GOOD") : "";
  tile("mer", decibels(status.mer_db), "of the data cells");
  tile("margin", signed(marginDb, 1, "dB"), status.locked ? threshold : "", levelOfMargin(marginDb));
  tile("before", ratio(recent.before), known(recent.before) ? `into the ${decoder} decoder` : "");
  tile("after", (recent.lost > 0 ? "≥ " : "") + ratio(recent.after), `QEF up to ${ratio(QEF_BER)}`, levelAfter);
}

function showCounts(status, recent) {
  const isFile = "bytes_missing" in status;
  const relocks = `${count(status.relocks)} ${status.relocks === 1 ? "relock" : "relocks"}`;
  const lost = isFile ? status.bytes_missing : status.packets_uncorrected;
  setText(byId("packets").querySelector("h2"), isFile ? "Bytes" : "Packets");
  setText(byId("lost").querySelector("h2"), isFile ? "Bytes missing" : "Beyond repair");
  tile("packets", count(isFile ? status.bytes : status.packets), `in ${count(status.frames)} frames`);
  tile("lost", count(lost), relocks, recent.lost > 0 ? "BAD" : "");
  const untold = "overflows" in status ? "loss unknown to the driver" : "no radio";
  const remark = known(status.lost_samples) ? `${count(status.lost_samples)} samples lost` : untold;
  tile("overflows", count(status.overflows), remark, status.overflows > 0 ? "MARGINAL" : "");
}

function parameters(status, recent) {
  const size = status.block ? `${status.block} bits` : status.bits_per_cell && `${status.bits_per_cell} bit/cell`;
  const code = size ? `${status.rate}, ${size}` : status.rate;
  const mode = status.interleave_ms > 0 ? `${status.mode}, over ${fixed(status.interleave_ms, 0)} ms` : status.mode;
  const pairs = [
    ["Mode", mode],
    ["Bandwidth", scaled(status.bandwidth_hz, "Hz")],
    [status.rotated ? "Points, rotated" : "Points", status.constellation],
    ["Bit rate", scaled(status.bit_rate, "bit/s")],
    ["Code", status.stream ? `${code}, ${status.stream} at α ${status.alpha}` : code],
    ["Frequency", signed(status.cfo_hz, 0, "Hz")],
    ["FFT, guard", status.fft && `${status.fft}, ${status.guard}`],
    ["Clock", signed(status.clock_ppm, 1, "ppm")],
    ["Spectrum", status.frames > 0 ? (status.mirrored ? "mirrored" : "upright") : null],
    ["Speed", known(recent.speed) ? `${fixed(recent.speed, 1)} × real time` : null],
  ];
  return pairs.map(([label, text]) => [label, text ?? UNKNOWN]);
}

function interferer({ offset_hz, level_db }) {
  return `${signed(level_db, 0, "dB")} at ${signed(offset_hz / 1e3, 0, "kHz")}`;
}

function air(status) {
  const strongest = status.interferers.slice(0, INTERFERERS_SHOWN).map(interferer);
  const more = status.interferers.length - strongest.length;
  return [
    ["Interferers", (strongest.join(", ") || "none") + (more > 0 ? ` and ${more} more` : "")],
    ["Impulses", count(status.impulses)],
    ["Slips", count(status.slips)],
    ["Symbols erased", count(status.symbols_erased)],
    ["Clipping", fixed(100 * status.clipped_fraction, 1, "%")],
    ["Doppler", fixed(status.doppler_hz, 0, "Hz")],
    ["Echo spread", known(status.echo_spread_seconds) ? fixed(1e6 * status.echo_spread_seconds, 1, "µs") : UNKNOWN],
  ];
}

function antenna({ level_dbfs, mer_db, foreign }) {
  const quality = known(mer_db) ? `MER ${decibels(mer_db)}` : "no lock";
  return `${fixed(level_dbfs, 1, "dBFS")}, ${foreign ? "another transmission, left out" : quality}`;
}

function showAntennas(status) {
  const pairs = [
    ...(status.mimo && status.mimo !== "none" ? [["Sent on two antennas", status.mimo]] : []),
    ...status.antennas.map((each, n) => [`Antenna ${n}`, antenna(each)]),
    ...status.layer_mer_db.map((merDb, n) => [`Layer ${n}`, `MER ${decibels(merDb)}`]),
  ];
  byId("antennas").hidden = pairs.length === 0;
  setPairs(byId("antennas"), pairs);
}

export function showFigures(status, view, recent) {
  document.title = `${status.locked ? decibels(status.mer_db) : view.verdict.headline} · nucast`;
  setPairs(byId("subject"), Object.entries(view.subject));
  showVerdict(view.verdict);
  showStages(view.stages);
  showQuality(status, view.thresholdDb, recent);
  showCounts(status, recent);
  showAntennas(status);
  setPairs(byId("air"), air(status));
  setPairs(byId("parameters"), parameters(status, recent));
}
