// The controls of a simulated link and of a radio. They show what the server says, except while the user is moving them.
import { byId, element, setText } from "./dom.js";
import { levelOfMargin } from "./figures.js";
import { decibels, fixed, known } from "./format.js";

/** Long enough for an update that was under way during a change to have come and gone. */
const HANDS_OFF_MILLIS = 700;

const slider = byId("cn");
const rates = byId("rate");
const DIALS = [
  { field: byId("frequency"), name: "frequencyHz", key: "frequency_hz", unit: 1e6 },
  { field: byId("gain"), name: "gainDb", key: "gain_db", unit: 1 },
];
const typed = new Set();
const buttons = new Map();
let pending = null;
let sending = false;
let touched = -Infinity;

/** One request at a time, so that the last position of the slider is also the last to arrive. */
async function change(fields) {
  pending = { ...pending, ...fields };
  if (sending) {
    return;
  }
  sending = true;
  while (pending) {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(pending) };
    pending = null;
    const complaint = await fetch("api/control", request).then((answer) => answer.text(), () => "nucast did not answer");
    setText(byId("complaint"), complaint);
    touched = performance.now();
  }
  sending = false;
}

function showCn(cnDb) {
  setText(byId("cn-value"), known(cnDb) ? decibels(cnDb) : "no noise");
}

function build(state) {
  const choices = state.constellations.toSorted((a, b) => a.points - b.points);
  choices.forEach(({ name, points }, n) => {
    const button = element("button", name);
    button.value = name;
    button.classList.toggle("first-of-size", points !== choices[n - 1]?.points);
    button.append(element("small"));
    button.addEventListener("click", () => change({ constellation: name }));
    buttons.set(name, byId("constellations").appendChild(button));
  });
  rates.append(...state.rates.map((rate) => element("option", rate)));
}

export function showControls(state) {
  byId("controls").hidden = !state;
  if (!state) {
    return;
  }
  document.querySelectorAll("#controls .link").forEach((group) => (group.hidden = !state.rate));
  if (buttons.size === 0) {
    build(state);
  }
  for (const { name, thresholdCnDb } of state.constellations) {
    const button = buttons.get(name);
    button.setAttribute("aria-pressed", name === state.constellation);
    button.dataset.level = known(state.cnDb) ? levelOfMargin(state.cnDb - thresholdCnDb) : "GOOD";
    setText(button.lastChild, fixed(thresholdCnDb, 1));
  }
  if (!sending && performance.now() - touched > HANDS_OFF_MILLIS) {
    slider.value = known(state.cnDb) ? state.cnDb : slider.max;
    showCn(state.cnDb);
    if (rates.value !== state.rate) {
      rates.value = state.rate;
    }
  }
}

/** A field keeps what was typed into it until that is sent. */
export function showRadio(state) {
  byId("radio").hidden = !state;
  if (state && !sending && performance.now() - touched > HANDS_OFF_MILLIS) {
    for (const { field, name, unit } of DIALS.filter(({ field }) => !typed.has(field))) {
      const value = Number((state[name] / unit).toFixed(6));
      if (field.valueAsNumber !== value) {
        field.value = value;
      }
    }
  }
}

DIALS.forEach(({ field }) => field.addEventListener("input", () => typed.add(field)));
byId("radio").addEventListener("submit", (event) => {
  event.preventDefault();
  const changed = DIALS.filter(({ field }) => typed.has(field));
  typed.clear();
  if (changed.length > 0) {
    change(Object.fromEntries(changed.map(({ field, key, unit }) => [key, field.valueAsNumber * unit])));
  }
});
byId("reset").addEventListener("click", () => change({ reset: true }));
slider.addEventListener("input", () => {
  const cnDb = slider.value === slider.max ? null : slider.valueAsNumber;
  showCn(cnDb);
  change({ cn_db: cnDb });
});
rates.addEventListener("change", () => change({ rate: rates.value }));
