// What the page says: a plain state, or an answer with its overview and table.
import { counted, find, make, number, part } from "./dom.js";
import { showCounts, showMap } from "./overview.js";
import { setColumns, showRows } from "./table.js";

/**
 * @typedef {import("./api.js").Result} Result
 * @typedef {{item: import("./api.js").Hit | import("./api.js").Product, result: Result,
 *   source: number, place: number, errors: number}} Row
 *   `source` numbers the query, and `place` the sequence in the genome.
 * @typedef {{question: import("./form.js").Question, results: Result[], skipped: number,
 *   sequences: import("./api.js").Sequence[], seconds: number}} Answer
 */

const MOST_NOTES = 5;

/** @type {Record<string, string>} */
const LIMITS = {
  max_hits: "“Most hits of each”, under More options",
  server_hits: "the server’s limit on hits",
  server_time: "the server’s limit on time",
};

/** @param {"" | "welcome" | "busy" | "failed"} kind @param {string} title @param {string} detail */
export function showState(kind, title, detail) {
  part("state").className = kind;
  part("title").textContent = title;
  part("detail").textContent = detail;
  part("notes").replaceChildren();
  part("welcome").hidden = kind !== "welcome";
  for (const id of ["tools", "overview", "listing"]) part(id).hidden = true;
}

/** @param {string} text */
export const addNote = (text) => part("notes").append(make("li", "", text));

/** @param {Result} result */
const itemsOf = (result) => result.hits ?? result.products ?? [];

/** @param {Result} result */
const nameOf = (result) => result.query ?? result.pair ?? "";

/** @param {Answer} answer @returns {Row[]} */
function rowsOf({ results, sequences }) {
  const places = new Map(sequences.map(({ name }, place) => [name, place]));
  return results.flatMap((result, source) =>
    itemsOf(result).map((item) => ({
      item,
      result,
      source,
      place: places.get(item.sequence) ?? -1,
      errors: "distance" in item ? item.distance : item.left_distance + item.right_distance,
    })),
  );
}

/** @param {Result} result */
function faultOf(result) {
  if (result.error) return `${nameOf(result)} was not searched: ${result.error}`;
  const limit = LIMITS[result.cut_short_by ?? ""] ?? "a limit of the server";
  const rows = counted(itemsOf(result).length, "row");
  return `${nameOf(result)} was cut short after ${rows} by ${limit}.`;
}

/** @param {Answer} answer */
function describe({ question: { mode, genome, options }, results, seconds }) {
  const schemes = [...new Set(results.flatMap(({ scheme }) => scheme ?? []))];
  const k = Number(options.k);
  const within =
    options.distance === "hamming" ? counted(k, "mismatch", "mismatches") : counted(k, "error");
  return [
    `Within ${within}${mode === "primers" ? " a primer" : ""} in ${genome}`,
    ...(schemes.length > 0 ? [`scheme ${schemes.join(", ")}`] : []),
    counted(results.reduce((sum, { nodes }) => sum + nodes, 0), "node"),
    seconds < 1 ? `${Math.ceil(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`,
  ].join("\u00a0· ");
}

/** Shows the rows of the chosen query and distance. @param {Answer} answer @param {Row[]} all */
function explore({ question, results, sequences }, all) {
  const chooser = find("query", HTMLSelectElement);
  const pairs = question.mode === "primers";
  chooser.replaceChildren(new Option(`All ${number(results.length)} ${pairs ? "pairs" : "queries"}`));
  for (const result of results) {
    const whole = !result.error && !result.cut_short_by;
    const count = `${number(itemsOf(result).length)}${whole ? "" : ", incomplete"}`;
    chooser.append(new Option(`${nameOf(result)} (${count})`));
  }
  chooser.hidden = results.length < 2;

  /** @param {number | null} errors */
  function narrow(errors) {
    const source = chooser.selectedIndex - 1;
    const own = all.filter((row) => source < 0 || row.source === source);
    const counts = Array(Number(question.options.k) * (pairs ? 2 : 1) + 1).fill(0);
    for (const row of own) counts[row.errors] += 1;
    const rows = own.filter((row) => errors === null || row.errors === errors);
    showCounts(counts, errors, narrow);
    showMap(rows, sequences);
    showRows(rows);
  }
  chooser.onchange = () => narrow(null);
  setColumns(question, results.length > 1);
  narrow(null);
}

/** @param {Answer} answer */
export function showAnswer(answer) {
  const { question, results, skipped } = answer;
  const pairs = question.mode === "primers";
  const noun = pairs ? "product" : question.mode === "guide" ? "site" : "hit";
  const rows = rowsOf(answer);
  const faulty = results.filter((result) => result.error || result.cut_short_by);
  if (results.every((result) => result.error)) {
    showState("failed", "Nothing was searched", "");
  } else {
    const found = rows.length > 0 || faulty.length > 0 ? counted(rows.length, noun) : `No ${noun}s`;
    showState("", faulty.length > 0 ? `${found}, incomplete` : found, describe(answer));
    part("tools").hidden = false;
  }
  faulty.slice(0, MOST_NOTES).forEach((result) => addNote(faultOf(result)));
  if (faulty.length > MOST_NOTES) addNote(`${number(faulty.length)} in all are incomplete.`);
  if (skipped > 0) {
    addNote(`Skipped ${counted(skipped, "sequence")} with no more letters than the errors allowed.`);
  }
  if (rows.length === 0) return;

  const shown = faulty.length > 0 ? ", of those shown" : "";
  part("counts-title").textContent = (pairs ? "By errors in both primers" : "By errors") + shown;
  part("map-key").textContent = pairs ? "" : "plus strand above, minus below";
  part("legend").hidden = pairs;
  explore(answer, rows);
  part("overview").hidden = part("listing").hidden = false;
}
