"use strict";
// The charts. Each draws on its canvas, and returns a function from a point on it to a tooltip's text.
// `view` is the stretch of time that is shown, in nanoseconds.

const MARGIN = { left: 72, right: 24, top: 8, bottom: 24 };
const [IDLE, COLLECTING, MAIN_TASK, FIRST_SITE] = [0, 1, 2, 3];

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const largest = (numbers) => numbers.reduce((most, number) => Math.max(most, number), 0);
const formatCount = (count) => count.toLocaleString("en", { maximumFractionDigits: 1 });
const formatShare = (share) => `${Math.round(share * 100)}%`;

function scaled(amount, base, units, digits) {
  if (amount === 0) return "0";
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log(amount * 1.000001) / Math.log(base))));
  return `${Number((amount / base ** power).toPrecision(digits))} ${units[power]}`;
}

const formatBytes = (bytes) => scaled(bytes, 1024, ["B", "KiB", "MiB", "GiB", "TiB"], 3);

/** With enough digits to tell it from a time that is `precision` away. */
function formatTime(time, precision = time) {
  const digits = Math.max(3, Math.min(15, Math.ceil(Math.log10(time / precision)) + 1));
  return scaled(time, 1000, ["ns", "µs", "ms", "s"], digits);
}

function roundStep(range, most) {
  const rough = Math.max(1, range / most);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((digit) => digit * power >= rough);
}

/** A cleared canvas. Its origin is the top left of the plotting area, which is `width` by `height`. */
class Plot {
  constructor(canvas, height) {
    const outer = height + MARGIN.top + MARGIN.bottom;
    canvas.style.height = `${outer}px`;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = outer * devicePixelRatio;
    this.width = Math.max(1, canvas.clientWidth - MARGIN.left - MARGIN.right);
    this.height = height;
    this.pen = canvas.getContext("2d");
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.translate(MARGIN.left, MARGIN.top);
    this.pen.font = "12px system-ui, sans-serif";
    this.pen.textBaseline = "middle";
    this.colours = new Map();
  }

  use(name) {
    if (!this.colours.has(name)) this.colours.set(name, colour(name));
    this.pen.fillStyle = this.colours.get(name);
  }

  box(name, x, y, width, height) {
    this.use(name);
    this.pen.fillRect(x, y, width, height);
  }

  text(text, x, y, align) {
    this.use("faint");
    this.pen.textAlign = align;
    this.pen.fillText(text, x, y);
  }

  /** Draws the vertical scale, and returns the function from a value to its height. */
  scale(top, step, format) {
    const heightOf = (value) => (this.height * value) / top;
    for (let value = 0; value <= top; value += step) {
      this.box("line", 0, Math.round(this.height - heightOf(value)), this.width, 1);
      this.text(format(value), -8, this.height - heightOf(value), "right");
    }
    return heightOf;
  }

  tick(label, x) {
    this.box("faint", Math.round(x), this.height, 1, 4);
    this.text(label, x, this.height + 14, "center");
  }

  timeAxis(view) {
    const step = roundStep(view.end - view.start, Math.max(2, this.width / 110));
    for (let time = Math.ceil(view.start / step) * step; time <= view.end; time += step) {
      this.tick(formatTime(time, step), (this.width * (time - view.start)) / (view.end - view.start));
    }
  }

  empty(message) {
    this.text(message, this.width / 2 - MARGIN.left / 3, this.height / 2, "center");
    return () => "";
  }
}

/** Adds `level` to each pixel, in proportion to how much of it the interval of time covers. */
function cover(pixels, view, start, end, level) {
  const scale = pixels.length / (view.end - view.start);
  const from = Math.max(0, (start - view.start) * scale);
  const to = Math.min(pixels.length, (end - view.start) * scale);
  for (let x = Math.floor(from); x < to && from < to; x++) pixels[x] += level * (Math.min(to, x + 1) - Math.max(from, x));
}

/** The mean in each pixel of a series whose columns divide the whole run. */
function resample(columns, levelOf, duration, view, width) {
  const pixels = new Float64Array(width);
  const step = duration / columns;
  for (let column = Math.floor(view.start / step); column < columns && column * step < view.end; column++) {
    cover(pixels, view, column * step, (column + 1) * step, levelOf(column));
  }
  return pixels;
}

const resampleAll = (all, duration, view, width) =>
  all.map((means) => resample(means.length, (column) => means[column], duration, view, width));

