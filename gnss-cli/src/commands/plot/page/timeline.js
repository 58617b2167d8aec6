// Height, speed, satellites, message rates and damage, over one axis.

const [LEFT, RIGHT, HEADING, AXIS] = [54, 18, 28, 26];
const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200].map((s) => s * 1000);
const DAY = 86400000;

class Timeline extends Surface {
  constructor(page) {
    super("timeline", "time", page);
    const { fixes, summary, heights } = page;
    Object.assign(this, { fixes, summary, isUtc: keepsUtc(fixes, summary) });
    this.rows = [
      ...(fixes.count ? [
        { title: "Height", unit: heights.unit, values: heights.values, weight: 1.2, least: 0.01 },
        { title: "Speed", unit: "m/s", values: fixes.speed, weight: 1.2, least: 0.01, fromZero: true },
        { title: "Satellites", unit: "in use", values: fixes.satellites, weight: 0.9, least: 1, fromZero: true, steps: true },
      ] : []),
      { title: "Messages", unit: summary.timed ? "a second" : "in 1,000 bytes", isRate: true, layers: page.rates, weight: 1.2, least: 1e-6 },
      { title: "Damage", unit: "bytes not decoded", layers: [{ bins: summary.damage.bins }], weight: 0.75, least: 1 },
    ];
  }

  get span() { return this.page.window[1] - this.page.window[0]; }
  get plotWidth() { return this.width - LEFT - RIGHT; }

  // A function from the axis to pixels.
  get toPixel() {
    const from = this.page.window[0], factor = this.plotWidth / this.span;
    return (x) => LEFT + (x - from) * factor;
  }

  fromPixel(pixel) { return this.page.window[0] + ((pixel - LEFT) / this.plotWidth) * this.span; }
  fit() { this.page.show(0, Infinity); }
  pan(dx) { this.page.show(this.fromPixel(LEFT - dx), this.span); }

  zoom(factor, pixel) {
    const x = this.fromPixel(pixel), span = Math.max(this.span / factor, Math.min(this.span, 50));
    this.page.show(x - ((x - this.page.window[0]) * span) / this.span, span);
  }

  hover(pixel, y, event) {
    if (pixel < LEFT || pixel > LEFT + this.plotWidth) return this.page.point(null);
    const x = this.fromPixel(pixel), row = this.rows.find((row) => y < row.bottom) ?? this.rows.at(-1);
    const fix = fixNear(this.fixes, x), isNear = fix >= 0 && Math.abs(this.toPixel(this.fixes.x[fix]) - pixel) < 30;
    if (!row.layers && isNear) return this.page.point({ x: this.fixes.x[fix], fix }, event);
    const { merged, width } = this.bars(), first = Math.floor(x / width) * merged;
    const counts = (row.layers ?? []).map((layer) => [layer, this.barValue(row, layer, first, merged)]).filter(([, value]) => value);
    const lines = counts.map(([{ name, colour }, value]) => (name ? [swatch(colour, name), `${number(value, 2)} ${row.unit}`] : ["Bytes not decoded", number(value)]));
    this.page.point({ x, fix: isNear ? fix : -1, lines }, event);
  }

  // Bins are merged into bars at least three pixels wide.
  bars() {
    const merged = Math.ceil((3 * this.span) / this.plotWidth / this.summary.bin), width = merged * this.summary.bin;
    const [first, last] = this.page.window.map((x) => Math.floor(x / width));
    return { merged, width, starts: Array.from({ length: last - first + 1 }, (_, i) => (first + i) * merged) };
  }

  barValue(row, { bins }, first, merged) {
    const { bin, end } = this.summary, sum = bins.slice(first, first + merged).reduce((a, b) => a + b, 0);
    const covered = clamp(Math.floor(end / bin) + 1 - first, 1, merged) * bin;
    return row.isRate ? (sum * 1000) / covered : sum;
  }

