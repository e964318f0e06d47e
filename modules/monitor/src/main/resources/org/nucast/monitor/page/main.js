// Asks for the next update only once the last is drawn, so a slow browser just sees fewer of them.
import { showConstellation } from "./constellation.js";
import { showControls } from "./controls.js";
import { showFigures, showVerdict } from "./figures.js";
import { extendHistory, forgetHistory, latestTime, recent, showHistory } from "./history.js";
import { showSignal } from "./signal.js";

const PAUSE_MILLIS = 150;
const IDLE_PAUSE_MILLIS = 1000;
const PATIENCE_MILLIS = 15000;

let run = null;

async function fetchUpdate() {
  try {
    const answer = await fetch(`update?after=${latestTime()}`, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
    return await answer.json();
  } catch {
    return null;
  }
}

function show({ status, view, controls }) {
  if (run !== null && view.run !== run) {
    forgetHistory();
  } else {
    extendHistory(view.history, view.seconds);
  }
  run = view.run;
  showControls(controls);
  showFigures(status, view, recent());
  showConstellation(view.scatter, status.constellation);
  showSignal(view);
  showHistory(view.seconds);
}

async function refresh() {
  const update = await fetchUpdate();
  setTimeout(refresh, update && !document.hidden ? PAUSE_MILLIS : IDLE_PAUSE_MILLIS);
  document.body.classList.toggle("offline", !update);
  if (update) {
    show(update);
  } else {
    document.title = "Not running · nucast";
    showVerdict({ level: "WAITING", headline: "Not running", detail: "the page carries on when nucast is started again" });
  }
}

refresh();
