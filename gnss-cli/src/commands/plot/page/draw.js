// What the map and the timeline share: colours, numbers as text, and a canvas that zooms.

const PALETTE = ["#2f6fed", "#f08c1a", "#12a37f", "#a557e0", "#e0508c", "#1aa9cf", "#a08a1c", "#7a5c48"];
const OTHER_COLOUR = "#98a2b3";
const RAMP = [[74, 58, 201], [38, 132, 232], [22, 181, 160], [150, 200, 50], [247, 176, 26], [235, 84, 48]];

const byId = (id) => document.getElementById(id);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const paletteColour = (index) => PALETTE[index % PALETTE.length];
const theme = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);
const number = (value, digits = 0) => (value + 0).toLocaleString("en-US", { maximumFractionDigits: digits });
const metres = (value) => (value >= 1000 ? `${number(value / 1000, 2)} km` : `${number(value, value < 1 ? 3 : 0)} m`);
const utc = (time) => new Date(time).toISOString().slice(0, -1).replace("T", " ");

function rampColour(share) {
  const place = share * (RAMP.length - 1), below = Math.min(Math.floor(place), RAMP.length - 2);
  return `rgb(${RAMP[below].map((part, i) => Math.round(part + (RAMP[below + 1][i] - part) * (place - below)))})`;
}

function duration(milliseconds, digits = 0) {
  const seconds = Math.round(milliseconds / 10 ** (3 - digits)) / 10 ** digits;
  const [days, hours, minutes] = [seconds / 86400, (seconds / 3600) % 24, (seconds / 60) % 60].map(Math.floor);
  const rest = (seconds % 60).toFixed(digits).padStart(digits ? digits + 3 : 2, "0");
  const clock = days || hours ? `${hours}:${String(minutes).padStart(2, "0")}:${rest}` : `${minutes}:${rest}`;
  return days ? `${days} d ${clock}` : clock;
}

// The least of 1, 2, 5, 10, 20... that is at least `least`.
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least);
}

const digitsOf = (step) => clamp(-Math.floor(Math.log10(step) + 1e-9), 0, 12);

function multiples(step, from, to) {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: clamp(Math.floor(to / step + 1e-9) - first + 1, 0, 100) }, (_, i) => (first + i) * step);
}

// Strings among `children` become text, never markup.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function swatch(colour, label) {
  const square = element("span", { className: "swatch" });
  square.style.background = colour;
  return element("span", {}, square, label);
}

function line(pen, colour, x1, y1, x2, y2) {
  pen.strokeStyle = colour;
  pen.lineWidth = 1;
  pen.beginPath();
  pen.moveTo(Math.floor(x1) + 0.5, Math.floor(y1) + 0.5);
  pen.lineTo(Math.floor(x2) + 0.5, Math.floor(y2) + 0.5);
  pen.stroke();
}

function label(pen, text, x, y, { align = "left", colour = "muted", weight = 400 } = {}) {
  pen.font = `${weight} 11px ${getComputedStyle(document.body).fontFamily}`;
  Object.assign(pen, { textAlign: align, textBaseline: "middle", fillStyle: theme(colour) });
  pen.fillText(text, x, y);
  return pen.measureText(text).width;
}

function dot(pen, x, y, radius, fill, ring = theme("card")) {
  Object.assign(pen, { fillStyle: fill, strokeStyle: ring, lineWidth: 2 });
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}

// Two canvases, so that moving the pointer repaints only the top one.
// A subclass has paint(pen), paintCursor(pen), fit(), zoom(factor, x, y), pan(dx, dy) and hover(x, y, event).
class Surface {
  constructor(id, buttons, page) {
    const [base, top] = (this.canvases = [element("canvas"), element("canvas")]);
    Object.assign(this, { page, box: byId(id), stale: new Set() });
    this.box.append(base, top);
    const act = (action) => (event) => {
      event.preventDefault();
      action(event);
      page.point(null);
      this.redraw();
    };
    const wheelFactor = (event) => Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -300, 300) / 400);
    top.addEventListener("wheel", act((event) => this.zoom(wheelFactor(event), event.offsetX, event.offsetY)), { passive: false });
    top.ondblclick = byId(`${buttons}-fit`).onclick = act(() => this.fit());
    byId(`${buttons}-in`).onclick = act(() => this.zoom(2, this.width / 2, this.height / 2));
    byId(`${buttons}-out`).onclick = act(() => this.zoom(0.5, this.width / 2, this.height / 2));

    let held = null;
    const drag = act((event) => {
      this.pan(event.clientX - held.clientX, event.clientY - held.clientY);
      held = event;
    });
    top.onpointerdown = (event) => {
      held = event;
      top.setPointerCapture(event.pointerId);
      this.hover(event.offsetX, event.offsetY, event);
    };
    top.onpointerup = top.onpointercancel = () => (held = null);
    top.onpointermove = (event) => (held?.pointerId === event.pointerId ? drag(event) : this.hover(event.offsetX, event.offsetY, event));
    top.onpointerleave = () => page.point(null);
    // At once, or the old picture would show stretched for a frame.
    new ResizeObserver(() => {
      this.redraw();
      this.repaint();
    }).observe(this.box);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
  }

  get width() { return this.box.clientWidth; }
  get height() { return this.box.clientHeight; }

  // Repaints at the next frame, however often it is called.
  redraw(layers = [0, 1]) {
    if (!this.stale.size) requestAnimationFrame(() => this.repaint());
    for (const layer of layers) this.stale.add(layer);
  }

  repaint() {
    const { width, height, stale } = this;
    this.stale = new Set();
    this.canvases.forEach((canvas, layer) => {
      if (!stale.has(layer) || !width || !height) return;
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
      const pen = canvas.getContext("2d");
      pen.scale(canvas.width / width, canvas.height / height);
      pen.lineCap = pen.lineJoin = "round";
      if (layer === 0) this.paint(pen);
      else if (this.page.cursor) this.paintCursor(pen, this.page.cursor);
    });
  }
}
