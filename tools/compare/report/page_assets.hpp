#pragma once

#include <string_view>

namespace ratchet::cli::comparing {

inline constexpr std::string_view page_style = R"css(
:root { color-scheme: only light; --ink: #24292f; --soft: #57606a; --rule: #d8dee4; --wash: #f6f8fa; --bad: #b42318; }
* { box-sizing: border-box; }
body { max-width: 1200px; margin: 0 auto; padding: 32px 24px 64px; color: var(--ink); background: #fff;
       font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; }
h1 { margin: 0 0 12px; font-size: 23px; line-height: 1.35; font-weight: 600; text-wrap: balance; }
h2 { margin: 44px 0 4px; font-size: 19px; font-weight: 600; }
h1, p, figcaption { overflow-wrap: anywhere; }
p { margin: 0 0 12px; max-width: 62em; color: var(--soft); }
nav { display: flex; flex-wrap: wrap; gap: 4px 20px; margin-top: 16px; padding-top: 12px;
      border-top: 1px solid var(--rule); font-size: 14px; }
a { color: #0a5ea8; text-decoration: none; }
a:hover { text-decoration: underline; }
.caveat { padding: 8px 12px; border-left: 3px solid #d4a72c; background: #fff8e1; color: var(--ink); }
.alarm { margin-bottom: 28px; padding: 4px 18px 8px; border: 1px solid #f3b5ae; border-radius: 8px; background: #fef3f2; }
.alarm h2 { margin-top: 12px; color: var(--bad); }
.alarm th { background: #fef3f2; }
.scroll { max-height: 80vh; margin-bottom: 12px; overflow: auto; }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: 14px; }
th, td { padding: 6px 10px; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: baseline; }
th { position: sticky; top: 0; background: var(--wash); vertical-align: bottom; }
th button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer; }
th[aria-sort=ascending] button::after { content: "\a0\2191"; }
th[aria-sort=descending] button::after { content: "\a0\2193"; }
tbody tr:hover { background: var(--wash); }
tfoot td { position: sticky; bottom: 0; background: var(--wash); }
.number { text-align: right; font-variant-numeric: tabular-nums; }
td.number, .solver, .word, td span { white-space: nowrap; }
.name { min-width: 12em; overflow-wrap: anywhere; }
.command { color: var(--soft); font: 13px ui-monospace, Menlo, Consolas, monospace; }
.best { font-weight: 700; }
.solver i { display: inline-block; width: 10px; height: 10px; margin-right: 7px; border-radius: 50%; }
.solved { color: #1a7f37; }
.unsolved { color: var(--soft); }
.failed { color: var(--bad); }
td small { display: block; min-width: 14em; overflow-wrap: anywhere; }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(460px, 100%), 1fr)); gap: 16px;
         align-items: start; }
.plots.small { grid-template-columns: repeat(auto-fill, minmax(min(330px, 100%), 1fr)); align-items: stretch;
               max-height: 85vh; overflow: auto; }
figure { display: flex; flex-direction: column; justify-content: space-between; margin: 0; padding: 10px;
         border: 1px solid var(--rule); border-radius: 8px; }
figure[hidden] { display: none; }
figure svg { max-width: 100%; height: auto; margin: 0 auto; }
figcaption { display: flex; align-items: start; justify-content: space-between; gap: 12px; margin-bottom: 4px;
             font-size: 14px; font-weight: 600; }
.small figcaption { font-size: 13px; font-weight: 400; }
.save, input { border: 1px solid var(--rule); border-radius: 6px; color: inherit; font: inherit; font-weight: 400; }
.save { flex: none; padding: 1px 9px; background: var(--wash); font-size: 12px; cursor: pointer; }
input { width: min(24em, 100%); margin-bottom: 12px; padding: 5px 10px; }
@media print {
  nav, input, .save { display: none; }
  .scroll, .plots.small { max-height: none; overflow: visible; }
  figure, tr { break-inside: avoid; }
}
)css";

inline constexpr std::string_view page_script = R"js(
"use strict";

const collator = new Intl.Collator("en", { numeric: true });

// Costs can be too large for a double. A missing value is null.
function sortKey(cell) {
  const key = cell.dataset.key;
  if (key === undefined) return cell.textContent;
  if (key === "") return null;
  return /^-?\d+$/.test(key) ? BigInt(key) : Number(key);
}

function sortBy(heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const body = heading.closest("table").tBodies[0];
  const rows = Array.from(body.rows, (row) => [sortKey(row.cells[heading.cellIndex]), row]);
  rows.sort(([a], [b]) => {
    if (a === null || b === null) return (a === null) - (b === null);
    return direction * (typeof a === "string" ? collator.compare(a, b) : (a > b) - (a < b));
  });
  body.replaceChildren();
  for (const [, row] of rows) body.append(row);
}

function save(figure) {
  const svg = figure.querySelector("svg");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  link.download = svg.querySelector("title").textContent.replace(/[^\w.]+/g, "-").slice(0, 200) + ".svg";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

document.addEventListener("click", ({ target }) => {
  if (target.closest("th")) sortBy(target.closest("th"));
  if (target.matches(".save")) save(target.closest("figure"));
});

document.addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  for (const item of target.closest("section").querySelectorAll("tbody tr, figure")) {
    const parts = item.querySelectorAll("td:not(.number), figcaption span");
    const text = Array.from(parts, (part) => part.textContent).join(" ").toLowerCase();
    item.hidden = !words.every((word) => text.includes(word));
  }
});
)js";

} // namespace ratchet::cli::comparing
