// The sortable table. Only one page of it is ever in the document, so its size costs nothing.
import { alignment } from "./alignment.js";
import { find, make, number, part, shade } from "./dom.js";

/**
 * @typedef {import("./results.js").Row} Row
 * @typedef {{title: string, style: string, cell: (row: Row) => Node | string,
 *   key?: (row: Row) => number}} Column
 */

const PAGE = 50;
const coordinates = find("coordinates", HTMLSelectElement);

/** @type {Column[]} */
let columns = [];
/** @type {Row[]} */
let rows = [];
/** @type {{column: Column, sign: number} | null} */
let order = null;
let first = 0;

const hit = (/** @type {Row} */ row) => /** @type {import("./api.js").Hit} */ (row.item);
const product = (/** @type {Row} */ row) => /** @type {import("./api.js").Product} */ (row.item);

/** @type {(title: string, key: (row: Row) => number) => Column} */
const numeric = (title, key) => ({ title, style: "number", key, cell: (row) => number(key(row)) });

/** @param {number} errors */
const dotted = (errors, text = `${errors}`) => make("span", `errors ${shade(errors)}`, text);

/** @param {"left" | "right"} side @param {string} title @returns {Column} */
function primer(side, title) {
  const key = (/** @type {Row} */ row) => product(row)[`${side}_distance`];
  const cell = (/** @type {Row} */ row) =>
    dotted(key(row), `${key(row)} in ${product(row)[`${side}_primer`]}`);
  return { title, style: "", key, cell };
}

/** Starts a new table. @param {import("./form.js").Question} question @param {boolean} many */
export function setColumns({ mode, options }, many) {
  const pairs = mode === "primers";
  /** @type {Column} */
  const source = {
    title: pairs ? "Pair" : "Query",
    style: "name",
    cell: (row) => row.result.query ?? row.result.pair ?? "",
    key: (row) => row.source,
  };
  /** @type {Column[]} */
  const own = pairs
    ? [
        numeric("Length", (row) => product(row).length),
        primer("left", "Left errors"),
        primer("right", "Right errors"),
      ]
    : [
        {
          title: "Strand",
          style: "",
          cell: (row) => (hit(row).strand === "+" ? "+" : "−"),
          key: (row) => Number(hit(row).strand === "-"),
        },
        { title: "Errors", style: "", cell: (row) => dotted(row.errors), key: (row) => row.errors },
        {
          title: "Alignment",
          style: "wide",
          cell: (row) => alignment(hit(row), row.result.letters ?? "", options),
        },
      ];
  columns = [
    ...(many ? [source] : []),
    { title: "Sequence", style: "name", cell: (row) => row.item.sequence, key: (row) => row.place },
    numeric("Start", (row) => row.item.start + Number(coordinates.value)),
    numeric("End", (row) => row.item.end),
    ...own,
  ];
  order = null;
  part("columns").replaceChildren(...columns.map(head));
}

/** @param {Column} column */
function head(column) {
  if (!column.key) return make("th", column.style, column.title);
  const cell = make("th", column.style, make("button", "", column.title));
  cell.addEventListener("click", () => {
    order = { column, sign: order?.column === column ? -order.sign : 1 };
    for (const other of part("columns").children) other.ariaSort = null;
    cell.ariaSort = order.sign > 0 ? "ascending" : "descending";
    showRows(rows);
  });
  return cell;
}

/** Sorts them in place, and shows the first page. @param {Row[]} given */
export function showRows(given) {
  rows = given;
  const key = order?.column.key;
  const sign = order?.sign ?? 1;
  if (key) {
    rows.sort((a, b) => sign * (key(a) - key(b)) || a.place - b.place || a.item.start - b.item.start);
  }
  showPage(0);
}

/** @param {Row} row */
function line(row) {
  const cells = columns.map((column) => {
    const cell = make("td", column.style, column.cell(row));
    cell.dataset.column = column.title;
    if (column.style === "name") cell.title = cell.textContent ?? "";
    return cell;
  });
  return make("tr", "", ...cells);
}

/** @param {number} from */
function showPage(from) {
  if (from < 0 || from >= Math.max(rows.length, 1)) return;
  first = from;
  const last = Math.min(first + PAGE, rows.length);
  part("rows").replaceChildren(...rows.slice(first, last).map(line));
  part("range").textContent =
    last > 0 ? `${number(first + 1)}–${number(last)} of ${number(rows.length)}` : "No rows";
  part("previous").ariaDisabled = String(first === 0);
  part("next").ariaDisabled = String(last === rows.length);
}

part("previous").addEventListener("click", () => showPage(first - PAGE));
part("next").addEventListener("click", () => showPage(first + PAGE));
coordinates.addEventListener("change", () => showPage(first));
