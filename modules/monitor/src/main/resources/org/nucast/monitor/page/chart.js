// A line chart on a canvas, which reads out the values under the pointer.
import { byId, colour, element, excuse, freshPen } from "./dom.js";
import { fixed, known, prefixed } from "./format.js";

export const MARGIN = { left: 36, right: 8, top: 8, bottom: 18 };

function ticks(low, high, most) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10].map((factor) => factor * decade).find((size) => (high - low) / size <= most);
  const values = [];
  for (let n = Math.ceil(low / step); n * step <= high; n++) {
    values.push(n * step);
  }
  return { values, decimals: Math.max(0, -Math.floor(Math.log10(step) + 1e-9)) };
}

function nearest(positions, wanted) {
  const closer = (best, position, n) => (Math.abs(position - wanted) < Math.abs(positions[best] - wanted) ? n : best);
  return positions.reduce(closer, 0);
}

export class Chart {
  #canvas;
  #caption;
  #scene = null;
  #pointerX = null;
  #range = null;

  constructor(id) {
    this.#canvas = byId(id).querySelector("canvas");
    this.#caption = byId(id).querySelector("span");
    this.#canvas.addEventListener("pointermove", (event) => this.#point(event.offsetX));
    this.#canvas.addEventListener("pointerleave", () => this.#point(null));
  }

  /** A range in whole steps that holds low to high. It stays put while it fits, so that the axis does not jitter. */
  steadyRange(low, high, step) {
    const [from, to] = this.#range ?? [Infinity, -Infinity];
    if (low < from || high > to || low - from > 1.5 * step || to - high > 1.5 * step) {
      this.#range = [step * Math.floor(low / step), step * Math.ceil(high / step)];
    }
    return this.#range;
  }

