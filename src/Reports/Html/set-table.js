// @ts-check

/**
 * @typedef {object} Screening
 * @property {[string, string, string | number, number[], ...number[]][]} sets Most significant first; p-values are base-10 logarithms.
 * @property {string[]} drivers Where the design has a direction, each ends in (+) or (-).
 * @property {boolean} directed
 * @property {boolean} [enriched] Whether the sets were held against the other genes.
 * @property {boolean} [ranked] Whether that was done on a ranked list, with no test over samples.
 * @property {Heat} [heat]
 * @property {Genes} [genes]
 */

/** Runs the table of sets, which holds one page of rows at a time. @param {Screening} screening */
function showSets({ sets: packed, drivers, directed, enriched, ranked, heat, genes: allGenes }) {
  const pageSize = 25;
  const genes = drivers.map((label) => (directed ? { name: label.slice(0, -3), way: label.endsWith("(+)") ? "up" : "down" } : { name: label, way: "" }));
  const sets = packed.map(([name, description, label, own, lead, size, listed, p, fdr, effect, ...rest], rank) => {
    const [up, permutation, fwer] = enriched ? [] : rest;
    const [shift, pSamples, pGenes, pDirection, way] = enriched ? rest : [];
    return {
      rank, name, description, lead, size, listed, p, fdr, effect, up, permutation, fwer, shift, pSamples, pGenes, pDirection,
      label: typeof label === "string" ? label : [name, description][label],
      way: ["mixed", "up", "down"][way], genes: own.map((driver) => genes[driver]), words: "", members: 0,
    };
  });
  /** @typedef {typeof sets[0]} GeneSet */
  sets.forEach((set) => (sets[set.lead].members += set.lead === set.rank ? 0 : 1));

  const details = setDetails(allGenes, heat);
  const [search, grouped, table] = [byId("search"), byId("grouped"), byId("sets")];
  const heads = /** @type {HTMLElement[]} */ ([...table.querySelectorAll("th[data-key]")]);
  const opened = new Set();
  let [key, direction, page, chosen, sorted, listing] = ["fdr", 1, 0, 0, sets, sets];

  const isGrouping = () => grouped?.checked && !search.value.trim();

  /** @param {string} text */
  const plain = (text) => text.toLowerCase().replaceAll("_", " ");

  function list() {
    const terms = search.value.toLowerCase().split(/\s+/).filter(Boolean).map((term) => ({ words: plain(term).split(" "), isIn: details.holds(term) }));
    /** @param {GeneSet} set */
    const words = (set) => (set.words ||= plain([set.name, set.description, ...set.genes.map((gene) => gene.name)].join(" ")));
    listing = sorted.filter((set) => terms.every((term) => term.words.every((word) => words(set).includes(word)) || term.isIn(set.rank)));
    if (isGrouping()) {
      /** @param {GeneSet} lead */
      const shownMembers = (lead) => (opened.has(lead.rank) ? sorted.filter((set) => set.lead === lead.rank && set !== lead) : []);
      listing = listing.filter((set) => set.lead === set.rank).flatMap((lead) => [lead, ...shownMembers(lead)]);
    }
  }

  /** @param {GeneSet["genes"]} shown */
  const driverList = (shown) => shown.map(({ name, way }) => element("span", way, name, { up: "↑", down: "↓" }[way] ?? ""));

  /** @param {GeneSet} set */
  function row(set) {
    const name = element("button", "plain", ...set.name.split(/(?<=_)/).flatMap((word) => [word, element("wbr", "")]));
    name.id = `set-${set.rank}`;
    name.ariaExpanded = String(set.rank === chosen);
    const title = element("td", "text", name, element("span", "about", set.description));
    if (isGrouping() && set.members > 0) {
      const members = element("button", "members", `${opened.has(set.rank) ? "Hide" : "+"} ${set.members.toLocaleString("en")} overlapping`);
      members.id = `members-${set.rank}`;
      members.onclick = (event) => {
        event.stopPropagation();
        opened.delete(set.rank) || opened.add(set.rank);
        list();
        draw(members.id);
      };
      title.append(members);
    }

    const made = element(
      "tr", `set${set.rank === chosen ? " chosen" : ""}${isGrouping() && set.lead !== set.rank ? " member" : ""}`,
      title, element("td", "wide", String(set.size)), element("td", "wide", ...pValue(set.p)), element("td", "", ...pValue(set.fdr)),
      ...(set.fwer === undefined ? [] : [set.permutation, set.fwer]).map((p) => element("td", "wide", ...pValue(p))),
      element("td", enriched ? "wide" : "", minus(set.effect.toFixed(2))),
      ...(enriched && directed ? [element("td", set.way, set.way)] : []),
      element("td", "text wide drivers", ...driverList(set.genes.slice(0, 3))));
    made.onclick = () => {
      chosen = chosen === set.rank ? -1 : set.rank;
      draw(name.id);
    };
    return set.rank === chosen ? [made, detail(set)] : [made];
  }

  /** @param {GeneSet} set */
  const screenSummary = (set) => [
    element("p", "", `${set.size} of ${set.listed} listed genes tested${directed ? `, ${Math.round(100 * set.up)}% of them up` : ""}`),
    element("p", "", "p = ", ...pValue(set.p),
      ...(set.fwer === undefined ? [] : ["; by permutation ", ...pValue(set.permutation), ", family-wise ", ...pValue(set.fwer)])),
  ];

  /** @param {GeneSet} set */
  const enrichSummary = (set) => [
    element("p", "", `${set.size} of ${set.listed} listed genes tested; they changed ${set.effect.toFixed(2)} times as much as all genes`),
    element("p", "", "p = ", ...(ranked ? [] : [...pValue(set.pSamples), " over samples, "]), ...pValue(set.pGenes), " over genes"),
    ...(directed ? [element("p", "", `Shift ${minus(set.shift.toFixed(2))} standard deviations, p = `, ...pValue(set.pDirection))] : []),
  ];

  /** @param {GeneSet} set */
  function detail(set) {
    const summary = element(
      "div", "summary",
      ...(enriched ? enrichSummary : screenSummary)(set),
      element("p", "drivers", set.genes.length < 10 ? "Drivers, which carry half of its change: " : "The first ten drivers: ", ...driverList(set.genes)));
    if (set.lead !== set.rank) {
      summary.append(element("p", "", `It overlaps its lead set, ${sets[set.lead].name} ${sets[set.lead].description}`.trim() + "."));
    }

    const way = /** @type {keyof typeof colours} */ (set.fdr > Math.log10(0.05) ? "null" : enriched && directed ? set.way : "hit");
    const panels = details.panels(set.rank, set.label, colours[way], set.genes.map((gene) => gene.name));
    const cell = element("td", "text", summary, element("div", "panels", ...panels));
    cell.colSpan = [...(table.querySelector("tr")?.cells ?? [])].filter((head) => head.offsetParent).length;
    return element("tr", "detail", cell);
  }

  /** @param {string} [focus] The id of the button that keeps the keyboard. */
  function draw(focus) {
    const shown = listing.slice(page * pageSize, (page + 1) * pageSize);
    const [from, to, all, total] = [page * pageSize + 1, page * pageSize + shown.length, listing.length, sets.length]
      .map((count) => count.toLocaleString("en"));
    table.querySelector("tbody")?.replaceChildren(...shown.flatMap(row));
    byId("shown").textContent = shown.length === 0 ? "No set matches." : `Rows ${from} to ${to} of ${all}${all === total ? "" : ` (${total} sets in all)`}`;
    byId("previous").disabled = page === 0;
    byId("next").disabled = (page + 1) * pageSize >= listing.length;
    heads.forEach((head) => (head.ariaSort = head.dataset.key !== key ? null : direction > 0 ? "ascending" : "descending"));
    byId(focus ?? "")?.focus({ preventScroll: true });
  }

  /** @param {number} to */
  function turn(to) {
    page = to;
    list();
    draw();
  }

  for (const head of heads) {
    head.onclick = () => {
      const field = /** @type {keyof GeneSet} */ (head.dataset.key);
      [key, direction] = [field, key === field ? -direction : field === "size" || field === "effect" || field === "shift" ? -1 : 1];
      sorted = [...sets].sort((left, right) => direction * (left[field] < right[field] ? -1 : left[field] > right[field] ? 1 : left.rank - right.rank));
      turn(0);
    };
  }

  for (const dot of /** @type {NodeListOf<SVGElement>} */ (document.querySelectorAll("[data-set]"))) {
    const set = sets[Number(dot.dataset.set)];
    dot.onmouseenter = () => dot.querySelector("title") ?? dot.append(shape("title", {}, `${set.name} ${set.description}`));
    dot.onclick = () => {
      [search.value, chosen] = ["", set.rank];
      opened.add(set.lead === set.rank ? -1 : set.lead);
      list();
      turn(Math.floor(listing.indexOf(set) / pageSize));
      byId(`set-${set.rank}`).scrollIntoView({ block: "center" });
    };
  }

  search.oninput = () => turn(0);
  grouped?.addEventListener("change", () => turn(0));
  byId("previous").onclick = () => turn(page - 1);
  byId("next").onclick = () => turn(page + 1);
  matchMedia("(max-width: 700px)").onchange = () => draw();
  turn(0);
}
