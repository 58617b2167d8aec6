// The page: figures, tables, the tooltip, and the state that the map and the timeline share.

const MAX_LISTED_TRACKS = 200;

class Page {
  constructor(summary, fixes) {
    Object.assign(this, { summary, fixes, heights: chooseHeights(fixes), rates: rateLayers(summary.messages), cursor: null });
    this.whole = (Math.floor(summary.end / summary.bin) + 1) * summary.bin;
    this.window = [0, this.whole];
    document.body.classList.toggle("no-fixes", !fixes.count);
    this.fillHeader();
    this.fillTables();
    this.map = fixes.count ? new TrackMap(this) : null;
    this.timeline = new Timeline(this);
    byId("track-legend").append(...fixes.tracks.slice(0, MAX_LISTED_TRACKS).map((track) => this.trackButton(track)));
  }

  // Moves the timeline, within the recording.
  show(from, span) {
    span = Math.min(span, this.whole);
    from = clamp(from, 0, this.whole - span);
    this.window = [from, from + span];
    this.map?.redraw();
    this.timeline.redraw();
  }

  // Marks a point of the timeline and its fix in both views, or nothing for null.
  point(cursor, event) {
    this.cursor = cursor;
    this.map?.redraw([1]);
    this.timeline.redraw([1]);
    const tooltip = byId("tooltip");
    tooltip.hidden = !cursor;
    if (!cursor) return;
    const lines = cursor.lines ? [["From the start", this.position(cursor.x)], ...cursor.lines] : this.describe(cursor.fix);
    tooltip.replaceChildren(...lines.flat().map((content) => element("span", {}, content)));
    const beside = (at, size, room) => `${Math.max(0, at + size + 24 > room ? at - size - 16 : at + 16)}px`;
    tooltip.style.left = beside(event.clientX, tooltip.offsetWidth, innerWidth);
    tooltip.style.top = beside(event.clientY, tooltip.offsetHeight, innerHeight);
  }

  position(x) {
    return this.summary.timed ? duration(x, 1) : `${number(x)} bytes`;
  }

  describe(i) {
    const { fixes } = this, track = fixes.tracks.find(({ end }) => i < end);
    const known = (name, column, text) => (Number.isNaN(fixes[column][i]) ? [] : [[name, text(fixes[column][i])]]);
    return [
      ["Track", swatch(track.colour, track.name)],
      ...known("UTC", "time", utc),
      ...(this.summary.timed ? [["From the start", this.position(fixes.x[i])]] : []),
      ["Position", `${fixes.latitude[i].toFixed(8)}°, ${fixes.longitude[i].toFixed(8)}°`],
      ...known("Height", "height", (value) => `${number(value, 3)} m above the ellipsoid`),
      ...known("Altitude", "altitude", (value) => `${number(value, 3)} m above sea level`),
      ...known("Speed", "speed", (value) => `${number(value, 3)} m/s (${number(value * 3.6, 1)} km/h)`),
      ...known("Course", "course", (value) => `${number(value, 1)}°`),
      ...known("Satellites", "satellites", String),
      ...known("Fix", "quality", (value) => this.summary.qualities[value]),
    ];
  }

  trackButton(track) {
    const onclick = () => {
      const from = this.fixes.x[track.start], span = Math.max(this.fixes.x[track.end - 1] - from, 1000);
      this.map.fit([track]);
      this.show(from - span * 0.02, span * 1.04);
    };
    return element("button", { onclick, title: "Zoom to this track" }, swatch(track.colour, track.name));
  }