  blank(reason) {
    this.#scene = null;
    this.#caption.replaceChildren();
    excuse(this.#canvas, reason);
  }

  /**
   * scene.x: { range, unit, plain: without an SI prefix }; scene.y: { range, label(tick), readout(value) };
   * scene.series: [{ x, y, colour, name, fill, dashed }]; optional scene.band: [from, to] along x,
   * scene.limit: { y, name }, scene.marks: [{ lowHz, highHz, label }], scene.note.
   */
  show(scene) {
    this.#scene = scene;
    const { pen, width, height } = freshPen(this.#canvas);
    const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
    const [x0, x1] = scene.x.range;
    const [y0, y1] = scene.y.range;
    const area = {
      left, right, top, bottom,
      x: (value) => left + ((value - x0) / (x1 - x0)) * (right - left),
      y: (value) => bottom - ((Math.max(value, y0) - y0) / (y1 - y0)) * (bottom - top),
    };
    drawAxes(pen, area, scene);
    pen.beginPath();
    pen.rect(left, top - 2, right - left, bottom - top + 4);
    pen.clip();
    if (scene.band) {
      pen.fillStyle = `${colour("text")}0d`;
      pen.fillRect(area.x(scene.band[0]), top, area.x(scene.band[1]) - area.x(scene.band[0]), bottom - top);
    }
    scene.series.forEach((series) => drawSeries(pen, area, series));
    scene.marks?.forEach((mark) => drawMark(pen, area, mark));
    if (scene.limit && known(scene.limit.y)) {
      drawLimit(pen, area, scene.limit);
    }
    if (this.#pointerX > left && this.#pointerX < right) {
      pen.fillStyle = colour("dim");
      pen.fillRect(this.#pointerX, top, 1, bottom - top);
      this.#readOut(x0 + ((this.#pointerX - left) / (right - left)) * (x1 - x0));
    } else {
      this.#label(scene.note ?? "", (series) => series.name);
    }
  }

  #point(x) {
    this.#pointerX = x;
    if (this.#scene) {
      this.show(this.#scene);
    }
  }

  #readOut(position) {
    const { size, unit } = unitOf(this.#scene.x);
    const where = fixed(position / size, this.#scene.x.plain ? 0 : 3, unit);
    this.#label(where, (series) => this.#scene.y.readout(series.y[nearest(series.x, position)]));
  }

  #label(lead, textOf) {
    const entries = this.#scene.series.filter(textOf).map((series) => {
      const entry = element("i", textOf(series));
      entry.style.color = colour(series.colour);
      return entry;
    });
    this.#caption.replaceChildren(lead, ...entries);
  }
}

function unitOf(axis) {
  return axis.plain ? { size: 1, unit: axis.unit } : prefixed(Math.max(...axis.range.map(Math.abs)), axis.unit);
}

function drawAxes(pen, area, { x, y }) {
  const { size, unit } = unitOf(x);
  const across = ticks(x.range[0] / size, x.range[1] / size, Math.max(2, (area.right - area.left) / 50));
  pen.textAlign = "center";
  for (const tick of across.values) {
    const position = Math.round(area.x(tick * size));
    const text = tick === 0 ? fixed(0, 0, unit) : fixed(tick, across.decimals);
    pen.fillStyle = colour("grid");
    pen.fillRect(position, area.top, 1, area.bottom - area.top);
    pen.fillStyle = colour("dim");
    pen.fillText(text, Math.min(position, area.right + MARGIN.right - pen.measureText(text).width / 2), area.bottom + 11);
  }
  pen.textAlign = "right";
  const most = Math.min(y.range[1] - y.range[0], Math.max(2, (area.bottom - area.top) / 20));
  for (const tick of ticks(...y.range, most).values) {
    const position = Math.round(area.y(tick));
    pen.fillStyle = colour("grid");
    pen.fillRect(area.left, position, area.right - area.left, 1);
    pen.fillStyle = colour("dim");
    pen.fillText(y.label(tick), area.left - 5, position);
  }
}

/** The stretches of a series between its gaps, as positions on the canvas. Minus infinity lies on the floor. */
function stretches(area, { x, y }) {
  const all = [[]];
  y.forEach((value, n) => {
    if (known(value) || value === -Infinity) {
      all.at(-1).push([area.x(x[n]), area.y(value)]);
    } else {
      all.push([]);
    }
  });
  return all.filter((stretch) => stretch.length > 0);
}

function drawSeries(pen, area, series) {
  const ink = colour(series.colour);
  const wash = pen.createLinearGradient(0, area.top, 0, area.bottom);
  wash.addColorStop(0, `${ink}48`);
  wash.addColorStop(1, `${ink}06`);
  Object.assign(pen, { strokeStyle: ink, fillStyle: wash, lineWidth: 1.3, lineJoin: "round", lineCap: "round" });
  pen.setLineDash(series.dashed ? [4, 4] : []);
  for (const stretch of stretches(area, series)) {
    pen.beginPath();
    pen.moveTo(...stretch[0]);
    stretch.forEach((position) => pen.lineTo(...position));
    pen.stroke();
    if (series.fill) {
      pen.lineTo(stretch.at(-1)[0], area.bottom);
      pen.lineTo(stretch[0][0], area.bottom);
      pen.fill();
    }
  }
}

/** A bracket over the signal, with as many of the label's parts as fit under it. */
function drawMark(pen, area, { lowHz, highHz, label }) {
  const [left, right] = [area.x(lowHz), area.x(highHz)];
  Object.assign(pen, { fillStyle: colour("marginal"), textAlign: "center" });
  pen.fillRect(left, area.top, right - left, 1);
  pen.fillRect(left, area.top, 1, 7);
  pen.fillRect(right - 1, area.top, 1, 7);
  const lines = pen.measureText(label).width < right - left ? [label] : label.split(", ");
  lines.forEach((line, n) => pen.fillText(line, (left + right) / 2, area.top + 10 + 12 * n));
}

function drawLimit(pen, area, limit) {
  const position = Math.round(area.y(limit.y)) + 0.5;
  Object.assign(pen, { strokeStyle: colour("marginal"), fillStyle: colour("marginal"), lineWidth: 1, textAlign: "left" });
  pen.setLineDash([4, 4]);
  pen.beginPath();
  pen.moveTo(area.left, position);
  pen.lineTo(area.right, position);
  pen.stroke();
  pen.fillText(limit.name, area.left + 5, position + (area.bottom - position > 16 ? 9 : -8));
}
