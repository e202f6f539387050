// @ts-check

/**
 * @typedef {{columns: string[], rows: string[][], byPosition?: boolean}} Sheet
 * @typedef {{name: string, warnings: string[], features: number, samples: number, count: number, annotations?: Sheet, content?: Sheet}} Stored
 */

/** Chooses one of a kind of stored file, or uploads a new one. */
class FilePicker {
  /** The chosen file. @type {Stored | undefined} */
  chosen;

  /** The names of all stored files. @type {string[]} */
  names = [];

  /** @param {string} route @param {string} title @param {string} none @param {(file: Stored) => string} describe @param {() => void} changed */
  constructor(route, title, none, describe, changed) {
    [this.route, this.none, this.describe, this.changed] = [route, none, describe, changed];
    this.list = Object.assign(element("select", ""), { id: route, onchange: () => attempt(this.fault, () => this.choose(this.list.value)) });
    this.note = element("div", "note quiet");
    this.fault = Object.assign(element("p", "note fault"), { id: `${route}-fault`, role: "alert" });
    const input = Object.assign(element("input", ""), { type: "file", id: `${route}-file`, hidden: true });
    const button = Object.assign(element("button", "", "Upload…"), { ariaLabel: `Upload: ${title}`, onclick: () => input.click() });
    input.onchange = async () => {
      const file = input.files?.[0];
      button.disabled = true;
      await attempt(this.fault, async () => file && this.store(file));
      [button.disabled, input.value] = [false, ""];
    };
    byId("files").append(element("div", "file", element("label", "", title, this.list), button, input, this.note, this.fault));
  }

  async load() {
    /** @type {Stored[]} */
    const files = await get(this.route);
    this.names = files.map(({ name }) => name);
    offer(this.list, [["", this.none], ...plain(this.names)]);
    return files;
  }

  /** @param {string} name */
  async choose(name) {
    const listed = (await this.load()).find((file) => file.name === name);
    this.list.value = listed?.name ?? "";

    // Only datasets and sheets have columns to choose from; the other files may be large.
    const file = listed && ["datasets", "sample-sheets"].includes(this.route) ? await get(`${this.route}/${name}`) : listed;
    this.chosen = file;
    this.note.replaceChildren(...(this.chosen ? [this.describe(this.chosen), ...this.chosen.warnings.map((warning) => element("p", "caution", warning))] : []));
    this.changed();
  }

  /** @param {string} name @param {string} url Where the file is, if none has that name yet. */
  async chooseOrStore(name, url) {
    await this.load();
    if (!this.names.includes(name)) {
      const response = await fetch(url).catch(() => Promise.reject(unreachable()));
      await upload(`${this.route}/${name}`, response.ok ? await response.blob() : await Promise.reject(refusal(response.status, "")), () => {});
    }

    await this.choose(name);
  }

  /** Stores a file under a name that is not taken, so that it replaces nobody's. @param {File} file */
  async store(file) {
    const taken = new Set((await this.load()).map((stored) => stored.name));
    const stem = file.name.replace(/[^A-Za-z0-9._-]+/g, "-").replace(/^[._-]+/, "").slice(0, 90) || "file";
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) {
      name = `${stem}-${copy}`;
    }

    await this.choose("");
    const bar = element("progress", "");
    this.note.replaceChildren(bar);
    await upload(`${this.route}/${name}${this.route === "datasets" ? `?samplesIn=${byId("samples-in").value}` : ""}`, file, (share) => (bar.value = share)).finally(() => bar.remove());
    await this.choose(name);
  }
}
