// @ts-check

/**
 * @typedef {object} Heat
 * @property {{name: string, colour: string, samples: string[]}[]} groups
 * @property {string[]} names The rows.
 * @property {string} levels A byte for each row and sample, in base 64; 128 is the centre.
 * @property {number} perDeviation
 * @property {string} note
 */

/** @param {string} number */
const minus = (number) => number.replace("-", "−");

/** @param {Heat} heat @returns {(rows: number[]) => HTMLElement} What draws some of its rows. */
function heatMaps(heat) {
  const fullColour = 2.5;
  const levels = atob(heat.levels);
  const width = levels.length / heat.names.length;

  /** @param {number} row @param {number} sample */
  const deviations = (row, sample) => (levels.charCodeAt(row * width + sample) - 128) / heat.perDeviation;

  /** @param {number} value */
  function colour(value) {
    const strength = Math.min(1, Math.abs(value) / fullColour);
    return `rgb(${(value > 0 ? [178, 24, 43] : [33, 102, 172]).map((end) => Math.round(247 + (end - 247) * strength))})`;
  }

  /** @param {number[]} rows @param {string[]} samples @param {number} first */
  function paint(rows, samples, first) {
    const canvas = Object.assign(element("canvas", ""), { width: samples.length, height: rows.length, role: "img", ariaLabel: "Heat map" });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    rows.forEach((row, y) => samples.forEach((_, x) => {
      pen.fillStyle = colour(deviations(row, first + x));
      pen.fillRect(x, y, 1, 1);
    }));
    canvas.onmousemove = (event) => {
      const x = Math.floor((event.offsetX / canvas.clientWidth) * samples.length);
      const row = rows[Math.floor((event.offsetY / canvas.clientHeight) * rows.length)];
      canvas.title = x in samples && row !== undefined ? `${heat.names[row]} in ${samples[x]}: ${minus(deviations(row, first + x).toFixed(1))}` : "";
    };
    return canvas;
  }

  return (rows) => {
    const [titles, canvases] = [element("div", "heat-strip"), element("div", "heat-strip")];
    let first = 0;
    for (const { name, colour, samples } of heat.groups) {
      const [title, canvas] = [element("div", `heat-group ${colour}`, name), paint(rows, samples, first)];
      title.title = name;
      title.style.flexGrow = canvas.style.flexGrow = String(samples.length);
      titles.append(title);
      canvases.append(canvas);
      first += samples.length;
    }

    const names = element("div", "", ...rows.map((row) => element("div", "heat-name", heat.names[row])));
    const key = element("div", "heat-key", element("span", "", `−${fullColour}`, element("i", ""), `+${fullColour}`), heat.note);
    const map = element("div", "heat", element("div", ""), titles, names, canvases, key);
    map.style.setProperty("--rows", String(rows.length));
    return map;
  };
}
