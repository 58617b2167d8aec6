// The track, on a Mercator grid.

const MAX_STROKES = 12000;
const SHADES = 24;

class TrackMap extends Surface {
  constructor(page) {
    super("map", "map", page);
    this.fixes = page.fixes;
    const colourings = [
      ["Speed", this.ramp(this.fixes.speed, "m/s")],
      ["Height", this.ramp(page.heights.values, "m")],
      ["Fix", this.byQuality(page.summary.qualities)],
      ["Track", { legend: [] }],
    ].filter(([, colouring]) => colouring);
    const buttons = colourings.map(([name, colouring]) => {
      const button = element("button", {}, name);
      button.onclick = () => {
        for (const other of buttons) other.setAttribute("aria-pressed", other === button);
        byId("map-legend").replaceChildren(...colouring.legend);
        this.colourOf = colouring.colourOf;
        this.redraw();
      };
      return button;
    });
    byId("colourings").append(...buttons);
    buttons[0].click();
    this.fit();
  }

  ramp(values, unit) {
    const [low, high] = extent(values, this.fixes.tracks);
    if (low > high) return null;
    const shades = Array.from({ length: SHADES + 1 }, (_, i) => rampColour(i / SHADES));
    const bar = element("span", { className: "ramp" });
    bar.style.background = `linear-gradient(to right, ${shades})`;
    const colourOf = (i) => shades[Math.round(((values[i] - low) / (high - low || 1)) * SHADES)] ?? OTHER_COLOUR;
    const digits = high - low < 1 ? 3 : 1;
    return { colourOf, legend: [number(low, digits), bar, `${number(high, digits)} ${unit}`] };
  }

  byQuality(names) {
    const colourOf = (i) => (Number.isNaN(this.fixes.quality[i]) ? OTHER_COLOUR : paletteColour(this.fixes.quality[i]));
    return names.length && { colourOf, legend: names.map((name, i) => swatch(paletteColour(i), name)) };
  }

  fit(tracks = this.fixes.tracks) {
    const [west, east] = extent(this.fixes.east, tracks), [south, north] = extent(this.fixes.north, tracks);
    const least = west === east && south === north ? 2e-3 : 1e-6;
    this.centre = [(west + east) / 2, (south + north) / 2];
    this.scale = 0.84 * Math.min(this.width / Math.max(east - west, least), this.height / Math.max(north - south, least));
  }

  zoom(factor, x, y) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    this.pan(-dx, -dy);
    this.scale = clamp(this.scale * factor, 0.3, 5e9);
    this.pan(dx, dy);
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  // The map coordinates of the top left corner.
  get corner() {
    return [this.centre[0] - this.width / 2 / this.scale, this.centre[1] + this.height / 2 / this.scale];
  }

  place(i) {
    const [left, top] = this.corner;
    return [(this.fixes.east[i] - left) * this.scale, (top - this.fixes.north[i]) * this.scale];
  }

  hover(x, y, event) {
    const { east, north, count } = this.fixes, [left, top] = this.corner;
    const atEast = left + x / this.scale, atNorth = top - y / this.scale;
    let best = -1, least = (24 / this.scale) ** 2;
    for (let i = 0; i < count; i++) {
      const distance = (east[i] - atEast) ** 2 + (north[i] - atNorth) ** 2;
      if (distance < least) [best, least] = [i, distance];
    }
    this.page.point(best < 0 ? null : { x: this.fixes.x[best], fix: best }, event);
  }

  paint(pen) {
    this.paintGrid(pen);
    const { fixes } = this, shown = between(fixes, ...this.page.window);
    if (shown.some(({ start, end }, i) => end - start < fixes.tracks[i].end - fixes.tracks[i].start)) {
      const faded = theme("faded");
      this.paintTracks(pen, fixes.tracks, () => faded);
    }
    this.paintTracks(pen, shown, this.colourOf);
    for (const { start, end, colour } of fixes.tracks.slice(0, 200)) dot(pen, ...this.place(end - 1), end - start > 1 ? 4 : 6, colour);
    if (fixes.count > 1) dot(pen, ...this.place(0), 5, theme("card"), theme("ink"));
    this.paintScale(pen);
  }

