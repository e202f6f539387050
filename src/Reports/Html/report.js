// @ts-check

/** @type {Partial<Screening>} */
const data = JSON.parse(byId("data").textContent ?? "");
if (data.sets) {
  showSets(/** @type {Screening} */ (data));
} else if (data.heat) {
  byId("top-heat").append(heatMaps(data.heat)([...data.heat.names.keys()]));
}
