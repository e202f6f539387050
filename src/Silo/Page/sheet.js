// @ts-check

/** What the columns of a sample sheet hold. */
class SheetColumns {
  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    this.repeating = sheet.columns.filter((column) => [...this.counts(column).values()].some((count) => count > 1));
    this.numeric = sheet.columns.filter((column) => {
      const labels = [...this.counts(column).keys()].filter((label) => !/^(#?N\/?A|NaN|null)$/i.test(label));
      return labels.length > 1 && labels.every((label) => Number.isFinite(Number(label.replace(",", "."))));
    });
    this.usable = sheet.columns.filter((column) => this.repeating.includes(column) || this.numeric.includes(column));
  }

  /** The samples with each label of a column, among those that have a value in another. @param {string} column */
  counts(column, among = "", value = "") {
    const { columns, rows } = this.sheet;
    const [field, filter] = [columns.indexOf(column), among ? columns.indexOf(among) : -1];
    const labels = rows.filter((row) => filter < 0 || row[filter] === value).map((row) => row[field]).filter(Boolean);
    /** @type {Map<string, number>} */
    const counts = new Map();
    labels.sort((left, right) => left.localeCompare(right, "en", { numeric: true })).forEach((label) => counts.set(label, (counts.get(label) ?? 0) + 1));
    return counts;
  }

  /** The columns that a formula names. Only the silo parses it. @param {string} formula */
  namedIn(formula) {
    const names = (formula.match(/`[^`]*`|[\p{L}\p{N}_.]+/gu) ?? []).map((name) => name.replaceAll("`", ""));
    return this.usable.filter((column) => names.includes(column));
  }
}
