// @ts-check
// The barcode plot and the heat map of one set, as Barcode.cs and HeatMap.cs draw them for files.

/**
 * @typedef {object} Heat
 * @property {{name: string, colour: string, samples: string[]}[]} groups
 * @property {string[]} names The rows.
 * @property {string} levels A letter for each row and sample; the 32nd is the centre.
 * @property {number} perDeviation
 * @property {number} fullColour
 * @property {string} unit
 * @property {string} note
 *
 * @typedef {{frame: string, caption: string, left: number, right: number, densityTop: number, top: number, bottom: number, bins: number}} BarcodeFrame
 */

const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const colours = { ink: "#1b2430", quiet: "#5d6877", null: "#98a2b0", hit: "#0f6e84", up: "#c2413b", down: "#2f6cb3", mixed: "#dba021" };
const ruler = /** @type {CanvasRenderingContext2D} */ (element("canvas", "").getContext("2d"));
const fonts = "Arial, Helvetica, 'DejaVu Sans', sans-serif";

/** @param {string} number */
const minus = (number) => number.replaceAll("-", "−");

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, typeof value === "number" ? String(Number(value.toFixed(2))) : value));
  made.append(...children);
  return made;
}

/** @param {string} text With room to spare, for a saved figure may be shown in another face. */
function textWidth(text, weight = "normal") {
  ruler.font = `${weight} 11px ${fonts}`;
  return 1.05 * ruler.measureText(text).width;
}

/** @param {string} text @param {number} width */
function fit(text, width, weight = "normal") {
  const kept = [...text].slice(0, width);
  while (kept.length > 0 && textWidth(kept.join(""), weight) > width) {
    kept.splice(-2, 2, ...(kept.length > 2 ? ["…"] : []));
  }

  return kept.join("");
}

/** @param {string} title @param {number} width A title of one or two lines. */
function titleLines(title, width) {
  const end = fit(title, width - 16, "bold") === title ? -1 : title.lastIndexOf(" ", fit(title, width - 16, "bold").length - 1);
  return (end > 0 ? [title.slice(0, end), title.slice(end + 1)] : [title])
    .map((line, place) => shape("text", { x: width / 2, y: 17 + 13 * place, "text-anchor": "middle", "font-weight": "bold" }, fit(line, width - 16, "bold")));
}

/** @param {BarcodeFrame} layout @param {string} title @param {number[]} shares Where each gene ranks, from 0 to 1. @param {string} colour */
function drawBarcode({ frame, left, right, densityTop, top, bottom, bins }, title, shares, colour) {
  const svg = document.importNode(/** @type {SVGSVGElement} */ (new DOMParser().parseFromString(frame, "image/svg+xml").querySelector("svg")), true);
  const counts = Array(bins).fill(0);
  shares.forEach((share) => counts[Math.floor(share * bins)]++);
  const densities = counts.map((count) => (count * bins) / shares.length);
  const most = Math.max(3, Math.ceil(Math.max(...densities)));
  const step = (right - left) / bins;
  /** @param {number} density */
  const y = (density) => top - 3 - ((top - 3 - densityTop) * density) / most;
  const tick = { x: left - 4, "text-anchor": "end", "font-size": 9.5 };
  svg.append(
    ...titleLines(title, svg.viewBox.baseVal.width),
    ...densities.flatMap((density, bin) =>
      density > 0 ? [shape("rect", { x: left + bin * step, y: y(density), width: step - 1, height: y(0) - y(density), fill: colour })] : []),
    shape("line", { x1: left, x2: right, y1: y(1), y2: y(1), stroke: colours.quiet, "stroke-dasharray": "4 3" }),
    shape("text", { ...tick, y: y(1) + 3 }, "1"),
    shape("text", { ...tick, y: densityTop + 7 }, String(most)),
    ...shares.map((share) => left + share * (right - left))
      .map((x) => shape("line", { class: "gene", x1: x, x2: x, y1: top, y2: bottom, stroke: colours.ink, "stroke-width": 0.6 })));
  return svg;
}

/** @param {number} x @param {number} y @param {number} width @param {number} height @param {number} value From -1 to 1 between the full colours. */
function heatCell(x, y, width, height, value) {
  const channels = (value > 0 ? [178, 24, 43] : [33, 102, 172]).map((end) => Math.round(247 + (end - 247) * Math.min(1, Math.abs(value))));
  const fill = `#${channels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
  return shape("rect", { x, y, width, height, fill, "shape-rendering": "crispEdges" });
}

/** @param {Heat} heat @param {string} title @param {number[]} rows @param {number} width */
function drawHeatMap({ groups, names, levels, perDeviation, fullColour, unit }, title, rows, width) {
  const [rowHeight, margin, samples] = [13, 8, levels.length / names.length];
  const titles = titleLines(title, width);
  const labels = rows.map((row) => fit(names[row], 0.4 * width));
  const [top, left] = [28 + 13 * titles.length, margin + 5 + Math.max(...labels.map((label) => textWidth(label)))];
  const gap = Math.min(3, 60 / groups.length);
  const cell = (width - margin - left - gap * (groups.length - 1)) / samples;
  const [foot, key] = [top + rows.length * rowHeight + 10, width - margin - 93];
  const height = foot + 16;
  const svg = shape(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": fonts, "font-size": 11, fill: colours.ink, role: "img", "aria-label": "Heat map" },
    shape("rect", { width, height, fill: "#ffffff" }),
    ...titles,
    ...labels.map((label, line) => shape("text", { class: "heat-name", x: left - 5, y: top + line * rowHeight + 10.5, "text-anchor": "end" }, label)),
    ...Array.from({ length: 21 }, (_, step) => heatCell(key + 3 * step, foot, 3, 9, step / 10 - 1)),
    shape("text", { x: key - 4, y: foot + 8.5, "text-anchor": "end" }, `${unit}: −${fullColour}`),
    shape("text", { x: key + 67, y: foot + 8.5 }, `+${fullColour}`));
  let first = 0;
  groups.forEach((group, place) => {
    const [start, span] = [left + first * cell + place * gap, group.samples.length * cell];
    const block = shape("g", { class: "heat-cells" });
    rows.forEach((row, line) => group.samples.forEach((sample, column) => {
      const deviations = (letters.indexOf(levels[row * samples + first + column]) - 32) / perDeviation;
      const made = heatCell(start + column * cell, top + line * rowHeight, cell, rowHeight, deviations / fullColour);
      made.onmouseenter = () => made.replaceChildren(shape("title", {}, `${names[row]} in ${sample}`));
      block.append(made);
    }));
    svg.append(
      block,
      shape("rect", { class: "heat-group", x: start, y: top - 5, width: span, height: 3, fill: group.colour }, shape("title", {}, group.name)),
      shape("text", { x: start + span / 2, y: top - 9, "text-anchor": "middle" }, span < 22 ? "" : fit(group.name, span)));
    first += group.samples.length;
  });
  return svg;
}
