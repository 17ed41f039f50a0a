// What part of a map is in view, and the labels on it.
const PADDING = 26; // pixels round the whole network
const CLOSEST = 3; // pixels a unit: coordinates are whole units, so closer shows no more
const ROOMY = 70; // the pixels between buses at which a found one can be told from its neighbours

/** The part of the picture that is in the frame: its centre, and its scale in pixels a unit. */
class View {
  constructor(frame, { x, y, width, height }, spacing) {
    Object.assign(this, { frame, spacing, whole: { x, y, width, height }, x: x + width / 2, y: y + height / 2, zoom: 1 });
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
    this.x = clamp(x, whole.x, whole.x + whole.width);
    this.y = clamp(y, whole.y, whole.y + whole.height);
    this.left = this.x - width / 2 / this.scale;
    this.top = this.y - height / 2 / this.scale;
  }

  pan(dx, dy) { this.move(this.x - dx / this.scale, this.y - dy / this.scale, this.zoom); }

  /** Zooms so that what is under this pixel stays there. Zooming right out centres the network. */
  zoomAt(factor, px = this.width / 2, py = this.height / 2) {
    const { whole } = this;
    if (this.zoom * factor <= 1) return this.move(whole.x + whole.width / 2, whole.y + whole.height / 2, 1);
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
