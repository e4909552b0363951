// Remembers the translation switch from page to page. The switch itself works by CSS alone.
(() => {
  const key = "shuma-translation";
  for (const box of document.querySelectorAll(".shuma-switch")) {
    try {
      box.checked = localStorage.getItem(key) === "on";
      box.addEventListener("change", () => localStorage.setItem(key, box.checked ? "on" : "off"));
    } catch {
      // Storage may be forbidden; the choice then lasts for this page only.
    }
  }
})();
