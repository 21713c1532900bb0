// Sorting and filtering for the tables, and the choice of a group. The page reads well without it.
// Text from the data only ever goes into textContent, never into markup.
"use strict";

function element(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function makeSortable(table) {
  const body = table.tBodies[0];
  const headers = [...table.tHead.rows[0].cells];
  const byText = new Intl.Collator("en", { numeric: true }).compare;
  const asNumber = (text) => (text === "∞" ? Infinity : Number(text.replaceAll(",", "")));

  headers.forEach((header, column) => {
    const numeric = header.classList.contains("number");
    const compare = numeric ? (a, b) => asNumber(a) - asNumber(b) || 0 : byText;
    const label = header.textContent;
    header.textContent = "";
    element("button", header, { textContent: label }).onclick = () => {
      const sign = header.ariaSort === "ascending" ? -1 : 1;
      headers.forEach((other) => other.removeAttribute("aria-sort"));
      header.ariaSort = sign > 0 ? "ascending" : "descending";
      const text = (row) => row.cells[column].textContent;
      // Empty cells come last either way.
      body.append(...[...body.rows].sort((a, b) => !text(a) - !text(b) || sign * compare(text(a), text(b))));
    };
  });
}

function makeFilterable(holder) {
  const rows = [...holder.querySelector("tbody").rows];
  if (rows.length < 2) return;
  const plain = (text) => text.normalize("NFD").replace(/[\p{M},]/gu, "").toLowerCase();
  const tools = document.createElement("div");
  const input = element("input", tools, { type: "search", placeholder: "Filter", ariaLabel: "Filter the rows" });
  const count = element("span", tools, { className: "note" });
  holder.prepend(tools);

  input.oninput = () => {
    const words = plain(input.value).split(/\s+/).filter(Boolean);
    for (const row of rows) {
      const text = plain([...row.cells].map((cell) => cell.textContent).join(" "));
      row.hidden = !words.every((word) => text.includes(word));
    }
    const matching = rows.filter((row) => !row.hidden).length;
    count.textContent = words.length ? `${matching} of the ${rows.length} rows listed` : "";
  };
}

function makeChooser(groups) {
  const label = Object.assign(document.createElement("label"), { className: "chooser", textContent: "Show the plan for" });
  const select = element("select", label);
  groups.forEach((group) => element("option", select, { textContent: group.dataset.name }));
  select.onchange = () => groups.forEach((group, i) => (group.hidden = i !== select.selectedIndex));
  select.onchange();
  groups[0].before(label);
}

document.querySelectorAll("table").forEach(makeSortable);
document.querySelectorAll(".table").forEach(makeFilterable);
const groups = [...document.querySelectorAll(".group")];
if (groups.length > 1) makeChooser(groups);
