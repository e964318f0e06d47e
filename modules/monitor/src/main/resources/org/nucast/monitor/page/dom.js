// All text reaches the page through here, and only ever as text.

export const byId = (id) => document.getElementById(id);

const theme = getComputedStyle(document.documentElement);
export const colour = (name) => theme.getPropertyValue(`--${name}`);

export function element(tag, text = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

/** Leaves unchanged text alone, so that it can be selected while the page runs. */
export function setText(target, text) {
  if (target.textContent !== text) {
    target.textContent = text;
  }
}

/** Shows [label, text] pairs in a description list. */
export function setPairs(list, pairs) {
  while (list.children.length > pairs.length) {
    list.lastChild.remove();
  }
  pairs.forEach(([label, text], n) => {
    if (n === list.children.length) {
      list.appendChild(element("div")).append(element("dt"), element("dd"));
    }
    const [term, value] = list.children[n].children;
    setText(term, label);
    setText(value, text);
    value.title = text;
  });
}

/** Clears a canvas and matches it to its size on the screen. The pen then draws in CSS pixels. */
export function freshPen(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pixelsWide = Math.round(width * devicePixelRatio);
  const pixelsHigh = Math.round(height * devicePixelRatio);
  if (canvas.width !== pixelsWide || canvas.height !== pixelsHigh) {
    canvas.width = pixelsWide;
    canvas.height = pixelsHigh;
  }
  const pen = canvas.getContext("2d");
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `10px ${theme.fontFamily}`;
  pen.textBaseline = "middle";
  return { pen, width, height };
}

/** Says why a canvas has nothing to show. */
export function excuse(canvas, text) {
  const { pen, width, height } = freshPen(canvas);
  pen.font = `12px ${theme.fontFamily}`;
  pen.fillStyle = colour("dim");
  pen.textAlign = "center";
  pen.fillText(text, width / 2, height / 2);
}
