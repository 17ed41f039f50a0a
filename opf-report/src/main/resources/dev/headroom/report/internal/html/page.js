"use strict";
// Sorts a table by the heading that is clicked. Cells without a value stay last.
const collator = new Intl.Collator("en", { numeric: true });
document.addEventListener("click", (event) => {
  const heading = event.target.closest("th");
  if (!heading) return;
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const numeric = heading.classList.contains("n");
  const body = heading.closest("table").tBodies[0];
  const rows = Array.from(body.rows, (row) => {
    const text = row.cells[heading.cellIndex].textContent;
    return { row, text, value: text === "unlimited" ? Infinity : parseFloat(text) };
  });
  rows.sort((a, b) =>
    numeric
      ? isNaN(a.value) - isNaN(b.value) || sign * ((a.value > b.value) - (a.value < b.value))
      : sign * collator.compare(a.text, b.text));
  const sorted = document.createDocumentFragment();
  body.textContent = "";
  for (const { row } of rows) sorted.append(row);
  body.append(sorted);
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
});