  // With too many fixes in sight, each run of them is drawn as its farthest, so that a stray one still shows.
  paintTracks(pen, tracks, colourOf) {
    const { east, north, segment } = this.fixes, { scale, width, height } = this, [left, top] = this.corner;
    const right = left + width / scale, bottom = top - height / scale;
    const sides = (i) => (east[i] < left) | ((east[i] > right) << 1) | ((north[i] < bottom) << 2) | ((north[i] > top) << 3);
    const hidden = (from, to) => (sides(from) & sides(to)) !== 0;
    let inSight = 0;
    for (const { start, end } of tracks) for (let i = start; i < end; i++) inSight += !sides(i);
    const run = Math.ceil(inSight / MAX_STROKES) || 1;

    const paths = new Map();
    const stroke = (from, to, colour) => {
      if (!paths.has(colour)) paths.set(colour, new Path2D());
      paths.get(colour).moveTo((east[from] - left) * scale, (top - north[from]) * scale);
      paths.get(colour).lineTo((east[to] - left) * scale + 0.01, (top - north[to]) * scale);
    };
    for (const { start, end, colour } of tracks) {
      for (let from = start, i = start; i < end; ) {
        if (i === start || segment[i] !== segment[from] || hidden(from, i)) {
          if (!sides(i)) stroke(i, i, colourOf?.(i) ?? colour);
          from = i++;
          continue;
        }
        let farthest = i, reach = -1;
        for (const stop = Math.min(i + run, end); i < stop && segment[i] === segment[from]; i++) {
          const distance = Math.abs(east[i] - east[from]) + Math.abs(north[i] - north[from]);
          if (distance > reach) [farthest, reach] = [i, distance];
        }
        if (reach * scale < 1.5) continue;
        stroke(from, farthest, colourOf?.(farthest) ?? colour);
        from = farthest;
      }
    }
    // Thin lines paint far faster, and a crowd of them is easier to read.
    pen.lineWidth = inSight > 3000 ? 1 : 4;
    for (const [colour, path] of paths) {
      pen.strokeStyle = colour;
      pen.stroke(path);
    }
  }

  paintGrid(pen) {
    const { scale, width, height } = this, [left, top] = this.corner, grid = theme("grid");
    const degrees = (value, step, sides) => `${Math.abs(value).toFixed(digitsOf(step))}°${sides[+(value < 0)]}`;
    const across = Math.min(roundStep(100 / scale), 180);
    for (const east of multiples(across, left, left + width / scale)) {
      const x = (east - left) * scale;
      line(pen, grid, x, 0, x, height);
      if (x > 70 && x < width - 70) label(pen, degrees(east - 360 * Math.round(east / 360), across, "EW"), x + 4, height - 9);
    }
    const [south, north] = [top - height / scale, top].map(latitudeOf);
    const up = roundStep(((north - south) * 90) / height || 1);
    for (const latitude of multiples(up, south, north)) {
      const y = (top - mercator(latitude)) * scale;
      line(pen, grid, 0, y, width, y);
      if (y > 16 && y < height - 20) label(pen, degrees(latitude, up, "NS"), 14, y - 8);
    }
    for (const y of [0, height - 1]) line(pen, theme("border"), 0, y, width, y);
  }

  paintScale(pen) {
    const metresAPixel = (METRES_A_DEGREE * Math.cos(latitudeOf(this.centre[1]) * RADIANS)) / this.scale;
    const length = roundStep(60 * metresAPixel), right = this.width - 16, left = right - length / metresAPixel, y = this.height - 28;
    for (const ends of [[left, y, right, y], [left, y - 4, left, y], [right, y - 4, right, y]]) line(pen, theme("ink"), ...ends);
    label(pen, metres(length), (left + right) / 2, y - 9, { align: "center", colour: "ink" });
  }

  paintCursor(pen, { fix }) {
    if (fix >= 0) dot(pen, ...this.place(fix), 6, theme("ink"));
  }
}
