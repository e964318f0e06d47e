// Quantities as people read them. What is not known arrives as null or "NaN", and is shown as a dash.

export const UNKNOWN = "–";
export const known = Number.isFinite;

const PREFIXES = ["n", "µ", "m", "", "k", "M", "G"];
const UNPREFIXED = PREFIXES.indexOf("");

export function fixed(value, decimals, unit = "") {
  if (!known(value)) {
    return UNKNOWN;
  }
  const digits = Math.abs(value).toFixed(decimals);
  return `${value < 0 && Number(digits) > 0 ? "−" : ""}${digits} ${unit}`.trim();
}

export const signed = (value, decimals, unit) => (value >= 0 && known(value) ? "+" : "") + fixed(value, decimals, unit);
export const decibels = (value) => fixed(value, 1, "dB");
export const count = (value) => (known(value) ? value.toLocaleString("en").replaceAll(",", "\u202f") : UNKNOWN);

export function ratio(value) {
  if (!known(value)) {
    return UNKNOWN;
  }
  return value === 0 ? "0" : value.toExponential(1).replace("-", "−").replace("e+0", "");
}

/** The unit with the prefix that suits a value, and how large that unit is. */
export function prefixed(value, unit) {
  const thousands = Math.max(-3, Math.min(3, Math.floor(Math.log10(Math.abs(value) || 1) / 3)));
  return { size: 1000 ** thousands, unit: PREFIXES[UNPREFIXED + thousands] + unit };
}

export function scaled(value, baseUnit) {
  if (!known(value)) {
    return UNKNOWN;
  }
  const { size, unit } = prefixed(value, baseUnit);
  return `${Number((value / size).toPrecision(4))} ${unit}`.replace("-", "−");
}
