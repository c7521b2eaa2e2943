// Making and finding elements. Text only ever becomes text nodes, never markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no #${id}`);
  return found;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

const NUMBERS = new Intl.NumberFormat("en");

/** @param {number} value */
export const number = (value) => NUMBERS.format(value);

/** @type {(count: number, one: string, many?: string) => string} */
export const counted = (count, one, many = `${one}s`) =>
  `${number(count)}\u00a0${count === 1 ? one : many}`;

/** @param {number} length */
export function bases(length) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(length, 1)) / 3));
  return `${Number((length / 1000 ** power).toPrecision(3))} ${["bp", "kb", "Mb", "Gb"][power]}`;
}

/** The class that gives `--own` the colour of so many errors. @param {number} errors */
export const shade = (errors) => `d${Math.min(errors, 6)}`;
