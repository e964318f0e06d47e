// Asks for the next update only once the last is drawn, so a slow browser just sees fewer of them.
import { showConstellation } from "./constellation.js";
import { showControls, showRadio } from "./controls.js";
import { showFigures, showVerdict } from "./figures.js";
import { extendHistory, forgetHistory, hasHadLock, latestTime, recent, showHistory } from "./history.js";
import { showProgramme, wantedPicture } from "./programme.js";
import { showSignal } from "./signal.js";

const PAUSE_MILLIS = 150;
const IDLE_PAUSE_MILLIS = 1000;
const PATIENCE_MILLIS = 15000;

/** A lock that is lost for less leaves the page as it is. */
const SEARCHING_AFTER_SECONDS = 1.5;

let run = null;
let lastFrame = -Infinity;

async function fetchUpdate() {
  try {
    const picture = wantedPicture() === null ? "" : `&picture=${wantedPicture()}`;
    const answer = await fetch(`update?after=${latestTime()}${picture}`, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
    return await answer.json();
  } catch {
    return null;
  }
}

function show({ status, view, controls, radio, picture }) {
  if (run !== null && view.run !== run) {
    forgetHistory();
    lastFrame = -Infinity;
  } else {
    extendHistory(view.history, view.seconds);
  }
  run = view.run;
  lastFrame = view.scatter ? view.seconds : lastFrame;
  const searching = view.seconds - lastFrame > SEARCHING_AFTER_SECONDS;
  document.body.classList.toggle("searching", searching);
  document.body.classList.toggle("has-history", hasHadLock());
  showControls(controls);
  showRadio(radio);
  showProgramme(status, picture);
  showFigures(status, view, recent());
  showConstellation(view.scatter, status.constellation);
  showSignal(view, searching);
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
