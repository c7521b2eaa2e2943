// Runs searches, and keeps the address bar, the form and the results in step. The search stands in
// the URL's fragment, which has no limit on its length and reaches no server's log.
import * as api from "./api.js";
import { make, part } from "./dom.js";
import { fill, fillExample, form, offerGenomes, question, values } from "./form.js";
import { addNote, showAnswer, showState } from "./results.js";

let running = new AbortController();
let listed = false;

function welcome() {
  showState("welcome", "Paste a sequence, or start from an example", "The examples are from E. coli.");
}

/** @param {unknown} error */
const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} title @param {unknown} error */
function fail(title, error) {
  if (!(error instanceof api.Refusal && error.status === 401)) {
    return showState("failed", title, messageOf(error));
  }
  showState("failed", "This server needs a token", `Enter it and search: ${error.message}.`);
  part("token-field").hidden = false;
  part("token").focus();
}

async function listGenomes() {
  try {
    const genomes = await api.listGenomes();
    if (genomes.length === 0) throw new Error("The server has none.");
    offerGenomes(genomes);
    listed = true;
  } catch (error) {
    fail("No genome to search", error);
  }
  return listed;
}

/** @param {import("./form.js").Question} asked */
function offerDownloads(asked) {
  const formats = ["tsv", "csv", ...(asked.mode === "primers" ? [] : ["bed", "sam"]), "json"];
  const buttons = formats.map((format) => {
    const button = make("button", "", format.toUpperCase());
    button.addEventListener("click", () =>
      api.download(asked, format).catch((error) => addNote(`No download: ${messageOf(error)}`)),
    );
    return button;
  });
  part("downloads").replaceChildren(...buttons);
}

function stop() {
  running.abort();
  if (document.activeElement === part("cancel")) part("submit").focus();
  part("cancel").hidden = true;
}

async function search() {
  stop();
  const { signal } = (running = new AbortController());
  showState("busy", "Searching", "");
  if (!(listed || (await listGenomes())) || signal.aborted) return;
  const asked = question();
  if (!asked.text) {
    welcome();
    return part("q").focus();
  }
  part("cancel").hidden = false;
  const began = performance.now();
  try {
    const [{ results, skipped }, sequences] = await Promise.all([
      api.search(asked, signal),
      api.listSequences(asked.genome, signal),
    ]);
    if (signal.aborted) return;
    offerDownloads(asked);
    const seconds = (performance.now() - began) / 1000;
    showAnswer({ question: asked, results, skipped, sequences, seconds });
  } catch (error) {
    if (signal.aborted) return;
    fail("The search failed", error);
  }
  stop();
  // On a narrow screen the results lie below the form.
  if (part("output").offsetTop > form.offsetTop) part("output").scrollIntoView();
}

function followLink() {
  fill(Object.fromEntries(new URLSearchParams(location.hash.slice(1))));
  if (question().text) return search();
  stop();
  welcome();
  return listed || listGenomes();
}

function cancel() {
  if (part("cancel").hidden) return;
  stop();
  showState("", "Cancelled", "The server has been told to stop.");
}

/** @param {string} [mode] */
async function runExample(mode) {
  if (!(listed || (await listGenomes()))) return;
  fillExample(mode);
  form.requestSubmit();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const link = `#${new URLSearchParams(values())}`;
  if (link !== location.hash) history.pushState(null, "", link);
  search();
});
part("example").addEventListener("click", () => runExample());
for (const button of part("welcome").querySelectorAll("button")) {
  button.addEventListener("click", () => runExample(button.value));
}
part("cancel").addEventListener("click", cancel);
addEventListener("keydown", (event) => event.key === "Escape" && cancel());
part("share").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(location.href);
    part("share").textContent = "Copied";
    setTimeout(() => (part("share").textContent = "Copy link"), 1500);
  } catch {
    addNote("The browser bars the clipboard here. The link is in the address bar.");
  }
});
addEventListener("popstate", followLink);
followLink();