  fillHeader() {
    const { summary, fixes } = this, [first, last] = extent(fixes.time, fixes.tracks), fastest = extent(fixes.speed, fixes.tracks)[1];
    document.title = byId("title").title = byId("title").textContent = summary.title;
    let period = fixes.count ? "The receiver gave no date" : "No position fixes: the receiver had none, or its position messages were off";
    if (first <= last) {
      const [from, to] = [first, last].map((time) => utc(time).slice(0, 19));
      period = from === to ? `${from} UTC` : `${from} to ${to.slice(from.slice(0, 10) === to.slice(0, 10) ? 11 : 0)} UTC`;
    }
    byId("period").textContent = period + (fixes.count < summary.fixes ? ` · thinned to ${number(fixes.count)} fixes` : "");
    const figures = [
      [summary.fixes === 1 ? "fix" : "fixes", number(summary.fixes)],
      summary.timed && ["duration", duration(summary.end)],
      fixes.count > 1 && ["distance", metres(fixes.distance)],
      fastest >= 0 && ["top speed", `${number(fastest, fastest < 1 ? 3 : 1)} m/s`],
      ["frames", number(summary.messages.reduce((sum, { count }) => sum + count, 0))],
      ["bytes not decoded", number(summary.damage.bytes), summary.damage.bytes ? "bad" : ""],
    ];
    for (const [name, value, className = ""] of figures.filter(Boolean)) {
      byId("figures").append(element("div", {}, element("dt", {}, name), element("dd", { className }, value)));
    }
  }

  fillTables() {
    const { messages, damage, timed, bin } = this.summary;
    const row = (tag, numeric, cells, properties = {}) =>
      element("tr", properties, ...cells.map((cell, i) => element(tag, { className: numeric.includes(i) ? "number" : "" }, cell)));

    // A message's rate is over the time for which it was being sent.
    const rate = ({ count, bins }) => {
      const span = (bins.findLastIndex(Boolean) - bins.findIndex(Boolean) + 1) * bin;
      return timed && count > 1 ? ((count * 1000) / span).toLocaleString("en-US", { maximumSignificantDigits: 3 }) : "";
    };
    const colourOf = (message) => this.rates.find((layer) => layer.members.includes(message)).colour;
    byId("messages").append(
      row("th", [2, 3, 4], ["Message", "Protocol", "Frames", "A second", "Bytes"]),
      ...messages.map((it) => row("td", [2, 3, 4], [swatch(colourOf(it), it.name), it.protocol, number(it.count), rate(it), number(it.bytes)])),
    );

    const listed = damage.listed.length;
    byId("damage-note").textContent = !listed ? "Every byte is in an intact frame" : listed < damage.count ? `The first ${listed} of ${number(damage.count)}` : "";
    if (listed) byId("damage").append(row("th", [0, 1, 2], ["Offset", "At", "Bytes", "Cause"]));
    for (const { offset, time, bytes, cause } of damage.listed) {
      const onclick = () => {
        const span = Math.min(this.whole, 60 * bin);
        this.show((timed ? time : offset) - span / 2, span);
        byId("chart-card").scrollIntoView({ behavior: "smooth", block: "nearest" });
      };
      byId("damage").append(row("td", [0, 1, 2], [number(offset), timed ? duration(time, 1) : "", number(bytes), cause], { onclick }));
    }
  }
}

// The layers of the rate chart: the protocols if there are several, or else the commonest messages and the rest.
function rateLayers(messages) {
  const isMixed = messages.some(({ protocol }) => protocol !== messages[0].protocol), layers = new Map();
  const firstBin = ({ bins }) => bins.findIndex(Boolean);
  (isMixed ? [...messages].sort((a, b) => firstBin(a) - firstBin(b)) : messages).forEach((message, i) => {
    const isRest = !isMixed && i >= PALETTE.length, name = isMixed ? message.protocol : isRest ? "Others" : message.name;
    if (!layers.has(name)) layers.set(name, { name, colour: isRest ? OTHER_COLOUR : paletteColour(layers.size), bins: [], members: [] });
    const { bins, members } = layers.get(name);
    message.bins.forEach((count, at) => (bins[at] = (bins[at] ?? 0) + count));
    members.push(message);
  });
  return [...layers.values()];
}

const summary = JSON.parse(byId("summary").textContent);
loadFixes(summary, byId("fixes").textContent)
  .then((fixes) => (window.page = new Page(summary, fixes)))
  .catch((error) => (byId("period").textContent = `This browser cannot show the page: ${error}`));