const timeAt = (plot, view, x) => view.start + ((view.end - view.start) * x) / plot.width;
const formatTimeAt = (plot, view, x) => formatTime(timeAt(plot, view, x), (view.end - view.start) / 100);

function drawActivity(canvas, data, view) {
  const plot = new Plot(canvas, 210);
  const names = ["running", "runnable", "blocked"];
  const layers = resampleAll(data.activity, data.duration, view, plot.width);
  const tops = layers.map((_, index) => layers[0].map((_, x) => sum(layers.slice(0, index + 1).map((layer) => layer[x]))));
  const top = Math.max(data.ranks.length, largest(tops[2])) * 1.05;
  const heightOf = plot.scale(top, roundStep(top, 6), formatCount);
  for (const index of [2, 1, 0]) {
    tops[index].forEach((tasks, x) => plot.box(names[index], x, plot.height, 1, -heightOf(tasks)));
  }
  for (let x = 0; x < plot.width - 5; x += 10) plot.box("text", x, Math.round(plot.height - heightOf(data.ranks.length)), 6, 1);
  plot.timeAxis(view);
  return (x) => [formatTimeAt(plot, view, x), ...names.map((name, index) => `${formatCount(layers[index][x])} ${name}`)].join("\n");
}

function drawHeap(canvas, data, view) {
  const plot = new Plot(canvas, 90);
  const peak = largest(data.heap[0]);
  if (peak === 0) return plot.empty("The heap is measured at each collection, and this run needed none.");
  const [heap, old] = resampleAll(data.heap, data.duration, view, plot.width);
  const heightOf = plot.scale(peak * 1.05, 2 ** Math.ceil(Math.log2(peak / 4)), formatBytes);
  heap.forEach((bytes, x) => plot.box("heap", x, plot.height, 1, -heightOf(bytes)));
  old.forEach((bytes, x) => plot.box("old", x, plot.height, 1, -heightOf(bytes)));
  plot.timeAxis(view);
  return (x) => `${formatTimeAt(plot, view, x)}\n${formatBytes(heap[x])} of heap\n${formatBytes(old[x])} old`;
}

/** Calls `visit` with the start, end and code of each thing that a PE did. */
function eachSlice(pairs, visit) {
  let start = pairs[0];
  for (let index = 1; index + 1 < pairs.length; index += 2) {
    visit(start, start + pairs[index + 1], pairs[index]);
    start += pairs[index + 1];
  }
}

/** For each pixel, the shares of a PE's time in tasks and in collections. */
function sharesOf({ timeline, duration }, pe, view, width) {
  if (timeline.shares) {
    const levels = (text) => (column) => (text.charCodeAt(column) - timeline.none) / timeline.whole;
    return timeline.shares[pe].map((text) => resample(text.length, levels(text), duration, view, width));
  }
  const [running, collecting] = [new Float64Array(width), new Float64Array(width)];
  eachSlice(timeline.slices[pe], (start, end, code) => {
    if (code !== IDLE) cover(code === COLLECTING ? collecting : running, view, start, end, 1);
  });
  return [running, collecting];
}

function describeSlice(data, pe, time) {
  let text = "idle";
  eachSlice(data.timeline.slices[pe], (start, end, code) => {
    if (time < start || time >= end) return;
    const name = ["idle", "collecting garbage", "the main task"][code] ?? `a process from ${data.siteNames[code - FIRST_SITE]}`;
    text = `${name}, for ${formatTime(end - start)}`;
  });
  return text;
}

function drawTimeline(canvas, data, view) {
  const pes = data.ranks.length;
  const pitch = Math.max(1, Math.min(28, Math.floor(520 / pes)));
  const thickness = pitch - Math.min(4, Math.floor(pitch / 5));
  const plot = new Plot(canvas, pitch * pes);
  const labelEvery = 2 ** Math.ceil(Math.log2(Math.ceil(15 / pitch)));
  const rows = data.ranks.map((_, pe) => sharesOf(data, pe, view, plot.width));
  rows.forEach(([running, collecting], pe) => {
    const base = pe * pitch + thickness;
    plot.box("idle", 0, base, plot.width, -thickness);
    running.forEach((share, x) => {
      if (collecting[x] > 0) plot.box("collecting", x, base, 1, -thickness * Math.min(1, share + collecting[x]));
      if (share > 0) plot.box("running", x, base, 1, -thickness * share);
    });
    if (pe % labelEvery === 0) plot.text(`PE ${pe}`, -8, base - thickness / 2, "right");
  });
  plot.timeAxis(view);
  const severalRanks = data.ranks.some((rank) => rank !== data.ranks[0]);
  return (x, y) => {
    const pe = Math.floor(y / pitch);
    if (!rows[pe]) return "";
    const doing = data.timeline.slices
      ? describeSlice(data, pe, timeAt(plot, view, x + 0.5))
      : `${formatShare(rows[pe][0][x])} running, ${formatShare(rows[pe][1][x])} collecting`;
    return `PE ${pe}${severalRanks ? ` of rank ${data.ranks[pe]}` : ""} at ${formatTimeAt(plot, view, x)}\n${doing}`;
  };
}

