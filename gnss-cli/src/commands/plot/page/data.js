// Unpacks the fixes. Each column is one array over all tracks, with NaN where the receiver said nothing.

const RADIANS = Math.PI / 180;
const METRES_A_DEGREE = 111195;

async function gunzip(base64) {
  const text = atob(base64), packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const { readable, writable } = new DecompressionStream("gzip"), writer = writable.getWriter(), reader = readable.getReader();
  writer.write(packed);
  writer.close();
  // A gzip file ends with its unpacked size.
  const bytes = new Uint8Array(new DataView(packed.buffer).getUint32(packed.length - 4, true));
  for (let at = 0, chunk; (chunk = (await reader.read()).value); at += chunk.length) bytes.set(chunk, at);
  return bytes;
}

async function loadFixes(summary, base64) {
  const bytes = await gunzip(base64);
  const fixes = { count: 0, tracks: [] };
  for (const { name, kept } of summary.tracks) {
    fixes.tracks.push({ name, start: fixes.count, end: (fixes.count += kept), colour: paletteColour(fixes.tracks.length) });
  }
  for (const { name } of summary.columns) fixes[name] = new Float64Array(fixes.count);
  let at = 0;
  for (const track of fixes.tracks) {
    for (const { name, scale } of summary.columns) at = readColumn(bytes, at, fixes[name].subarray(track.start, track.end), scale);
  }
  project(fixes);
  return fixes;
}

// Each value is a LEB128 number: 0 for none, or else one more than its zigzagged difference from the last.
function readColumn(bytes, at, values, scale) {
  for (let i = 0, last = 0; i < values.length; i++) {
    let code = 0;
    for (let weight = 1, more = true; more; weight *= 128) {
      more = bytes[at] > 127;
      code += (bytes[at++] & 127) * weight;
    }
    values[i] = code === 0 ? NaN : (last += code % 2 ? (code - 1) / 2 : -code / 2) / scale;
  }
  return at;
}

const mercator = (latitude) => Math.asinh(Math.tan(clamp(latitude, -89.999, 89.999) * RADIANS)) / RADIANS;
const latitudeOf = (north) => Math.atan(Math.sinh(north * RADIANS)) / RADIANS;

// Adds map coordinates, which run on across the date line, and the distance travelled.
function project(fixes) {
  const { latitude, longitude, segment } = fixes;
  const east = (fixes.east = new Float64Array(fixes.count));
  fixes.north = latitude.map(mercator);
  fixes.distance = 0;
  for (const { start, end } of fixes.tracks) {
    // Steps are measured over a second or more and from 2 m, so that jitter at rest adds little.
    for (let i = start, from = start; i < end; i++) {
      const previous = i ? east[i > start ? i - 1 : 0] : 0;
      east[i] = longitude[i] - 360 * Math.round((longitude[i] - previous) / 360);
      if (segment[i] !== segment[from]) from = i;
      if (fixes.x[i] - fixes.x[from] < 1000 && i < end - 1) continue;
      const across = (east[i] - east[from]) * Math.cos((latitude[i] + latitude[from]) / 2 * RADIANS);
      const step = Math.hypot(across, latitude[i] - latitude[from]) * METRES_A_DEGREE;
      if (step >= 2) [fixes.distance, from] = [fixes.distance + step, i];
    }
  }
}

// One height to draw: the kind that more fixes have. A track that has only the other kind is converted, if some fix
// nearby has both.
function chooseHeights(fixes) {
  const known = (values) => values.reduce((count, value) => count + !Number.isNaN(value), 0);
  const kinds = [[fixes.altitude, "sea level"], [fixes.height, "the ellipsoid"]];
  if (known(fixes.height) > known(fixes.altitude)) kinds.reverse();
  const [[chosen, above], [other, otherAbove]] = kinds, values = chosen.slice();
  const hasBoth = (i) => !Number.isNaN(chosen[i] - other[i]);
  const guides = fixes.tracks.flatMap(({ start, end }) => [start, end - 1]).filter(hasBoth).slice(0, 200);
  let unit = `m above ${above}`;
  for (const { start, end } of fixes.tracks) {
    if (known(chosen.subarray(start, end)) || !known(other.subarray(start, end))) continue;
    const guide = guides.find((i) => Math.hypot(fixes.east[i] - fixes.east[start], fixes.north[i] - fixes.north[start]) < 0.1);
    const shift = guide === undefined ? 0 : chosen[guide] - other[guide];
    values.set(other.subarray(start, end).map((value) => value + shift), start);
    if (guide === undefined) unit = `m above ${above} or, failing that, ${otherAbove}`;
  }
  return { values, unit };
}

// The first index from `start` to `end` whose value is at least `target`.
function lowerBound(values, target, start, end) {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (values[middle] < target) start = middle + 1;
    else end = middle;
  }
  return start;
}

// The least and greatest value within some ranges of indices; the least is Infinity if there is none.
function extent(values, ranges) {
  let low = Infinity, high = -Infinity;
  for (const { start, end } of ranges) {
    for (let i = start; i < end; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return [low, high];
}

// Each track's fixes from one point of the timeline to another, with `margin` more on either side.
function between(fixes, from, to, margin = 0) {
  return fixes.tracks.map((track) => ({
    ...track,
    start: Math.max(track.start, lowerBound(fixes.x, from, track.start, track.end) - margin),
    end: Math.min(track.end, lowerBound(fixes.x, to + 1e-3, track.start, track.end) + margin),
  }));
}

// The fix nearest to a point of the timeline, or -1 if there is none.
function fixNear(fixes, x) {
  let best = -1;
  for (const { start, end } of between(fixes, x, x, 1)) {
    for (let i = start; i < end; i++) if (best < 0 || Math.abs(fixes.x[i] - x) < Math.abs(fixes.x[best] - x)) best = i;
  }
  return best;
}
