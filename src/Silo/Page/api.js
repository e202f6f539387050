// @ts-check

/** The cluster refused the token. */
class Unauthorised extends Error {}

/** @returns {Record<string, string>} */
const credentials = () => (sessionStorage.token ? { Authorization: `Bearer ${sessionStorage.token}` } : {});

const unreachable = () => new Error("The silo does not answer.");

/** @param {number} status @param {string} body Problem details, unless a proxy answered. */
function refusal(status, body) {
  try {
    return status === 401 ? new Unauthorised("That is not the cluster's token.") : new Error(JSON.parse(body).detail);
  } catch {
    return new Error(`The request failed with status ${status}.`);
  }
}

/** @param {string} method @param {string} path @param {unknown} [body] */
async function call(method, path, body) {
  const response = await fetch(`v1/${path}`, { method, headers: credentials(), body: JSON.stringify(body), cache: "no-store" }).catch(() => Promise.reject(unreachable()));
  return response.ok ? response : Promise.reject(refusal(response.status, await response.text()));
}

/** @param {string} path */
const get = async (path) => (await call("GET", path)).json();

/** Unlike fetch, this tells how far an upload has come. @param {string} path @param {Blob} file @param {(share: number) => void} progress */
const upload = (path, file, progress) => new Promise((resolve, reject) => {
  const request = new XMLHttpRequest();
  request.open("PUT", `v1/${path}`);
  Object.entries({ ...credentials(), "Content-Type": "application/octet-stream" }).forEach(([name, value]) => request.setRequestHeader(name, value));
  request.upload.onprogress = (event) => progress(event.loaded / (event.total || 1));
  request.onload = () => (request.status < 300 ? resolve(null) : reject(refusal(request.status, request.responseText)));
  request.onerror = () => reject(new Error("The upload broke off."));
  request.send(file);
});

/** Runs an action, and shows its fault in an element. @param {HTMLElement} place @param {() => Promise<unknown>} action */
async function attempt(place, action) {
  try {
    await action();
    place.textContent = "";
  } catch (fault) {
    place.textContent = /** @type {Error} */ (fault).message;
  }
}

/**
 * Replaces the choices of a list, keeping the chosen one where it is still there.
 * @param {HTMLElement & {value: string}} list @param {[value: string, label?: string][]} choices @param {string} [fallback]
 */
function offer(list, choices, fallback) {
  const kept = [list.childElementCount > 0 ? list.value : undefined, fallback].find((value) => choices.some(([offered]) => offered === value));
  list.replaceChildren(...choices.map(([value, label]) => new Option(label ?? value, value, false, value === kept)));
}