function drawGrains(canvas, { grains, barsPerDecade }) {
  const plot = new Plot(canvas, 240);
  const totals = [0, 1].map((part) => sum(grains.map((bar) => bar[part])));
  if (totals[0] === 0) return plot.empty("No process became a task of its own.");
  const first = barsPerDecade * Math.min(3, Math.floor(grains.findIndex(([count]) => count > 0) / barsPerDecade));
  const last = barsPerDecade * Math.max(7, Math.ceil(grains.length / barsPerDecade));
  const pitch = plot.width / (last - first);
  const lowerBound = (bar) => 10 ** (bar / barsPerDecade);
  const percentages = grains.map((bar) => bar.map((amount, part) => (100 * amount) / totals[part]));
  const top = largest(percentages.flat()) * 1.05;
  const heightOf = plot.scale(top, roundStep(top, 6), (percentage) => `${percentage}%`);
  percentages.forEach((both, bar) => {
    both.forEach((percentage, part) => {
      const height = percentage > 0 ? Math.max(1, heightOf(percentage)) : 0;
      plot.box(["old", "running"][part], (bar - first + 0.1 + 0.4 * part) * pitch, plot.height, 0.4 * pitch, -height);
    });
  });
  for (let bar = first; bar <= last; bar += barsPerDecade) plot.tick(formatTime(lowerBound(bar)), (bar - first) * pitch);
  return (x) => {
    const bar = first + Math.floor(x / pitch);
    const [count, work] = grains[bar] ?? [0, 0];
    return `${formatTime(lowerBound(bar))} to ${formatTime(lowerBound(bar + 1))}\n${formatCount(count)} tasks, ${formatTime(work)} of work`;
  };
}

function drawTraffic(canvas, { traffic: { band, cells, messages }, ranks }) {
  const plot = new Plot(canvas, 240);
  if (messages === 0) return plot.empty("No message was sent.");
  const [width, height] = [plot.width / cells.length, plot.height / cells.length];
  const gap = height > 8 ? 1 : 0;
  const most = Math.max(1, largest(cells.flat().map(([, bytes]) => bytes)));
  const labelEvery = 2 ** Math.ceil(Math.log2(Math.ceil(cells.length / 8)));
  cells.forEach((row, from) => {
    row.forEach(([count, bytes], to) => {
      const place = [to * width, from * height, width - gap, height - gap];
      plot.box("idle", ...place);
      plot.pen.globalAlpha = count > 0 ? 0.12 + 0.88 * Math.sqrt(bytes / most) : 0;
      plot.box("old", ...place);
      plot.pen.globalAlpha = 1;
      if (count === 0 || width < 60) return;
      plot.use(bytes / most > 0.4 ? "card" : "text");
      plot.pen.textAlign = "center";
      plot.pen.fillText(formatBytes(bytes), (to + 0.5) * width, (from + 0.5) * height);
    });
    if (from % labelEvery !== 0) return;
    plot.text(`PE ${from * band}`, -8, (from + 0.5) * height, "right");
    plot.tick(`PE ${from * band}`, (from + 0.5) * width);
  });
  const name = (index) => (band === 1 ? `PE ${index}` : `PEs ${index * band}–${Math.min(ranks.length, (index + 1) * band) - 1}`);
  return (x, y) => {
    const [from, to] = [Math.floor(y / height), Math.floor(x / width)];
    const cell = cells[from]?.[to];
    return cell ? `${name(from)} to ${name(to)}\n${formatCount(cell[0])} messages, ${formatBytes(cell[1])}` : "";
  };
}
