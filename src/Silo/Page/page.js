// @ts-check

const comparison = new ComparisonForm();
const collections = new Choices("collections");
const matrix = new FilePicker("datasets", "Matrix", "Choose or upload one", (file) => `${counted(file.features, "feature")}, ${counted(file.samples, "sample")}`, filesChanged);
const sheet = new FilePicker("sample-sheets", "Sample sheet, unless the matrix carries one", "None", (file) => `${counted(file.count, "sample")}; ${file.content?.columns.slice(0, 12).join(", ")}`, filesChanged);
const geneSets = new FilePicker("gene-sets", "Gene sets", "None", (file) => counted(file.count, "set"), () => {
  byId("kind").value = geneSets.chosen ? "enrich" : "test";
  formChanged();
});
const chip = new FilePicker("chips", "CHIP file, if the rows are probes", "None", (file) => counted(file.count, "probe"), formChanged);

function filesChanged() {
  comparison.use(sheet.chosen?.content ?? matrix.chosen?.annotations);
  formChanged();
}

function formChanged() {
  comparison.update();
  const takesSets = ["enrich", "screen"].includes(byId("kind").value);
  collections.offer(takesSets && geneSets.chosen ? geneSets.names.filter((name) => name !== geneSets.chosen?.name) : []);
  const lacking = !matrix.chosen ? "Choose a matrix first."
    : byId("design").value !== "one" && !sheet.chosen && !matrix.chosen.annotations ? "Choose a sample sheet first."
    : takesSets && !geneSets.chosen ? "Choose gene sets first."
    : byId("design").value === "formula" && !byId("formula").value.trim() ? "Write a formula first."
    : byId("design").value === "contrast" && readContrast().length === 0 ? "Give the groups their weights first."
    : "";
  byId("plan").textContent = lacking;
  byId("run").disabled = lacking !== "";
  byId("permutations").disabled = byId("auto-permutations").disabled = !["test", "screen", "enrich"].includes(byId("kind").value);
  byId("method").disabled = ["enrich", "genes"].includes(byId("kind").value);
}

async function run() {
  const [kind, method] = [byId("kind").value, byId("method").disabled ? "" : byId("method").value];
  const request = {
    kind,
    comparison: await comparison.read(),
    transform: byId("transform").value,
    seed: Number(byId("seed").value),
    figures: true,
    ...(method && (kind === "screen" ? { method } : { methods: [method] })),
    ...(!byId("permutations").disabled && { permutations: Number(byId("permutations").value), autoPermutations: byId("auto-permutations").checked }),
  };
  const sets = kind === "genes" ? { chip: chip.chosen?.name }
    : collections.chosen.length > 0 ? { collections: [geneSets.chosen?.name, ...collections.chosen], chip: chip.chosen?.name }
    : kind !== "test" && geneSets.chosen && { geneSets: geneSets.chosen.name, chip: chip.chosen?.name };
  const job = await (await call("POST", "jobs", { dataset: matrix.chosen?.name, sampleSheet: sheet.chosen?.name, ...sets, request })).json();
  await watchCluster();
  byId(`job-${job.id}`)?.scrollIntoView({ block: "nearest" });
}

async function start() {
  try {
    /** @type {{methods: {id: string, name: string}[]}} */
    const { methods } = await get("methods");
    offer(byId("method"), [["", "Recommended"], ...methods.map(({ id, name }) => /** @type {[string, string]} */ ([id, `${id}: ${name}`]))]);
  } catch (fault) {
    if (fault instanceof Unauthorised) {
      sessionStorage.removeItem("token");
      byId("sign-in").hidden = false;
    }

    throw fault;
  }

  await Promise.all([matrix, sheet, geneSets, chip].map((picker) => picker.load()));
  formChanged();
  await watchCluster();
  document.onvisibilitychange = watchCluster;
  [byId("sign-in").hidden, byId("work").hidden, byId("connection").textContent] = [true, false, ""];
}

byId("sign-in").onsubmit = (event) => {
  event.preventDefault();

  // A token is printable ASCII; anything else could not even be sent.
  sessionStorage.token = byId("token").value.trim().replace(/[^!-~]/g, "?");
  attempt(byId("token-fault"), start);
};
byId("example").onclick = async () => {
  byId("example").disabled = true;
  await attempt(byId("example-fault"), () => chooseExample().then(run));
  byId("example").disabled = false;
};
byId("analysis").onchange = byId("formula").oninput = byId("contrast").oninput = formChanged;
byId("analysis").onsubmit = async (event) => {
  event.preventDefault();
  byId("run").disabled = true;
  await attempt(byId("run-fault"), run);
  formChanged();
};

if (document.body.dataset.access === "token" && !sessionStorage.token) {
  byId("sign-in").hidden = false;
  byId("token").focus();
} else {
  attempt(byId("connection"), start);
}
