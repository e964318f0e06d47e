// The received cells as a glowing density, which fades like a phosphor, under the points that they should be.
import { byId, colour, excuse, freshPen, setText } from "./dom.js";

const BINS = 240;
const PERSISTENCE = 0.8;
const RMS = 1000;

/** Red, green, blue and opacity from an empty bin to the densest. */
const GLOW = [[20, 60, 140, 0], [26, 96, 190, 170], [40, 160, 225, 225], [76, 201, 240, 255], [190, 245, 255, 255]];
export const PALETTE = Array.from({ length: 256 }, (_, level) => {
  const position = (level / 256) * (GLOW.length - 1);
  const [below, above] = GLOW.slice(Math.floor(position));
  return below.map((value, channel) => value + (above[channel] - value) * (position % 1));
});

const canvas = byId("constellation").querySelector("canvas");
const caption = byId("constellation").querySelector("span");
const density = new Float32Array(BINS * BINS);
const picture = new OffscreenCanvas(BINS, BINS);
const pixels = new ImageData(BINS, BINS);
let shown = { number: null, ideal: null };

/** Each cell is shared among its four nearest bins, so that a tight cluster keeps its place. */
function accumulate(cells, reach) {
  density.forEach((value, bin) => (density[bin] = value * PERSISTENCE));
  for (let n = 0; n < cells.length; n += 2) {
    const x = ((cells[n] / reach + 1) * BINS - 1) / 2;
    const y = ((1 - cells[n + 1] / reach) * BINS - 1) / 2;
    if (x >= 0 && x < BINS - 1 && y >= 0 && y < BINS - 1) {
      const bin = Math.floor(y) * BINS + Math.floor(x);
      const [right, down] = [x % 1, y % 1];
      density[bin] += (1 - right) * (1 - down);
      density[bin + 1] += right * (1 - down);
      density[bin + BINS] += (1 - right) * down;
      density[bin + BINS + 1] += right * down;
    }
  }
}

/** Full brightness is a multiple of the density that a typical cell lies in; the very densest bin is too erratic. */
function paint() {
  const total = density.reduce((sum, value) => sum + value, 0);
  const typical = density.reduce((sum, value) => sum + value * value, 0) / total || 1;
  density.forEach((value, bin) => {
    pixels.data.set(PALETTE[Math.min(255, Math.floor(255 * (value / (4 * typical)) ** 0.65))], 4 * bin);
  });
  picture.getContext("2d").putImageData(pixels, 0, 0);
}

function drawIdeal(pen, ideal, scale) {
  const radius = Math.max(0.8, Math.min(2.6, (0.3 * RMS * scale) / Math.sqrt(ideal.length)));
  pen.beginPath();
  for (let n = 0; n < ideal.length; n += 2) {
    pen.moveTo(ideal[n] * scale + radius, -ideal[n + 1] * scale);
    pen.arc(ideal[n] * scale, -ideal[n + 1] * scale, radius, 0, 2 * Math.PI);
  }
  Object.assign(pen, { strokeStyle: colour("page"), fillStyle: colour("marginal"), lineWidth: radius * 0.6 });
  pen.stroke();
  pen.fill();
}

export function showConstellation(scatter, name) {
  if (!scatter) {
    shown = { number: null, ideal: null };
    setText(caption, "");
    excuse(canvas, "needs a frame");
    return;
  }
  const reach = Math.max(1.5 * RMS, 1.22 * Math.max(...scatter.ideal.map(Math.abs)));
  const ideal = scatter.ideal.join();
  if (ideal !== shown.ideal) {
    density.fill(0);
  }
  if (scatter.number !== shown.number || ideal !== shown.ideal) {
    accumulate(scatter.cells, reach);
    paint();
  }
  shown = { number: scatter.number, ideal };

  const { pen, width, height } = freshPen(canvas);
  const side = Math.min(width, height) - 6;
  pen.translate(Math.round(width / 2), Math.round(height / 2));
  pen.fillStyle = colour("grid");
  pen.fillRect(-side / 2, 0, side, 1);
  pen.fillRect(0, -side / 2, 1, side);
  pen.drawImage(picture, -side / 2, -side / 2, side, side);
  drawIdeal(pen, scatter.ideal, side / 2 / reach);
  setText(caption, scatter.ideal.length > 0 ? `received cells under the ${scatter.ideal.length / 2} points of ${name}` : "");
}
