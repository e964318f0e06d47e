// The services of the stream, the picture of one of them, and the stream's errors.
import { byId, element, setPairs, setText } from "./dom.js";
import { count, scaled } from "./format.js";

const VIDEO = /video|^H\.26|^AV1/;

const list = byId("services");
const image = byId("picture").querySelector("img");
const excuse = byId("picture").querySelector("p");
let chosen = null;
let watched = null;
let shownNumber = 0;

const hasVideo = (service) => service.streams.some(({ codec }) => VIDEO.test(codec));
const nameOf = (service) => service.name || `Service ${service.id}`;

/** The service whose picture the next update should bring, if any. */
export const wantedPicture = () => (document.hidden ? null : (watched?.id ?? null));

function addRow() {
  const button = list.appendChild(element("li")).appendChild(element("button"));
  button.append(element("bdi"), element("small"));
  button.addEventListener("click", () => (chosen = Number(button.value)));
}

function showServices(services) {
  while (list.children.length > services.length) {
    list.lastChild.remove();
  }
  services.forEach((service, n) => {
    if (n === list.children.length) {
      addRow();
    }
    const button = list.children[n].firstChild;
    const parts = service.streams.map(({ codec, bit_rate }) => `${codec} ${scaled(bit_rate, "bit/s")}`);
    button.value = service.id;
    button.setAttribute("aria-pressed", service === watched);
    setText(button.firstChild, nameOf(service));
    setText(button.lastChild, parts.join(", "));
  });
}

function showPicture(picture) {
  const number = watched && picture ? picture.number : 0;
  if (number > 0 && number !== shownNumber && image.complete) {
    image.src = `picture.jpg?${number}`;
    shownNumber = number;
  }
  image.hidden = number === 0;
  setText(excuse, number > 0 ? "" : watched ? (picture?.excuse ?? "") : "no service has a picture");
  setText(byId("picture").querySelector("span"), watched ? nameOf(watched) : "");
}

function showErrors(errors) {
  const kinds = [
    ["Sync losses", errors?.sync_loss],
    ["Sync byte errors", errors?.sync_byte],
    ["PAT errors", errors?.pat],
    ["Continuity errors", errors?.continuity],
    ["PMT errors", errors?.pmt],
    ["PID errors", errors?.pid],
  ];
  byId("errors").hidden = !errors;
  setPairs(byId("errors"), kinds.map(([label, number]) => [label, count(number)]));
}

export function showProgramme(status, picture) {
  const services = status.services ?? [];
  const withVideo = status.locked ? services.filter(hasVideo) : [];
  watched = withVideo.find(({ id }) => id === chosen) ?? withVideo[0] ?? null;
  document.body.classList.toggle("has-services", services.length > 0);
  showServices(services);
  showPicture(picture);
  showErrors(status.packets > 0 ? status.stream_errors : null);
}
