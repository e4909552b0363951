/* Elements, for the workbench too. Strings become text nodes, and are never parsed as HTML. */

export const part = (name) => document.getElementById(`calc-${name}`);

export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}

/** A text with its Chinese marked as such. */
export const words = (text) =>
  (text ?? "").split(/(\p{Script=Han}+)/u).map((run, at) => (at % 2 ? make("span", { lang: "zh-Hant" }, run) : run));
export const say = (kind, text) => make("p", { class: `shuma-calc-${kind}` }, ...words(text));
export const show = (name, ...children) => part(name).replaceChildren(...children.filter(Boolean));
export const notices = (texts, about = "") => texts.map((text) => say("doubt", about ? `${about}: ${text}` : text));

export function table(label, head, rows) {
  const heads = make("tr", {}, ...head.map((text) => make("th", { scope: "col" }, text)));
  const body = rows.map((row) => make("tr", {}, ...row.map((text) => make("td", {}, ...words(text)))));
  const grid = make("table", {}, make("thead", {}, heads), make("tbody", {}, ...body));
  return make("div", { class: "shuma-calc-table", tabindex: 0, role: "region", "aria-label": label }, grid);
}
