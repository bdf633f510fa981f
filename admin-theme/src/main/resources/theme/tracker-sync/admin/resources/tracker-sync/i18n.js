import commonCs from "./messages/cs.js";
import commonEn from "./messages/en.js";
import kindsCs from "./messages/kinds-cs.js";
import kindsEn from "./messages/kinds-en.js";
import migrationCs from "./messages/migration-cs.js";
import migrationEn from "./messages/migration-en.js";

const en = { ...commonEn, ...migrationEn };
const cs = { ...commonCs, ...migrationCs };

/** @typedef {keyof typeof en} Key */

/** @type {Record<string, Record<string, string>>} */
const MESSAGES = { en, cs };

/** @typedef {"redmine" | "gitea" | "scim"} Kind */

/** @type {Record<string, Partial<Record<Kind, Record<string, string>>>>} */
const BY_KIND = { en: kindsEn, cs: kindsCs };

/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];

let language = "en";

/** @type {Kind} */
let kind = "redmine";

/**
 * @param {string} locale the console's locale
 * @returns {string} the language that the page will use
 */
export function setLocale(locale) {
  const wanted = locale.split(/[-_]/)[0];
  language = Object.hasOwn(MESSAGES, wanted) ? wanted : "en";
  return language;
}

/** @param {Kind} shown the kind of tracker that the page is about, for which texts are worded from now on */
export function setKind(shown) {
  kind = shown;
}

/**
 * Words some texts for one tracker, on a page that shows several.
 *
 * @template T
 * @param {Kind} other
 * @param {() => T} translate
 */
export function withKind(other, translate) {
  const before = kind;
  kind = other;
  try {
    return translate();
  } finally {
    kind = before;
  }
}

/**
 * @param {Key} key
 * @param {Record<string, unknown>} [values]
 */
export function t(key, values = {}) {
  const text = BY_KIND[language][kind]?.[key] ?? MESSAGES[language][key];
  return text.replace(/\{(\w+)\}/g, (_, name) => {
    const value = values[name] ?? "";
    return typeof value === "number" ? number(value) : String(value);
  });
}

/**
 * Translates a code from the server or the tracker, either of which may be newer than the page. An unknown
 * code gives the fallback.
 *
 * @param {string} family
 * @param {string} code
 * @param {string} [fallback]
 * @param {Record<string, unknown>} [values]
 */
export function translateCode(family, code, fallback = code, values = {}) {
  const key = `${family}.${code}`;
  return Object.hasOwn(en, key) ? t(/** @type {Key} */ (key), values) : fallback;
}

/** @param {number} value */
export function number(value) {
  return value.toLocaleString(language);
}

/** @param {number} time */
export function dateTime(time) {
  return new Date(time).toLocaleString(language, { dateStyle: "medium", timeStyle: "medium" });
}

/** @param {number} time */
export function relative(time) {
  const ahead = time - Date.now();
  const [unit, size] = unitFor(ahead);
  return new Intl.RelativeTimeFormat(language, { numeric: "auto" }).format(Math.trunc(ahead / size), unit);
}

/** @param {number} millis */
export function duration(millis) {
  const [unit, size] = millis < 1000 ? ["millisecond", 1] : unitFor(millis);
  return (millis / size).toLocaleString(language, { style: "unit", unit, maximumFractionDigits: 1 });
}

/**
 * @param {number} millis
 * @returns {[Intl.RelativeTimeFormatUnit, number]}
 */
function unitFor(millis) {
  return UNITS.find(([, size]) => Math.abs(millis) >= size) ?? ["second", 1000];
}
