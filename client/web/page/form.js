// The form, and the link that stands for it. A field's name is the API's parameter.
import { bases, find, part } from "./dom.js";

/**
 * @typedef {{mode: string, genome: string, text: string, options: Record<string, string>}} Question
 * @typedef {{label: string, hint: string, start: Record<string, string>,
 *   example: Record<string, string>}} Mode
 */

/** @type {Record<"search" | "guide" | "primers", Mode>} The examples are for E. coli. */
const MODES = {
  search: {
    label: "Sequences",
    hint: "One on each line, or FASTA. IUPAC letters work.",
    start: { k: "2", distance: "edit" },
    example: { q: ">REP\nGCCGGATGCGGCGTAAACGCCTTATCCGGCC", k: "4" },
  },
  guide: {
    label: "Guides, without their PAM",
    hint: "One on each line, or FASTA. Gaps are bulges.",
    start: { k: "4", distance: "hamming", pam: "NGG" },
    example: { q: ">lacZ\nCGTCGTGACTGGGAAAACCC", k: "6" },
  },
  primers: {
    label: "Primer pairs",
    hint: "One on each line: a name if you like, then forward and reverse, both 5′ to 3′.",
    start: { k: "1", distance: "edit" },
    example: { q: "16S AGAGTTTGATCMTGGCTCAG GGTTACCTTGTTACGACTT", k: "2", exact_3p: "3" },
  },
};
const EXAMPLE_GENOME = "ecoli";

export const form = find("form", HTMLFormElement);
const genome = find("genome", HTMLSelectElement);
const modes = /** @type {RadioNodeList} */ (form.elements.namedItem("mode"));

/** @param {string | undefined} name */
const modeNamed = (name) => (name === "guide" || name === "primers" ? name : "search");

/** @param {ParentNode} within */
const fieldsOf = (within) =>
  /** @type {NodeListOf<HTMLInputElement>} */ (within.querySelectorAll("[name]:not([type=radio])"));

/** Sets every field: to its value here, or else to how it starts. @param {Record<string, string>} values */
export function fill(values) {
  const name = modeNamed(values.mode);
  const mode = MODES[name];
  modes.value = name;
  part("q-label").textContent = mode.label;
  part("q-hint").textContent = mode.hint;
  for (const group of form.querySelectorAll("[data-modes]")) {
    const unused = !group.getAttribute("data-modes")?.includes(name);
    group.toggleAttribute("hidden", unused);
    for (const field of fieldsOf(group)) field.disabled = unused;
  }
  // A link may name a genome that is gone, and must not search another in its place.
  if (values.genome && !isServed(values.genome)) genome.add(new Option(values.genome));
  /** @type {Record<string, string>} */
  const all = { genome: genome.value, ...mode.start, ...values };
  for (const field of fieldsOf(form)) field.value = all[field.name] ?? field.defaultValue ?? "";
  find("more", HTMLDetailsElement).open = [...fieldsOf(part("more"))].some(
    (field) => field.value !== (field.defaultValue ?? ""),
  );
}

/** @param {string} name */
const isServed = (name) => [...genome.options].some((option) => option.value === name);

/** @param {string} mode */
export function fillExample(mode = modes.value) {
  const where = isServed(EXAMPLE_GENOME) ? EXAMPLE_GENOME : genome.value;
  fill({ mode, genome: where, ...MODES[modeNamed(mode)].example });
}

/** @param {{name: string, total_length: number}[]} genomes */
export function offerGenomes(genomes) {
  const chosen = genome.value;
  genome.replaceChildren(
    ...genomes.map((one) => new Option(`${one.name} · ${bases(one.total_length)}`, one.name)),
  );
  if (!chosen) return;
  if (!isServed(chosen)) genome.add(new Option(chosen));
  genome.value = chosen;
}

/** What `fill` needs to bring the form back: the fields that are set or were cleared. */
export function values() {
  const start = MODES[modeNamed(modes.value)].start;
  const entries = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
  /** @type {Record<string, string>} */
  const all = Object.fromEntries(entries.filter(([name = "", value]) => value || name in start));
  return all;
}

/** @returns {Question} */
export function question() {
  const { mode = "", genome = "", q = "", ...options } = values();
  return { mode, genome, text: q, options };
}

for (const radio of modes) {
  radio.addEventListener("change", () => fill({ mode: modes.value, q: question().text }));
}
part("q").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
