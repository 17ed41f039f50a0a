// Zoom, pan, search and labels for each map. Names only ever become text nodes.
const MOST_LABELLED = 400; // with more buses in view, their names would hide the network
const MOST_FOUND = 8;
const SLACK = 5; // the pixels that a pointer may move in a click

class NetworkMap {
  constructor(map) {
    this.part = (name) => map.querySelector("." + name);
    this.map = map;
    this.frame = this.part("frame");
    const { x, y, width, height } = this.part("network").viewBox.baseVal;
    // A flat schematic is drawn taller in a narrow frame, where its rows would run together.
    const room = (this.frame.clientHeight / this.frame.clientWidth) * (width / height) || 1;
    this.stretch = map.dataset.schematic === "true" ? clamp(0.7 * room, 1, 4) : 1;
    this.part("network").setAttribute("preserveAspectRatio", "none");
    this.items = readItems(map, this.stretch);
    addWays(this.items);
    this.buses = this.items.filter((item) => item.bus);
    this.spacing = Number(map.dataset.spacing);
    map.classList.add("live");
    this.view = new View(this.frame, { x, y: y * this.stretch, width, height: height * this.stretch }, this.spacing);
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
    const box = [view.left, view.top / this.stretch, view.width / view.scale, view.height / view.scale / this.stretch];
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
      // Until the map is zoomed, a finger on it scrolls the page.
      if (view.zoom > 1 || event.pointerType !== "touch") view.pan(toX - x, toY - y);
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
