import { make } from "./dom.js";

// A longer run of matches is shown by its ends.
const LONGEST_RUN = 60;

/** @param {string} letters */
const shortened = (letters) =>
  letters.length > LONGEST_RUN
    ? `${letters.slice(0, 20)} …${letters.length - 40}… ${letters.slice(-20)}`
    : letters;

/**
 * The query over the genome, in the query's direction.
 * @param {import("./api.js").Hit} hit
 * @param {string} letters The query's own.
 * @param {Record<string, string>} options
 */
export function alignment(hit, letters, { pam = "", pam5 = "" }) {
  const runs = [...hit.cigar.matchAll(/(\d+)(.)/g)];
  if (hit.strand === "-") runs.reverse();
  const query = (pam5 + letters + pam).toUpperCase();
  const [upper, lower] = [make("div", ""), make("div", "")];
  let [inQuery, inMatch] = [0, 0];

  /** @param {string} kind @param {number} length */
  function add(kind, length) {
    if (length <= 0) return;
    const gap = "-".repeat(length);
    const asked = kind === "D" ? gap : query.slice(inQuery, (inQuery += length));
    const found = kind === "I" ? gap : hit.match.slice(inMatch, (inMatch += length));
    upper.append(shortened(asked));
    lower.append(kind === "=" ? shortened(found) : make("mark", kind, shortened(found)));
  }

  for (const [, digits, kind = ""] of runs) {
    const length = Number(digits);
    if (kind !== "=") {
      add(kind, length);
      continue;
    }
    const end = inQuery + length;
    add("pam", Math.min(end, pam5.length) - inQuery);
    add("=", Math.min(end, query.length - pam.length) - inQuery);
    add("pam", end - inQuery);
  }
  return make("div", "alignment", upper, lower);
}
