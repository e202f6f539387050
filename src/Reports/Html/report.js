// @ts-check

/** @param {Partial<Screening>} shown */
function show(shown) {
  document.querySelectorAll("figure:not(:has(.save))").forEach(offerToSave);
  if (shown.sets) {
    showSets(/** @type {Screening} */ (shown));
  }
}

/** Of several comparisons, one is in the document at a time. @param {Partial<Screening>[]} parts */
function showParts(parts) {
  const buttons = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-part]")]);
  const templates = document.querySelectorAll("template");
  buttons.forEach((button, place) => (button.onclick = () => {
    buttons.forEach((other) => (other.ariaPressed = String(other === button)));
    byId("part").replaceChildren(templates[place].content.cloneNode(true));
    show(parts[place]);
  }));
  buttons[0].click();
}

/** @type {Partial<Screening> & {parts?: Partial<Screening>[]}} */
const data = JSON.parse(byId("data").textContent ?? "");
data.parts ? showParts(data.parts) : show(data);
