
// The page: its text, and the zoom and tooltips of its charts. The address keeps the zoom, as `#start-end`.

const SHORTEST_VIEW = 100;
const SHORTEST_DRAG = 4;

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const timedCharts = { activity: drawActivity, timeline: drawTimeline, heap: drawHeap };
const charts = { ...timedCharts, grains: drawGrains, traffic: drawTraffic };
const tooltips = {};
let view;

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function showText() {
  document.title = byId("title").textContent = data.title;
  Object.assign(byId("warning"), { textContent: `Warning: ${data.warning}.`, hidden: !data.warning });
  for (const [name, value, remark] of data.figures) {
    const figure = add(byId("figures"), "div");
    add(figure, "dt", name);
    add(figure, "dd", value, "value");
    add(figure, "dd", remark, "note");
  }
  for (const { site, text } of data.findings) {
    const item = add(byId("findings"), "li");
    if (site) add(item, "b", site);
    const sentence = site ? `${text}.` : `${text[0].toUpperCase()}${text.slice(1)}.`;
    sentence.split("`").forEach((part, index) => add(item, index % 2 ? "code" : "span", part));
  }
  byId("sites").hidden = data.rows.length === 0;
  const head = add(byId("sites"), "tr");
  data.columns.forEach((name) => add(head, "th", name));
  for (const cells of data.rows) {
    const row = add(byId("sites"), "tr", "", data.findings.some(({ site }) => site === cells[0]) ? "flagged" : "");
    cells.forEach((cell, index) => add(row, "td", cell, index === cells.length - 1 ? "source" : ""));
  }
}

function draw() {
  for (const [id, chart] of Object.entries(charts)) tooltips[id] = chart(byId(id), data, view);
  const precision = (view.end - view.start) / 10;
  byId("range").textContent = `${formatTime(view.start, precision)} to ${formatTime(view.end, precision)}`;
}

function show(start, end) {
  const length = Math.min(data.duration, Math.max(SHORTEST_VIEW, end - start));
  const from = Math.max(0, Math.min(data.duration - length, start));
  view = { start: from, end: from + length };
  draw();
}

function zoomTo(start, end) {
  show(start, end);
  location.replace(`#${Math.round(view.start)}-${Math.round(view.end)}`);
}

/** Scales the view about a point in it, and then moves it. Both are fractions of its length. */
function adjust(factor, about, shift = 0) {
  const length = view.end - view.start;
  const start = view.start + length * (about * (1 - factor) + shift);
  zoomTo(start, start + length * factor);
}

function fractionAt(canvas, clientX) {
  const { left, width } = canvas.getBoundingClientRect();
  return Math.max(0, Math.min(1, (clientX - left - MARGIN.left) / (width - MARGIN.left - MARGIN.right)));
}

function enableZoom(canvas) {
  const selection = byId("selection");
  let anchor = null;
  const dragged = (event) => anchor !== null && Math.abs(event.clientX - anchor) >= SHORTEST_DRAG;
  const release = () => ([anchor, selection.hidden] = [null, true]);
  canvas.onpointerdown = (event) => {
    anchor = event.clientX;
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  };
  canvas.addEventListener("pointermove", (event) => {
    if (!dragged(event)) return;
    const { top, height } = canvas.getBoundingClientRect();
    const box = { top, height, left: Math.min(anchor, event.clientX), width: Math.abs(event.clientX - anchor) };
    for (const [side, pixels] of Object.entries(box)) selection.style[side] = `${pixels}px`;
    selection.hidden = false;
  });
  canvas.onpointerup = (event) => {
    if (dragged(event)) {
      const [from, to] = [anchor, event.clientX].map((x) => fractionAt(canvas, x));
      adjust(Math.abs(to - from), 0, Math.min(from, to));
    }
    release();
  };
  canvas.onpointercancel = release;
  canvas.ondblclick = () => zoomTo(0, data.duration);
  canvas.onwheel = (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    adjust(event.deltaY > 0 ? 1.25 : 0.8, fractionAt(canvas, event.clientX));
  };
}

function enableTooltip(canvas) {
  const tip = byId("tip");
  canvas.addEventListener("pointermove", (event) => {
    const { left, top, width } = canvas.getBoundingClientRect();
    const [x, y] = [Math.floor(event.clientX - left - MARGIN.left), event.clientY - top - MARGIN.top];
    const inside = x >= 0 && x < Math.floor(width - MARGIN.left - MARGIN.right);
    tip.textContent = inside ? tooltips[canvas.id](x, y) : "";
    tip.hidden = tip.textContent === "";
    tip.style.left = `${Math.min(event.clientX + 14, document.documentElement.clientWidth - tip.offsetWidth - 4)}px`;
    tip.style.top = `${Math.min(event.clientY + 16, innerHeight - tip.offsetHeight - 4)}px`;
  });
  canvas.onpointerleave = () => (tip.hidden = true);
}

showText();
Object.keys(timedCharts).forEach((id) => enableZoom(byId(id)));
Object.keys(charts).forEach((id) => enableTooltip(byId(id)));
byId("earlier").onclick = () => adjust(1, 0, -0.5);
byId("later").onclick = () => adjust(1, 0, 0.5);
byId("zoom-in").onclick = () => adjust(0.5, 0.5);
byId("zoom-out").onclick = () => adjust(2, 0.5);
byId("whole").onclick = () => zoomTo(0, data.duration);
matchMedia("(prefers-color-scheme: dark)").onchange = draw;
show(...(location.hash.match(/^#(\d+)-(\d+)$/)?.slice(1).map(Number) ?? [0, data.duration]));
new ResizeObserver(draw).observe(byId("figures"));
