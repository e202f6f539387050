// @ts-check

/** @param {Blob} content @param {string} name */
function download(content, name) {
  const link = Object.assign(element("a", ""), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {SVGSVGElement} svg @returns {Promise<Blob>} The figure at 384 pixels to the inch. */
async function asPng(svg) {
  const scale = 4;
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}` });
  await image.decode();
  const { width, height } = svg.viewBox.baseVal;
  const canvas = Object.assign(element("canvas", ""), { width: Math.ceil(scale * width), height: Math.ceil(scale * height) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((done) => canvas.toBlob((png) => png && done(png)));
}

/** Gives a figure the buttons that save it. Of a wide and a narrow drawing, they save the wide one. @param {Element} figure */
function offerToSave(figure) {
  const name = /** @type {HTMLElement} */ (figure.querySelector(".paper")).dataset.name;
  const svg = /** @type {SVGSVGElement} */ (figure.querySelector("svg"));
  const formats = { svg: async () => new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }), png: () => asPng(svg) };
  const buttons = Object.entries(formats).map(([ending, make]) => Object.assign(element("button", ending, ending.toUpperCase()), {
    title: `Save as ${ending.toUpperCase()}`,
    onclick: async () => download(await make(), `${name}.${ending}`),
  }));
  figure.querySelector("h3")?.after(element("div", "save", ...buttons));
}
