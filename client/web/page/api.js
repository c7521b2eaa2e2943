// Calls to the gateway. Its paths are relative, so that a proxy can put it under any prefix.
import { find } from "./dom.js";

/**
 * @typedef {{query: string, sequence: string, start: number, end: number, strand: string,
 *   distance: number, cigar: string, match: string}} Hit
 * @typedef {{pair: string, sequence: string, start: number, end: number, length: number,
 *   left_primer: string, right_primer: string, left_distance: number,
 *   right_distance: number}} Product
 * @typedef {{query?: string, pair?: string, letters?: string, hits?: Hit[], products?: Product[],
 *   counts: number[], scheme: string | null, nodes: number, cut_short_by: string | null,
 *   error: string | null}} Result
 * @typedef {{name: string, length: number}} Sequence
 * @typedef {import("./form.js").Question} Question
 */

// Past this a tab would run out of memory.
const MOST_BYTES = 200e6;

export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string} path @param {RequestInit} init */
async function call(path, init) {
  const token = find("token", HTMLInputElement).value.trim();
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const response = await fetch(path, { ...init, headers }).catch(() => {
    throw new Error("The gateway does not answer.");
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => null);
  throw new Refusal(response.status, body?.error?.message ?? `HTTP status ${response.status}`);
}

/** @param {string} genome */
const genomePath = (genome) => `v1/genomes/${encodeURIComponent(genome)}`;

/** @type {(question: Question, format: string, signal?: AbortSignal) => Promise<Response>} */
function ask(question, format, signal) {
  const route = question.mode === "primers" ? "amplify" : "search";
  const parameters = new URLSearchParams({ ...question.options, format });
  const path = `${genomePath(question.genome)}/${route}?${parameters}`;
  return call(path, { method: "POST", body: question.text, signal: signal ?? null });
}

/** @returns {Promise<{name: string, total_length: number}[]>} */
export const listGenomes = async () => (await (await call("v1/genomes", {})).json()).genomes;

/** @type {(genome: string, signal: AbortSignal) => Promise<Sequence[]>} */
export const listSequences = async (genome, signal) =>
  (await (await call(genomePath(genome), { signal })).json()).sequences;

/**
 * Gives a result for every query that is not too short to search, or throws.
 * @param {Question} question
 * @param {AbortSignal} signal
 * @returns {Promise<{results: Result[], skipped: number}>}
 */
export async function search(question, signal) {
  const response = await ask(question, "json", signal);
  const reader = /** @type {ReadableStream} */ (response.body)
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  try {
    for (let piece; text.length <= MOST_BYTES && !(piece = await reader.read()).done; ) {
      text += piece.value;
    }
  } catch {
    const cause = /"complete":false,"error":(".*")\}\n$/.exec(text.slice(-4000))?.[1];
    throw new Error(`The answer broke off${cause ? `: ${JSON.parse(cause)}` : "."}`);
  }
  if (text.length <= MOST_BYTES) return JSON.parse(text);
  await reader.cancel();
  throw new Error("The answer is too large for a page. Ask for fewer hits, or use the API.");
}

/** Asks again, and saves the answer. @param {Question} question @param {string} format */
export async function download(question, format) {
  const response = await ask(question, format);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([await response.blob()]));
  link.download = /"(.*)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? format;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
