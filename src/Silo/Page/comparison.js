// @ts-check

/** The lists of the form that come from the columns of a sample sheet. */
class ComparisonForm {
  /** @type {Sheet} */
  #sheet = { columns: [], rows: [] };

  /** @param {Sheet | undefined} sheet */
  use(sheet) {
    const next = sheet ?? { columns: [], rows: [] };
    if (JSON.stringify(next) !== JSON.stringify(this.#sheet)) {
      this.#sheet = next;
      ["group", "trait", "pair", "first", "second", "where-column"].forEach((id) => byId(id).replaceChildren());
      byId("covariates").replaceChildren(...next.columns.filter((column) => this.#repeats(column) || this.#isNumeric(column)).map((column) =>
        element("label", "", Object.assign(element("input", ""), { type: "checkbox", value: column }), " ", column)));
    }

    this.update();
  }

  /** Brings each list in line with the choices before it. */
  update() {
    const { columns } = this.#sheet;
    const repeating = columns.filter((column) => this.#repeats(column));
    const [design, where] = [byId("design").value, byId("where-column")];
    /** @param {string[]} values @returns {[string][]} */
    const plain = (values) => values.map((value) => [value]);

    offer(where, [["", "(use all samples)"], ...plain(repeating)]);
    offer(byId("where-value"), plain([...this.#counts(where.value).keys()]));
    offer(byId("trait"), plain(columns.filter((column) => this.#isNumeric(column))));
    offer(byId("group"), plain(repeating), repeating.find((column) => column.toLowerCase() === "group"));
    offer(byId("pair"), plain(repeating.filter((column) => column !== byId("group").value)));

    /** @type {[string, string][]} */
    const groups = [...this.#counts(byId("group").value, where.value, byId("where-value").value)].map(([label, count]) => [label, `${label} (n = ${count})`]);
    offer(byId("first"), groups.length > 2 && design === "groups" ? [...groups, ["", "All groups at once"]] : groups);
    offer(byId("second"), byId("first").value ? groups.filter(([label]) => label !== byId("first").value) : []);
    for (const field of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-for]"))) {
      field.hidden = !field.dataset.for?.includes(design);
    }

    byId("analysis").querySelectorAll("select").forEach((list) => (list.disabled = list.length === 0));
  }

  /** The comparison as the API takes it. */
  read() {
    const [design, group, first, second, column] = ["design", "group", "first", "second", "where-column"].map((id) => byId(id).value);
    const groups = { group: group || undefined, compare: first && second ? [first, second] : [] };
    const covariates = [...byId("covariates").querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
    return {
      where: column ? [`${column}=${byId("where-value").value}`] : [],
      ...{
        groups: { ...groups, covariates },
        paired: { ...groups, pair: byId("pair").value },
        trait: { trait: byId("trait").value, covariates },
        one: { oneSample: true, covariates },
      }[design],
    };
  }

  /** The samples with each label of a column, among those that have a value in another. @param {string} column */
  #counts(column, among = "", value = "") {
    const { columns, rows } = this.#sheet;
    const [field, filter] = [columns.indexOf(column), among ? columns.indexOf(among) : -1];
    const labels = rows.filter((row) => filter < 0 || row[filter] === value).map((row) => row[field]).filter(Boolean);
    /** @type {Map<string, number>} */
    const counts = new Map();
    labels.sort((left, right) => left.localeCompare(right, "en", { numeric: true })).forEach((label) => counts.set(label, (counts.get(label) ?? 0) + 1));
    return counts;
  }

  /** @param {string} column */
  #repeats(column) {
    return [...this.#counts(column).values()].some((count) => count > 1);
  }

  /** @param {string} column */
  #isNumeric(column) {
    const labels = [...this.#counts(column).keys()].filter((label) => !/^(#?N\/?A|NaN|null)$/i.test(label));
    return labels.length > 1 && labels.every((label) => Number.isFinite(Number(label.replace(",", "."))));
  }
}
