// Elements and numbers. Text reaches the page only through `element`, and so is never markup.

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function number(value, digits = 10) {
  const size = Math.abs(value);
  if (Number.isSafeInteger(value)) return value.toLocaleString("en");
  const notation = size >= 1e15 || size < 1e-5 ? "scientific" : "standard";
  return value.toLocaleString("en", { maximumSignificantDigits: digits, notation });
}

/** A number that is short enough for an axis. */
export function brief(value) {
  const size = Math.abs(value);
  if (size < 1e6 || size >= 1e15) return number(value);
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 10 });
}

/** A cell or a fact as people read it. A whole number beyond 2^53 comes as its digits. */
export function spell(value, look) {
  if (typeof value === "string") return value;
  if (value.digits) return BigInt(value.digits).toLocaleString("en");
  if (look === "percent") return Math.abs(value) <= 1e-9 ? "0%" : `${number(100 * value, 3)}%`;
  return look === "seconds" ? `${number(value, 3)} s` : number(value);
}

export function shorten(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}
