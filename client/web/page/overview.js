// The counts by distance, and the map of rows along the sequences.
import { bases, counted, make, number, part, shade } from "./dom.js";

/** @typedef {import("./results.js").Row} Row */

const MOST_TRACKS = 24;
const STEPS = 1000; // Marks that fall on one step of a track are drawn once.

/**
 * @param {number[]} counts
 * @param {number | null} chosen
 * @param {(errors: number | null) => void} choose
 */
export function showCounts(counts, chosen, choose) {
  const most = Math.max(1, ...counts);
  const bars = counts.map((count, errors) => {
    const bar = make("i", "");
    bar.style.width = count > 0 ? `max(3px, ${(100 * count) / most}%)` : "0";
    const button = make("button", shade(errors), make("span", "", `${errors}`), bar, number(count));
    button.ariaLabel = `${number(count)} with ${counted(errors, "error")}`;
    button.ariaPressed = String(errors === chosen);
    button.disabled = count === 0 && errors !== chosen;
    button.title = "Show only these";
    button.addEventListener("click", () => {
      choose(errors === chosen ? null : errors);
      /** @type {HTMLElement} */ (part("counts").children[errors]).focus();
    });
    return button;
  });
  part("counts").style.setProperty("--digits", `${number(most).length}ch`);
  part("counts").replaceChildren(...bars);
}

/** @param {string} tag @param {Record<string, string>} attributes */
function drawn(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** @param {import("./api.js").Sequence} sequence @param {Row[]} rows @param {number} longest */
function track({ name, length }, rows, longest) {
  /** @type {Set<string>[]} */
  const marks = [];
  for (const { item, errors } of rows) {
    const stroke = "strand" in item ? (item.strand === "+" ? "1V9" : "11V19") : "2V18";
    (marks[errors] ??= new Set()).add(`M${Math.round((STEPS * item.start) / length)} ${stroke}`);
  }
  const svg = drawn("svg", {
    viewBox: `0 0 ${STEPS} 20`,
    preserveAspectRatio: "none",
    width: `${(100 * length) / longest}%`,
    "aria-hidden": "true",
  });
  const paths = marks.flatMap((set, errors) =>
    drawn("path", { class: shade(errors), d: [...set].join("") }),
  );
  svg.append(drawn("path", { d: `M0 10H${STEPS}` }), ...paths.reverse());
  const facts = make("span", "", `${number(rows.length)} in ${bases(length)}`);
  return make("div", "track", make("p", "", make("span", "", name), facts), svg);
}

/** @param {Row[]} rows @param {import("./api.js").Sequence[]} sequences */
export function showMap(rows, sequences) {
  /** @type {Map<number, Row[]>} */
  const byPlace = new Map();
  for (const row of rows) byPlace.get(row.place)?.push(row) ?? byPlace.set(row.place, [row]);
  const shown = [...byPlace]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_TRACKS)
    .sort(([a], [b]) => a - b)
    .flatMap(([place, own]) => (sequences[place] ? { sequence: sequences[place], own } : []));
  const longest = Math.max(...shown.map(({ sequence }) => sequence.length));
  part("map").replaceChildren(...shown.map(({ sequence, own }) => track(sequence, own, longest)));
  const rest = byPlace.size - shown.length;
  if (rest > 0) part("map").append(make("p", "hint", `And ${counted(rest, "other sequence")}.`));
}