  paint(pen) {
    const weights = this.rows.reduce((sum, row) => sum + row.weight, 0), ticks = this.ticks(), toPixel = this.toPixel;
    let y = -6;
    for (const row of this.rows) {
      row.top = y + HEADING;
      row.bottom = y += ((this.height - AXIS + 6) * row.weight) / weights;
      const titleWidth = label(pen, row.title, LEFT, row.top - 12, { colour: "ink", weight: 600 });
      label(pen, row.unit, LEFT + titleWidth + 6, row.top - 12);
      for (const [x] of ticks) line(pen, theme("grid"), toPixel(x), row.top, toPixel(x), row.bottom);
      const painted = row.layers ? this.paintBars(pen, row) : this.paintSeries(pen, row);
      if (!painted) label(pen, row.layers ? "None" : "Not reported", LEFT + this.plotWidth / 2, (row.top + row.bottom) / 2, { align: "center" });
      line(pen, theme("border"), LEFT, row.bottom, LEFT + this.plotWidth, row.bottom);
    }
    label(pen, this.isUtc ? "UTC" : this.summary.timed ? "time" : "byte", 14, y + 14, { weight: 600 });
    for (const [x, text] of ticks) {
      if (toPixel(x) > LEFT + 12 && toPixel(x) < this.width - 28) label(pen, text, toPixel(x), y + 14, { align: "center" });
    }
  }

  ticks() {
    const { fixes } = this, [from, to] = this.page.window, least = (this.span * 78) / this.plotWidth;
    if (!this.summary.timed) return multiples(roundStep(Math.max(least, 1)), from, to).map((x) => [x, number(x)]);
    const step = least < 500 ? roundStep(Math.max(least, 1)) : (TIME_STEPS.find((step) => step >= least) ?? roundStep(least / DAY) * DAY);
    const digits = digitsOf(step / 1000);
    if (!this.isUtc) return multiples(step, from, to).map((x) => [x, duration(x, digits)]);
    // The two clocks may part by a second where the receiver changes, so each tick goes by the fix nearest to it.
    const lead = (x) => ((i) => fixes.time[i] - fixes.x[i])(fixNear(fixes, x));
    return multiples(step, from + lead(from), to + lead(to)).map((time) => {
      const text = step >= 60000 && time % DAY === 0 ? utc(time).slice(0, 10) : utc(time).slice(11, step >= 60000 ? 16 : digits ? 20 + digits : 19);
      return [time - lead(time - lead(time - lead(from))), text];
    });
  }

  // Draws a row's scale to hold `low` to `high`, clips to the row until `pen.restore()`, and sets `row.toY`.
  beginRow(pen, row, low, high) {
    const step = roundStep(Math.max(((high - low) * 22) / (row.bottom - row.top), row.least));
    const floor = row.fromZero || row.layers ? 0 : low - Math.max((high - low) * 0.08, high > low ? 0 : step);
    const ceiling = high + Math.max((high - low) * 0.08, high > low ? 0 : step);
    row.toY = (value) => row.bottom - ((value - floor) / (ceiling - floor)) * (row.bottom - row.top);
    for (const value of multiples(step, floor, ceiling)) {
      line(pen, theme("grid"), LEFT, row.toY(value), LEFT + this.plotWidth, row.toY(value));
      label(pen, number(value, digitsOf(step)), LEFT - 7, row.toY(value), { align: "right" });
    }
    pen.save();
    pen.beginPath();
    pen.rect(LEFT - 1, row.top - 4, this.plotWidth + 5, row.bottom - row.top + 8);
    pen.clip();
  }

