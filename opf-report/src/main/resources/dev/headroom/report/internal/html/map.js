// Zoom, pan, search and labels for each map. Names only ever become text nodes.
const PADDING = 26; // pixels round the whole network
const CLOSEST = 3; // pixels a unit: coordinates are whole units, so closer shows no more
const ROOMY = 70; // the pixels between buses at which a found one can be told from its neighbours
const MOST_LABELLED = 400; // with more buses in view, their names would hide the network
const MOST_FOUND = 8;
const SLACK = 5; // the pixels that a pointer may move in a click

const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

function element(parent, tag, text, attributes = {}) {
  const child = document.createElementNS(parent.namespaceURI, tag);
  child.textContent = text;
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  return parent.appendChild(child);
}

/** The buses, then the branches, as the class Gazetteer wrote them. */
function readItems(map) {
  return Array.from(map.querySelectorAll(".gazetteer")).flatMap((block) => {
    const [headings, ...rows] = block.textContent.split("\n").map((row) => row.split("\t"));
    return rows.map(([id, name, title, path, role, ...details]) => {
      const at = path.split(" ").map(Number);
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

/** The part of the picture that is in the frame: its centre, and its scale in pixels a unit. */
class View {
  constructor(frame, picture, spacing) {
    const { x, y, width, height } = picture.viewBox.baseVal;
    Object.assign(this, { frame, spacing, whole: { x, y, width, height }, x, y, zoom: 1 });
    this.measure();
  }

  /** Reading the frame's size makes the browser lay the page out, so it is read only on a change. */
  measure() {
    this.width = Math.max(2 * PADDING, this.frame.clientWidth);
    this.height = Math.max(2 * PADDING, this.frame.clientHeight);
    this.move(this.x, this.y, this.zoom);
  }

  /** Keeps the network in the frame, and never smaller than it. A zoom of 1 shows all. */
  move(x, y, zoom) {
    const { whole, width, height } = this;
    this.fit = Math.min((width - PADDING) / whole.width, (height - PADDING) / whole.height, 3 * ROOMY / this.spacing);
    this.zoom = clamp(zoom, 1, Math.max(1, CLOSEST / this.fit));
    this.scale = this.fit * this.zoom;
    const reach = this.zoom > 1 ? 0.5 : 0;
    this.x = clamp(x, whole.x + (0.5 - reach) * whole.width, whole.x + (0.5 + reach) * whole.width);
    this.y = clamp(y, whole.y + (0.5 - reach) * whole.height, whole.y + (0.5 + reach) * whole.height);
    this.left = this.x - width / 2 / this.scale;
    this.top = this.y - height / 2 / this.scale;
  }

  pan(dx, dy) { this.move(this.x - dx / this.scale, this.y - dy / this.scale, this.zoom); }

  /** Zooms so that what is under this pixel stays there. */
  zoomAt(factor, px = this.width / 2, py = this.height / 2) {
    const [x, y] = this.toUnits(px, py);
    this.move(this.x, this.y, this.zoom * factor);
    const [nowX, nowY] = this.toPixels(x, y);
    this.pan(px - nowX, py - nowY);
  }

  toUnits(px, py) { return [this.left + px / this.scale, this.top + py / this.scale]; }
  toPixels(x, y) { return [(x - this.left) * this.scale, (y - this.top) * this.scale]; }
}

/** Writes labels where they cover no other. */
class Labels {
  constructor(svg, view) {
    Object.assign(this, { svg, view, taken: [], width: view.width, height: view.height });
    svg.replaceChildren();
  }

  inView(item) {
    const [x, y] = this.view.toPixels(item.x, item.y);
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /** Keeps labels off a place. */
  reserve(item, radius) {
    const [x, y] = this.view.toPixels(item.x, item.y);
    this.taken.push([x - radius, y - radius, x + radius, y + radius]);
  }

  /** A free box beside a place, over the least of its branches and of some other places; or undefined. */
  findRoom(item, width, height, gap, others, mostCovered) {
    const [x, y] = this.view.toPixels(item.x, item.y);
    const centred = clamp(x - width / 2, 2, this.width - width - 2);
    const busy = item.ways.flatMap((way) => [4, 12, 20].map((out) => [x + (gap + out) * Math.cos(way), y + (gap + out) * Math.sin(way)])).concat(others);
    const covers = ([a, b, c, d]) => busy.filter(([px, py]) => px > a && px < c && py > b && py < d).length;
    const [room] = [[centred, y - gap - height], [centred, y + gap], [x + gap, y - height / 2], [x - gap - width, y - height / 2],
      [x + gap / 2, y - gap / 2 - height], [x - gap / 2 - width, y - gap / 2 - height]]
      .map(([left, top]) => [left, top, left + width, top + height])
      .filter(([a, b, c, d]) => a >= 0 && b >= 0 && c <= this.width && d <= this.height
        && !this.taken.some(([e, f, g, h]) => a < g && e < c && b < h && f < d))
      .map((box) => ({ box, covered: covers(box) }))
      .filter(({ covered }) => covered <= mostCovered)
      .sort((one, other) => one.covered - other.covered);
    if (room) this.taken.push(room.box);
    return room?.box;
  }

  name(item) {
    const roomy = this.view.spacing * this.view.scale >= ROOMY;
    const whole = item.name || item.id;
    const text = whole.length > 26 ? whole.slice(0, 25) + "…" : whole;
    const box = this.findRoom(item, 6.6 * text.length + 6, 14, 7, [], roomy ? Infinity : 1);
    if (box) element(this.svg, "text", text, { x: (box[0] + box[2]) / 2, y: box[3] - 3, class: "label" });
  }

  callout(item, text, kind, buses) {
    const [cx, cy] = this.view.toPixels(item.x, item.y);
    const group = element(this.svg, "g", "", { class: kind });
    element(group, "circle", "", { cx, cy, r: 13 });
    const plate = element(group, "rect", "", { rx: 4, height: 22 });
    const words = element(group, "text", text);
    const width = words.getComputedTextLength() + 14;
    const box = this.findRoom(item, width, 22, 16, buses.map((bus) => this.view.toPixels(bus.x, bus.y)), Infinity);
    if (!box) return [plate, words].forEach((part) => part.remove());
    for (const [name, value] of Object.entries({ x: box[0], y: box[1], width })) plate.setAttribute(name, value);
    words.setAttribute("x", box[0] + width / 2);
    words.setAttribute("y", box[1] + 15.5);
  }
}

class NetworkMap {
  constructor(map) {
    this.part = (name) => map.querySelector("." + name);
    this.map = map;
    this.frame = this.part("frame");
    this.items = readItems(map);
    addWays(this.items);
    this.buses = this.items.filter((item) => item.bus);
    this.spacing = Number(map.dataset.spacing);
    map.classList.add("live");
    this.view = new View(this.frame, this.part("network"), this.spacing);
    this.listenToPointers();
    this.listenToWheel();
    this.listenToKeys();
    this.listenToButtons();
    this.listenToSearch();
    const refit = () => { this.view.measure(); this.draw(); };
    new ResizeObserver(refit).observe(this.frame);
    matchMedia("print").addEventListener("change", refit);
    refit();
  }

  draw() {
    const { view } = this;
    const box = [view.left, view.top, view.width / view.scale, view.height / view.scale];
    this.part("network").setAttribute("viewBox", box.join(" "));
    this.frame.style.setProperty("--spacing", this.spacing * view.scale + "px");
    this.frame.classList.toggle("zoomed", view.zoom > 1);
    this.drawLabels();
    this.drawRuler();
  }

  drawLabels() {
    const labels = new Labels(this.part("labels"), this.view);
    const pointedOut = Array.from(this.map.querySelectorAll(".shown .worst button"))
      .filter((button, rank) => rank === 0 || button.className === "alarm")
      .map((button) => [this.items[button.value], button.textContent, button.className])
      .filter(([item]) => labels.inView(item));
    // Where the worst lie together, one ring stands for them.
    const apart = pointedOut.filter(([item], rank) => pointedOut.slice(0, rank)
      .every(([other]) => Math.hypot(item.x - other.x, item.y - other.y) * this.view.scale > 40));
    apart.forEach(([item]) => labels.reserve(item, 13));
    const visible = this.buses.filter((bus) => labels.inView(bus));
    apart.forEach((mark) => labels.callout(...mark, visible));
    const readable = visible.length <= MOST_LABELLED && this.spacing * this.view.scale > 28;
    if (readable) visible.forEach((bus) => labels.reserve(bus, 4));
    const sources = visible.filter((bus) => bus.role === "source");
    if (readable || sources.length <= 4) sources.forEach((bus) => labels.name(bus));
    if (readable) visible.filter((bus) => bus.role !== "source").forEach((bus) => labels.name(bus));
  }

  drawRuler() {
    const perPixel = this.map.dataset.metres / this.view.scale;
    if (!perPixel) return;
    const decade = 10 ** Math.floor(Math.log10(110 * perPixel));
    const metres = decade * [5, 2, 1].find((digit) => digit * decade <= 110 * perPixel);
    this.part("ruler").textContent = metres >= 1000 ? metres / 1000 + " km" : +metres.toPrecision(1) + " m";
    this.part("ruler").style.width = metres / perPixel + "px";
  }

  /** What is under a pixel. A transformer's ring comes before a bus, and a bus before a line. */
  itemAt(px, py, reach) {
    const [x, y] = this.view.toUnits(px, py);
    const [dot, hoop] = [clamp(this.spacing * this.view.scale / 4, 1, 7), parseFloat(getComputedStyle(this.part("cores")).strokeWidth) / 2 + 3];
    let [nearest, least] = [undefined, reach];
    for (const item of this.items) {
      const ring = item.role === "transformer" ? Math.hypot(item.x - x, item.y - y) * this.view.scale - hoop : Infinity;
      const distance = item.bus
        ? Math.hypot(item.x - x, item.y - y) * this.view.scale - dot
        : Math.min(ring, distanceToBranch(item, x, y) * this.view.scale);
      if (distance < least) [nearest, least] = [item, distance];
    }
    return nearest;
  }

  /** Lights an element up, and shows its figures. */
  describe(item) {
    if (item === this.described) return;
    this.described = item;
    const card = this.part("card");
    card.replaceChildren();
    this.part("chosen").setAttribute("d", item ? `M${item.path}h.1` : "");
    if (!item) return;
    const said = item.title.toLowerCase().includes(item.role);
    element(card, "strong", item.title + (said ? "" : ", " + item.role));
    const list = element(card, "dl", "");
    item.details.forEach((text, k) => {
      if (!text) return;
      element(list, "dt", item.headings[k + 1]);
      element(list, "dd", text);
    });
    card.classList.toggle("aside", this.view.toPixels(item.x, item.y)[0] < 0.4 * this.view.width);
  }

  goTo(item) {
    const { view } = this;
    const size = Math.hypot(item.at[0] - item.at.at(-2), item.at[1] - item.at.at(-1));
    const scale = Math.min(Math.max(view.scale, ROOMY / this.spacing), 0.6 * Math.min(view.width, view.height) / size);
    view.move(item.x, item.y, scale / view.fit);
    this.described = undefined;
    this.describe(this.chosen = item);
    this.draw();
  }

  pixelOf(event) {
    const { left, top } = this.part("network").getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** One pointer drags and two pinch. A click chooses, and a mouse at rest points. */
  listenToPointers() {
    const { frame, view } = this;
    const down = new Map();
    let travelled = 0;
    const grip = () => {
      const [a, b = a] = down.values();
      return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, Math.hypot(a[0] - b[0], a[1] - b[1])];
    };
    frame.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      travelled = down.size === 0 ? 0 : Infinity;
      down.set(event.pointerId, this.pixelOf(event));
      frame.setPointerCapture(event.pointerId);
    });
    frame.addEventListener("pointermove", (event) => {
      if (!down.has(event.pointerId)) return this.describe(this.itemAt(...this.pixelOf(event), 6) ?? this.chosen);
      const [x, y, spread] = grip();
      down.set(event.pointerId, this.pixelOf(event));
      const [toX, toY, toSpread] = grip();
      travelled += Math.hypot(toX - x, toY - y);
      if (spread > 0) view.zoomAt(toSpread / spread, x, y);
      view.pan(toX - x, toY - y);
      this.draw();
    });
    frame.addEventListener("pointerup", (event) => {
      if (down.delete(event.pointerId) && travelled < SLACK) {
        this.describe(this.chosen = this.itemAt(...this.pixelOf(event), event.pointerType === "touch" ? 18 : 6));
      }
    });
    frame.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
    frame.addEventListener("pointerleave", () => this.describe(this.chosen));
    frame.addEventListener("dblclick", (event) => { view.zoomAt(2, ...this.pixelOf(event)); this.draw(); });
  }

  /** The wheel zooms, unless the page is on its way past the map or there is no more to show. */
  listenToWheel() {
    let scrolled = -Infinity;
    this.frame.addEventListener("wheel", (event) => {
      const passing = event.timeStamp - scrolled < 400 || (event.deltaY > 0 && this.view.zoom === 1);
      if (passing && !event.ctrlKey) return;
      event.preventDefault();
      event.stopPropagation();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      this.view.zoomAt(Math.exp(-clamp(pixels, -200, 200) / 300), ...this.pixelOf(event));
      this.draw();
    }, { passive: false });
    document.addEventListener("wheel", (event) => { scrolled = event.timeStamp; });
  }

  listenToKeys() {
    const { view } = this;
    const actions = {
      ArrowLeft: () => view.pan(80, 0),
      ArrowRight: () => view.pan(-80, 0),
      ArrowUp: () => view.pan(0, 80),
      ArrowDown: () => view.pan(0, -80),
      "+": () => view.zoomAt(1.5),
      "=": () => view.zoomAt(1.5),
      "-": () => view.zoomAt(1 / 1.5),
      0: () => view.zoomAt(0),
      Enter: () => this.describe(this.chosen = this.itemAt(view.width / 2, view.height / 2, Infinity)),
      Escape: () => this.describe(this.chosen = undefined),
    };
    this.frame.addEventListener("keydown", (event) => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
      this.draw();
    });
  }

  listenToButtons() {
    this.map.addEventListener("click", (event) => {
      const button = event.target.closest("button");
      if (!button) return;
      if (button.closest(".zoom")) {
        this.view.zoomAt({ in: 2, out: 0.5, all: 0 }[button.value]);
      } else if (button.closest(".choice")) {
        for (const other of button.parentElement.children) other.setAttribute("aria-pressed", other === button);
        for (const layer of this.map.querySelectorAll(".layer")) layer.classList.toggle("shown", layer.dataset.layer === button.value);
      } else {
        this.part("found").replaceChildren();
        this.goTo(this.items[button.value]);
        this.frame.focus({ preventScroll: true });
        this.frame.scrollIntoView({ block: "nearest" });
      }
      this.draw();
    });
  }

  /** An id comes first, as everywhere; then a whole name, a beginning, and any part. */
  find(query) {
    const tests = [
      (item) => item.id.toLowerCase() === query,
      (item) => item.name.toLowerCase() === query,
      (item) => item.name.toLowerCase().startsWith(query) || item.id.toLowerCase().startsWith(query),
      (item) => item.title.toLowerCase().includes(query),
    ];
    return [...new Set(tests.flatMap((test) => this.items.filter(test)))];
  }

  listenToSearch() {
    const [search, found] = [this.part("search"), this.part("found")];
    const input = search.querySelector("input");
    input.addEventListener("input", () => {
      const query = input.value.trim().toLowerCase();
      found.replaceChildren();
      if (!query) return;
      const matches = this.find(query);
      for (const item of matches.slice(0, MOST_FOUND)) element(found, "button", item.title, { value: this.items.indexOf(item) });
      if (matches.length === 0) element(found, "p", "Nothing on the map has that name.");
      if (matches.length > MOST_FOUND) element(found, "p", `and ${matches.length - MOST_FOUND} more`);
    });
    search.addEventListener("keydown", (event) => {
      const stops = [input, ...found.querySelectorAll("button")];
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) stops[clamp(stops.indexOf(event.target) + step, 0, stops.length - 1)].focus();
      else if (event.key === "Enter" && event.target === input) stops[1]?.click();
      else if (event.key === "Escape") found.replaceChildren();
      else return;
      event.preventDefault();
    });
    document.addEventListener("pointerdown", (event) => search.contains(event.target) || found.replaceChildren());
  }
}

for (const map of document.querySelectorAll(".map")) new NetworkMap(map);
