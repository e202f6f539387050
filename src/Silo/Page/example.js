// @ts-check

/** Stores the flu study unless the cluster has it, and fills in the README's comparison. */
async function chooseExample() {
  await matrix.chooseOrStore("example-flu", "example/expression.tsv");
  await sheet.chooseOrStore("example-flu", "example/samples.tsv");
  await geneSets.chooseOrStore("example-go", "example/go_bp.gmt");
  await chip.choose("");
  /** @type {HTMLFormElement} */ (document.querySelector("#analysis")).reset();
  const choices = { kind: "enrich", design: "groups", group: "group", "where-column": "hours", "where-value": "77", first: "ill", second: "well" };
  for (const [id, value] of Object.entries(choices)) {
    byId(id).value = value;
    formChanged();
  }
}
