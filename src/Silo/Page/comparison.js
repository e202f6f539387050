// @ts-check

// No label holds a line break, so none is taken for this choice.
const eachGroup = "\neach";

/** @param {string[]} values @returns {[string][]} */
const plain = (values) => values.map((value) => [value]);

/** The part of the form that says what is compared. */
class ComparisonForm {
  #columns = new SheetColumns({ columns: [], rows: [] });
  #covariates = new Choices("covariates");
  #factors = new Choices("factors");
  #contrastRows = 1;

  constructor() {
    byId("add-row").onclick = () => {
      this.#contrastRows++;
      this.update();
    };
  }

  /** @param {Sheet | undefined} sheet */
  use(sheet) {
    const next = sheet ?? { columns: [], rows: [] };
    if (JSON.stringify(next) !== JSON.stringify(this.#columns.sheet)) {
      this.#columns = new SheetColumns(next);
      this.#contrastRows = 1;
      ["group", "trait", "pair", "contrast-pair", "first", "second", "where-column", "contrast", "references"].forEach((id) => byId(id).replaceChildren());
      this.#covariates.offer([]);
    }

    this.update();
  }

  /** Brings each list in line with the choices before it. */
  update() {
    const { repeating, numeric } = this.#columns;
    const design = byId("design").value;
    offer(byId("where-column"), [["", "(use all samples)"], ...plain(repeating)]);
    offer(byId("where-value"), plain([...this.#columns.counts(byId("where-column").value).keys()]));
    offer(byId("trait"), plain(numeric));
    offer(byId("group"), plain(repeating), repeating.find((column) => column.toLowerCase() === "group"));
    const others = plain(repeating.filter((column) => column !== byId("group").value));
    offer(byId("pair"), others, repeating.find((column) => /^(subject|patient|donor)/i.test(column)));
    offer(byId("contrast-pair"), [["", "(independent samples)"], ...others]);
    this.#offerGroups();
    this.#offerTerms(design);
    for (const field of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-for]"))) {
      field.hidden = !field.dataset.for?.includes(design);
    }

    byId("analysis").querySelectorAll("select").forEach((list) => (list.disabled = list.length === 0));
  }

  /** The comparison as the API takes it. */
  async read() {
    const [design, column] = [byId("design").value, byId("where-column").value];
    const group = byId("group").value || undefined;
    const unequalSpreads = byId("unequal-spreads").checked;
    const reference = [...byId("references").querySelectorAll("select")].map((list) => `${list.name}=${list.value}`);
    return {
      where: column ? [`${column}=${byId("where-value").value}`] : [],
      covariates: this.#covariates.chosen,
      factors: this.#factors.chosen,
      ...{
        groups: { group, ...this.#readGroups(), unequalSpreads },
        paired: { group, ...this.#readGroups(), pair: byId("pair").value },
        contrast: { group, contrast: readContrast(), pair: byId("contrast-pair").value || undefined, unequalSpreads },
        trait: { trait: byId("trait").value },
        formula: { design: byId("formula").value, test: byId("term").value.trim() || undefined, reference, unequalSpreads },
        one: { oneSample: true, mean: design === "one" ? await readMeans(byId("means").files?.[0]) : undefined },
      }[design],
    };
  }

  /** @param {string} column */
  #levels(column) {
    return this.#columns.counts(column, byId("where-column").value, byId("where-value").value);
  }

  #offerGroups() {
    const levels = this.#levels(byId("group").value);
    /** @type {[string, string][]} */
    const groups = [...levels].map(([label, count]) => [label, `${label} (n = ${count})`]);
    offer(byId("first"), groups.length > 2 ? [...groups, ["", "All groups at once"], [eachGroup, "Each other group in turn"]] : groups);
    offer(byId("second"), byId("first").value ? groups.filter(([label]) => label !== byId("first").value) : []);
    keepChildren(byId("contrast"), [...Array(this.#contrastRows).keys()].map(String), () => element("div", "fields"));
    for (const row of byId("contrast").children) {
      keepChildren(row, [...levels.keys()], (name) =>
        element("label", "", name, Object.assign(element("input", ""), { type: "number", step: "any", name, placeholder: "0" })));
    }
  }

  /** @param {string} design */
  #offerTerms(design) {
    const { usable, numeric } = this.#columns;
    const taken = { groups: ["group"], paired: ["group", "pair"], contrast: ["group", "contrast-pair"], trait: ["trait"] }[design] ?? [];
    this.#covariates.offer(design === "formula" ? [] : usable.filter((column) => !taken.some((id) => byId(id).value === column)));
    const terms = design === "formula" ? this.#columns.namedIn(byId("formula").value) : this.#covariates.chosen;
    this.#factors.offer(terms.filter((column) => numeric.includes(column)));

    // Only the sign of an effect depends on the reference, so columns of many levels, such as subjects, are not asked about.
    const categories = design !== "formula" ? []
      : terms.filter((column) => (!numeric.includes(column) || this.#factors.chosen.includes(column)) && this.#levels(column).size <= 6);
    keepChildren(byId("references"), categories, (name) => element("label", "", `Reference of ${name}`, Object.assign(element("select", ""), { name })));
    byId("references").querySelectorAll("select").forEach((list) => offer(list, plain([...this.#levels(list.name).keys()])));
  }

  #readGroups() {
    const [first, second] = [byId("first").value, byId("second").value];
    return first === eachGroup
      ? { compareEach: [...this.#levels(byId("group").value).keys()].filter((label) => label !== second).map((label) => [label, second]) }
      : { compare: first && second ? [first, second] : [] };
  }
}

/** The rows that have any weight. */
function readContrast() {
  return [...byId("contrast").children]
    .map((row) => [...row.querySelectorAll("input")].filter((weight) => weight.value !== "").map((weight) => [weight.name, Number(weight.value)]))
    .filter((weights) => weights.length > 0)
    .map((weights) => Object.fromEntries(weights));
}

/** @param {File | undefined} file */
async function readMeans(file) {
  if (!file) {
    return undefined;
  }

  const means = new Map();
  (await file.text()).split(/\r\n?|\n/).forEach((line, index) => {
    const [id, value = "", ...more] = line.split(line.includes("\t") ? "\t" : ",").map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
    if (value !== "" && Number.isFinite(Number(value)) && more.length === 0 && !means.has(id)) {
      means.set(id, Number(value));
    } else if (line.trim() !== "" && index > 0) {
      throw new Error(`Line ${index + 1} of ${file.name} is not a new id and a number.`);
    }
  });
  return Object.fromEntries(means);
}
