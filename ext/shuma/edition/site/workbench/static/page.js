/* The page's elements and its language. */

import { make, words } from "../calculator/elements.js";

export { make, words };

export const language = /^zh\b/i.test(new URLSearchParams(location.search).get("lang") ?? "") ? "zh" : "en";
export const bench = document.getElementById("bench");
export const part = (name) => document.getElementById(`bench-${name}`);

let chinese = {};

/** A text in the page's language, with each {name} filled. */
export function t(text, values = {}) {
  const wording = Object.hasOwn(chinese, text) ? chinese[text] : text;
  return wording.replace(/\{(\w+)\}/g, (whole, name) => values[name]?.toLocaleString("en") ?? whole);
}

export function download(content, name) {
  const link = make("a", { href: URL.createObjectURL(new Blob([content])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export async function fetchJson(name) {
  const response = await fetch(new URL(name, import.meta.url), { cache: "no-cache" });
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return response.json();
}

/** Put the form and the heading into Chinese, if the address asks. The site around them stays English. */
export async function translate() {
  if (language !== "zh") return;
  chinese = await fetchJson("zh.json");
  const texts = document.createTreeWalker(bench, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) texts.currentNode.data = texts.currentNode.data.replace(/\S.*\S/s, (text) => t(text));
  part("preview").title = t(part("preview").title);
  document.documentElement.lang = bench.lang = "zh-Hant";
  document.body.lang = "en";
  const heading = document.querySelector("article h1");
  if (heading?.firstChild.data === "Workbench") {
    heading.firstChild.data = t("Workbench");
    heading.lang = "zh-Hant";
    document.title = document.title.replace("Workbench", t("Workbench"));
  }
  Object.assign(part("language"), { href: "?lang=en", lang: "en", textContent: "English" });
}