  paintSeries(pen, row) {
    const tracks = between(this.fixes, ...this.page.window, 1), toPixel = this.toPixel;
    const shown = tracks.filter(({ start, end }) => start < end && this.fixes.x[end - 1] >= this.page.window[0] && this.fixes.x[start] <= this.page.window[1]);
    const [low, high] = extent(row.values, shown);
    row.toY = null;
    if (low > high) return false;
    this.beginRow(pen, row, row.fromZero ? 0 : low, high);
    for (const track of shown) {
      for (const points of this.outlines(row, track, toPixel)) {
        const path = new Path2D();
        for (const [x, y] of points) path.lineTo(x, y);
        path.lineTo(points.at(-1)[0] + 0.01, points.at(-1)[1]);
        const lineWidth = points.length === 1 ? 6 : points.length > this.plotWidth ? 1 : 1.7;
        Object.assign(pen, { strokeStyle: track.colour, fillStyle: `${track.colour}1c`, lineWidth });
        pen.stroke(path);
        path.lineTo(points.at(-1)[0], row.bottom);
        path.lineTo(points[0][0], row.bottom);
        if (points.length <= this.plotWidth && shown.length <= 2 * PALETTE.length) pen.fill(path);
      }
    }
    pen.restore();
    return true;
  }

  // A track's unbroken stretches, each with no more than the least and greatest value of a column of pixels.
  outlines({ values, toY, steps }, { start, end }, toPixel) {
    const { x, segment } = this.fixes, outlines = [], pixel = this.span / this.plotWidth;
    for (let i = start, last = -1; i < end; ) {
      if (Number.isNaN(values[i])) { i++; continue; }
      if (last < 0 || (segment[i] !== segment[last] && x[i] - x[last] > pixel)) outlines.push([]);
      let low = i, high = i;
      for (const stop = x[i] + pixel; i < end && x[i] < stop; i++) {
        if (values[i] < values[low]) low = i;
        if (values[i] > values[high]) high = i;
        if (!Number.isNaN(values[i])) last = i;
      }
      const points = outlines.at(-1);
      if (steps && points.length) points.push([toPixel(x[Math.min(low, high)]), points.at(-1)[1]]);
      for (const j of low === high ? [low] : [Math.min(low, high), Math.max(low, high)]) points.push([toPixel(x[j]), toY(values[j])]);
    }
    return outlines;
  }

  paintBars(pen, row) {
    const { merged, width, starts } = this.bars(), toPixel = this.toPixel;
    const stacks = starts.map((first) => row.layers.map((layer) => this.barValue(row, layer, first, merged)));
    const highest = Math.max(...stacks.map((stack) => stack.reduce((a, b) => a + b, 0)));
    if (!highest) return false;
    this.beginRow(pen, row, 0, highest);
    const bad = theme("bad"), gap = toPixel(width) - toPixel(0) > 8 ? 1 : 0;
    stacks.forEach((stack, i) => {
      const [left, right] = [0, width].map((more) => Math.round(toPixel(starts[i] * this.summary.bin + more)));
      let sum = 0;
      stack.forEach((value, layer) => {
        const bottom = row.toY(sum), top = row.toY((sum += value)), { colour } = row.layers[layer];
        pen.fillStyle = colour ?? bad;
        // The least damage must show beside the worst.
        if (value) pen.fillRect(left, bottom, right - left - gap, Math.min(top - bottom, colour ? 0 : -2));
      });
    });
    pen.restore();
    return true;
  }

  paintCursor(pen, { x, fix }) {
    const pixel = this.toPixel(x);
    if (pixel < LEFT - 1 || pixel > LEFT + this.plotWidth + 1) return;
    for (const row of this.rows) {
      line(pen, theme("muted"), pixel, row.top, pixel, row.bottom);
      if (fix >= 0 && row.values && row.toY) dot(pen, this.toPixel(this.fixes.x[fix]), row.toY(row.values[fix]), 4, theme("ink"));
    }
  }
}

// Whether UTC can label the axis: not if a fix lacks it, or recordings from different times are joined.
function keepsUtc(fixes, summary) {
  if (!summary.timed || !fixes.count || fixes.time.some(Number.isNaN)) return false;
  const [low, high] = extent(fixes.time.map((time, i) => time - fixes.x[i]), fixes.tracks);
  return high - low <= Math.min(2000 + summary.end / 20, 60000);
}
