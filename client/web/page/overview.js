// The counts by distance, and the map of rows along the sequences.
import { bases, counted, make, number, part, shade } from "./dom.js";

/** @typedef {import("./results.js").Row} Row */

const MOST_TRACKS = 24;
const MOST_TICKS = 400; // Past this they would merge, so a track becomes a histogram.
const WIDTH = 1000;
const BINS = 125;

/**
 * @param {number[]} counts
 * @param {number | null} chosen
 * @param {(errors: number | null) => void} choose
 */
export function showCounts(counts, chosen, choose) {
  const most = Math.max(1, ...counts);
  const buttons = counts.map((count, errors) => {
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
  part("counts").replaceChildren(...buttons);
}

/** @param {string} tag @param {Record<string, string>} attributes */
function drawn(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** 1 for below the axis, -1 for above. @param {Row} row */
const sideOf = ({ item }) => ("strand" in item && item.strand === "-" ? 1 : -1);

/** A path for each number of errors, with a line for each row. @param {Row[]} rows @param {number} length */
function ticks(rows, length) {
  /** @type {string[]} */
  const paths = [];
  for (const row of rows) {
    const stroke = "strand" in row.item ? `${sideOf(row)}v${8 * sideOf(row)}` : "-8v16";
    paths[row.errors] = `${paths[row.errors] ?? ""}M${(WIDTH * row.item.start) / length} ${stroke}`;
  }
  return paths;
}

/** The same with stacked bars. @param {Row[]} rows @param {number} length */
function bars(rows, length) {
  /** @type {number[][]} The upper bins, then the lower; in each the rows by errors. */
  const bins = Array.from({ length: 2 * BINS }, () => []);
  for (const row of rows) {
    const bin = bins[Math.floor((BINS * row.item.start) / length) + (sideOf(row) > 0 ? BINS : 0)];
    if (bin) bin[row.errors] = (bin[row.errors] ?? 0) + 1;
  }
  const sums = bins.map((bin) => bin.reduce((sum, count) => sum + count, 0));
  const most = Math.max(...sums);
  /** @type {string[]} */
  const paths = [];
  bins.forEach((bin, i) => {
    // A lone row beside thousands must still show.
    const unit = (i < BINS ? -1 : 1) * Math.max(9.5 / most, 0.7 / (sums[i] || 1));
    const [x, width] = [((i % BINS) * WIDTH) / BINS, (0.8 * WIDTH) / BINS];
    let y = 0;
    bin.forEach((count, errors) => {
      paths[errors] = `${paths[errors] ?? ""}M${x} ${y}h${width}V${(y += unit * count)}H${x}z`;
    });
  });
  return paths;
}

/** @param {import("./api.js").Sequence} sequence @param {Row[]} rows @param {number} longest */
function track({ name, length }, rows, longest) {
  const dense = rows.length > MOST_TICKS;
  // Products have no strand, so their bars need no room below the axis.
  const height = dense && !rows.some(({ item }) => "strand" in item) ? 10 : 20;
  const svg = drawn("svg", {
    class: dense ? "bars" : "ticks",
    viewBox: `0 -10 ${WIDTH} ${height}`,
    preserveAspectRatio: "none",
    width: `${(100 * length) / longest}%`,
    "aria-hidden": "true",
  });
  const paths = (dense ? bars : ticks)(rows, length).flatMap((d, errors) =>
    drawn("path", { class: shade(errors), d }),
  );
  svg.append(drawn("path", { d: `M0 0H${WIDTH}` }), ...paths.reverse());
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
