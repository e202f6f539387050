// @ts-check

/**
 * @typedef {{id: string, kind: string, dataset?: string, comparison?: string, state: string, submitted: string, finished?: string, stage?: string, done: number, total: number, error?: string}} Job
 * @typedef {{address: string, threads: number, blockBytes: number, partsComputed: number, started: string}} Silo
 */

/** @param {string} time */
const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {Job} job */
const isOpen = (job) => job.state === "queued" || job.state === "running";

/** A link cannot carry the token, so a result is fetched first. @param {Job} job @param {string} format */
const resultUrl = async (job, format) => URL.createObjectURL(await (await call("GET", `jobs/${job.id}/result?format=${format}`)).blob());

/** @param {Job} job */
async function openReport(job) {
  // The tab opens before the wait, while the browser still counts it as the user's doing.
  const tab = window.open();
  try {
    (tab ?? window).location.assign(await resultUrl(job, "html"));
  } catch (fault) {
    tab?.close();
    throw fault;
  }
}

/** @param {Job} job @param {string} format */
async function saveResult(job, format) {
  Object.assign(element("a", ""), { href: await resultUrl(job, format), download: `${job.kind}-${job.id.slice(0, 8)}.${format}` }).click();
}

/** @param {Job} job */
function jobState(job) {
  if (job.state === "running") {
    const bar = Object.assign(element("progress", ""), job.total > 0 ? { max: job.total, value: job.done } : {});
    return [job.stage ? `${job.stage}: ${job.done.toLocaleString("en")} of ${counted(job.total, "part")}` : "Starting", bar];
  }

  const seconds = (Date.parse(job.finished ?? "") - Date.parse(job.submitted)) / 1000;
  return [{ queued: "Waiting for its turn", cancelled: "Cancelled", succeeded: `Done in ${seconds.toFixed(seconds < 10 ? 1 : 0)} s` }[job.state] ?? job.error ?? "Failed"];
}

/** @param {Job} job */
function jobActions(job) {
  /** @param {string} label @param {string} style @param {() => Promise<unknown>} action */
  const button = (label, style, action) => Object.assign(element("button", style, label), { onclick: () => attempt(byId("job-fault"), action) });

  return isOpen(job) ? [button("Cancel", "cancel", () => call("DELETE", `jobs/${job.id}`))]
    : job.state !== "succeeded" ? []
    : [button("Open report", "primary", () => openReport(job)), button("Save report", "", () => saveResult(job, "html")), button("Save TSV", "", () => saveResult(job, "tsv"))];
}

/** Rows and their buttons stay while their job does, so that no click or focus is lost to a refresh. @param {Job[]} jobs */
function showJobs(jobs) {
  const list = byId("jobs");
  jobs.forEach((job, place) => {
    const title = [
      element("b", "", job.kind), job.dataset ? ` of ${job.dataset}` : "", element("div", "comparison", job.comparison ?? ""),
      element("div", "quiet", `${when(job.submitted)} · ${job.id.slice(0, 8)}`)];
    const row = byId(`job-${job.id}`) ?? Object.assign(element("li", "", element("div", "", ...title), element("div", ""), element("div", "actions")), { id: `job-${job.id}` });
    const [, state, actions] = row.children;
    if (state.className !== job.state || isOpen(job)) {
      state.replaceChildren(...jobState(job));
    }

    if (state.className !== job.state) {
      state.className = job.state;
      actions.replaceChildren(...jobActions(job));
    }

    if (list.children[place] !== row) {
      list.insertBefore(row, list.children[place] ?? null);
    }
  });
  [...list.children].slice(jobs.length).forEach((row) => row.remove());
  byId("no-jobs").hidden = jobs.length > 0;
}

/** @param {Silo[]} silos */
function showSilos(silos) {
  byId("silos").replaceChildren(...silos.map((silo) => element(
    "tr", "",
    element("td", "text", silo.address), element("td", "", String(silo.threads)), element("td", "wide", `${(silo.blockBytes / 2 ** 20).toFixed(1)} MiB`),
    element("td", "", silo.partsComputed.toLocaleString("en")), element("td", "wide", when(silo.started)))));
}

/** @type {ReturnType<typeof setTimeout> | undefined} */
let nextLook;

/** Shows the jobs and silos now, and again soon. */
async function watchCluster() {
  let busy = false;
  if (!document.hidden) {
    await attempt(byId("connection"), async () => {
      /** @type {[Job[], Silo[]]} */
      const [jobs, silos] = await Promise.all([get("jobs?limit=20"), get("silos")]);
      showJobs(jobs);
      showSilos(silos);
      busy = jobs.some(isOpen);
    });
  }

  clearTimeout(nextLook);
  nextLook = setTimeout(watchCluster, busy ? 400 : 3000);
}
