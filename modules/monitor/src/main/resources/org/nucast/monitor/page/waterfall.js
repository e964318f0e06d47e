// The spectrum over time, the newest at the top, on the same frequency axis as the spectrum above it.
import { MARGIN } from "./chart.js";
import { PALETTE } from "./constellation.js";
import { byId, excuse, freshPen, setText } from "./dom.js";
import { fixed } from "./format.js";

const ROWS = 200;

const canvas = byId("waterfall").querySelector("canvas");
const caption = byId("waterfall").querySelector("span");
let rows = [];

/** Rows are kept while there is a lock too, so that they show how it was lost. */
export function extendWaterfall(db, seconds) {
  rows = db ? [{ db, seconds }, ...rows.slice(0, ROWS - 1)] : [];
}

export function showWaterfall([low, high]) {
  if (rows.length === 0) {
    setText(caption, "");
    excuse(canvas, "needs samples");
    return;
  }
  const bins = rows[0].db.length;
  const pixels = new ImageData(bins, ROWS);
  rows.forEach(({ db }, row) => {
    db.forEach((level, bin) => {
      const shade = Math.max(0, Math.min(255, Math.floor((256 * (level - low)) / (high - low))));
      pixels.data.set(PALETTE[shade], 4 * (row * bins + bin));
    });
  });
  const picture = new OffscreenCanvas(bins, ROWS);
  picture.getContext("2d").putImageData(pixels, 0, 0);
  const { pen, width, height } = freshPen(canvas);
  pen.drawImage(picture, MARGIN.left, MARGIN.top, width - MARGIN.left - MARGIN.right, height - 2 * MARGIN.top);
  setText(caption, `the last ${fixed(rows[0].seconds - rows.at(-1).seconds, 0, "s")}, newest at the top`);
}
