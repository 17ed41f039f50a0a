// The buses and branches of a map, and helpers for the scripts that follow.
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

function element(parent, tag, text, attributes = {}) {
  const child = document.createElementNS(parent.namespaceURI, tag);
  child.textContent = text;
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  return parent.appendChild(child);
}

/** The buses, then the branches, as the class Gazetteer wrote them. */
function readItems(map, stretch) {
  return Array.from(map.querySelectorAll(".gazetteer")).flatMap((block) => {
    const [headings, ...rows] = block.textContent.split("\n").map((row) => row.split("\t"));
    return rows.map(([id, name, title, path, role, ...details]) => {
      const at = path.split(" ").map((value, k) => value * (k % 2 ? stretch : 1));
      const [before, after] = [2 * Math.floor((at.length / 2 - 1) / 2), 2 * Math.floor(at.length / 4)];
      const [x, y] = [0, 1].map((axis) => (at[before + axis] + at[after + axis]) / 2);
      return { id, name, title, path, role, details, headings, at, x, y, bus: at.length === 2 };
    });
  });
}

/** Tells each item the angles at which branches leave its place, so that its label can avoid them. */
function addWays(items) {
  const leaving = new Map();
  const at = (x, y) => leaving.get(x + " " + y) ?? leaving.set(x + " " + y, []).get(x + " " + y);
  for (const item of items) {
    item.ways = at(item.x, item.y);
    if (item.bus) continue;
    const [first, last] = [item.at.slice(0, 4), [...item.at.slice(-2), ...item.at.slice(-4, -2)]];
    for (const [x, y, toX, toY] of [first, last]) {
      if (x === toX && y === toY) continue;
      at(x, y).push(Math.atan2(toY - y, toX - x));
      item.ways.push(Math.atan2(y - item.y, x - item.x));
    }
  }
}

function distanceToBranch({ at }, x, y) {
  let least = Infinity;
  for (let k = 0; k + 3 < at.length; k += 2) {
    const [dx, dy, px, py] = [at[k + 2] - at[k], at[k + 3] - at[k + 1], x - at[k], y - at[k + 1]];
    const share = clamp((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0, 1);
    least = Math.min(least, Math.hypot(px - share * dx, py - share * dy));
  }
  return least;
}
