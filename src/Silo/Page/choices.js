// @ts-check

/** A group of check boxes, which hides itself while it has nothing to offer. */
class Choices {
  /** @param {string} id That of its fieldset. */
  constructor(id) {
    this.group = byId(id);
    this.list = /** @type {HTMLElement} */ (this.group.lastElementChild);
  }

  get chosen() {
    return [...this.list.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
  }

  /** Boxes that stay keep their ticks. @param {string[]} values */
  offer(values) {
    keepChildren(this.list, values, (value) => element("label", "", Object.assign(element("input", ""), { type: "checkbox", value }), " ", value));
    this.group.hidden = values.length === 0;
  }
}

/** Gives a parent one child for each key. Those that it has already are not made anew, so they keep what was typed, and the focus.
 * @param {Element} parent @param {string[]} keys @param {(key: string) => HTMLElement} make */
function keepChildren(parent, keys, make) {
  const known = new Map([.../** @type {HTMLCollectionOf<HTMLElement>} */ (parent.children)].map((child) => [child.dataset.key, child]));
  if (JSON.stringify([...known.keys()]) !== JSON.stringify(keys)) {
    parent.replaceChildren(...keys.map((key) => {
      const child = known.get(key) ?? make(key);
      child.dataset.key = key;
      return child;
    }));
  }
}
