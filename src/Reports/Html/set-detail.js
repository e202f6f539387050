// @ts-check

/**
 * @typedef {object} Genes The genes of all sets, in rank order. GeneData.cs says how numbers are packed.
 * @property {number} total
 * @property {string[]} names
 * @property {string} ranks
 * @property {string[]} members For each set.
 * @property {string} effects
 * @property {string} effectName
 * @property {string} [p]
 * @property {string} [fdr]
 * @property {number} inHeatMap
 * @property {BarcodeFrame} barcode
 */

/** @param {number} log10P @returns {(Node | string)[]} */
function pValue(log10P) {
  if (log10P >= -3) {
    return [(10 ** log10P).toPrecision(2)];
  }

  const exponent = Math.floor(log10P - Math.log10(0.995));
  return [`${(10 ** (log10P - exponent)).toFixed(1)} × 10`, element("sup", "", minus(String(exponent)))];
}

/** @param {string} packed */
function unpack(packed) {
  const numbers = [];
  let [number, unit] = [0, 1];
  for (const letter of packed) {
    const digit = letters.indexOf(letter);
    number += (digit & 31) * unit;
    unit *= 32;
    if (digit < 32) {
      numbers.push(number);
      [number, unit] = [0, 1];
    }
  }

  return numbers;
}

/** @param {string} packed The steps between ascending numbers. */
function unpackAscending(packed) {
  let sum = 0;
  return unpack(packed).map((step) => (sum += step));
}

/** @param {string} title @param {string} label The set's. @param {Element} svg @param {string} caption */
function setFigure(title, label, svg, caption) {
  const paper = element("div", "paper", svg);
  paper.dataset.name = `${title} ${label}`.toLowerCase().replace(/[^a-z0-9]+/g, "-").slice(0, 60).replace(/-$/, "");
  const figure = element("figure", "card", element("h3", "", title), paper, element("figcaption", "", caption));
  offerToSave(figure);
  return figure;
}

/** What opens under a set's row. A report without figures has no genes, and a ranked list no heat maps. @param {Genes} [genes] @param {Heat} [heat] */
function setDetails(genes, heat) {
  const heatRows = new Map(heat?.names.map((name, row) => [name, row]));
  const ranks = unpackAscending(genes?.ranks ?? "");
  const effects = genes?.effects.split(" ").map(Number) ?? [];
  const [p, fdr] = [genes?.p, genes?.fdr].map((packed) => (packed ? unpack(packed).map((thousandths) => -thousandths / 1000) : undefined));

  /** @type {number[][]} */
  const unpacked = [];
  /** @param {number} rank */
  const membersOf = (rank) => (unpacked[rank] ??= unpackAscending(genes?.members[rank] ?? ""));

  /** @param {Genes} genes @param {number[]} members */
  function geneTable({ names, effectName }, members) {
    const heads = [element("th", "text", "Gene"), ...[effectName, ...(p ? ["p-value", "FDR"] : [])].map((name) => element("th", "", name))];
    const rows = members.map((gene) => element(
      "tr", "", element("td", "word", names[gene]), element("td", "", minus(effects[gene].toPrecision(3))),
      ...(p && fdr ? [p[gene], fdr[gene]] : []).map((log10P) => element("td", "", ...pValue(log10P)))));
    const table = element("table", "", element("thead", "", element("tr", "", ...heads)), element("tbody", "", ...rows));
    const scroller = Object.assign(element("div", "scroll", table), { tabIndex: 0 });
    return element("div", "card genes", element("h3", "", `All ${counted(members.length, "gene")}`), scroller);
  }

  /** @param {Heat} heat @param {string} label @param {string[]} leading @param {string[]} drivers */
  function heatMap(heat, label, leading, drivers) {
    const shown = [leading, drivers].find((names) => names.length > 0 && names.every((name) => heatRows.has(name)));
    if (!shown) {
      return element("p", "quiet", "To keep this file small, only more significant sets have a heat map.");
    }

    const svg = drawHeatMap(heat, label, shown.map((name) => heatRows.get(name) ?? 0), innerWidth < 700 ? 330 : 440);
    const choice = shown === drivers ? "Its drivers" : shown.length === genes?.inHeatMap ? `Its ${shown.length} most significant genes` : "All its genes";
    return setFigure("Heat map", label, svg, `${choice}.${heat.note}`);
  }

  return {
    /** @param {string} name In lower case. @returns {(rank: number) => boolean} Whether a set holds that gene. */
    holds(name) {
      const gene = genes?.names.findIndex((other) => other.toLowerCase() === name) ?? -1;
      return (rank) => gene >= 0 && membersOf(rank).includes(gene);
    },

    /** @param {number} rank @param {string} label @param {string} colour @param {string[]} drivers */
    panels(rank, label, colour, drivers) {
      const members = membersOf(rank);
      /** @param {number} gene */
      const order = (gene) => p?.[gene] ?? -Math.abs(effects[gene]);
      const bySignificance = [...members].sort((left, right) => order(left) - order(right));
      const leading = genes ? bySignificance.slice(0, genes.inHeatMap).sort((left, right) => left - right).map((gene) => genes.names[gene]) : [];
      const barcode = genes && drawBarcode(genes.barcode, label, members.map((gene) => (ranks[gene] + 0.5) / genes.total), colour);
      return [
        ...(genes && barcode ? [setFigure("Barcode plot", label, barcode, genes.barcode.caption)] : []),
        ...(heat ? [heatMap(heat, label, leading, drivers)] : []),
        ...(genes ? [geneTable(genes, bySignificance)] : []),
      ];
    },
  };
}
