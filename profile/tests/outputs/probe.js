{
  const element = (id) => document.getElementById(id);

  /** The names of the colours that fill some pixel of the canvas. */
  const coloursOn = (id) => {
    const canvas = element(id);
    const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    const present = new Set(pixels);
    const packed = (hex) => new Uint32Array(new Uint8Array([...hex.match(/\w\w/g).map((byte) => parseInt(byte, 16)), 255]).buffer)[0];
    return ["running", "runnable", "blocked", "collecting"].filter((name) => present.has(packed(colour(name))));
  };

  /** A pointer event on PE 1's row, at a fraction of the time shown. */
  const point = (type, fraction) => {
    const { left, top, width } = element("timeline").getBoundingClientRect();
    const clientX = left + MARGIN.left + fraction * (width - MARGIN.left - MARGIN.right);
    element("timeline").dispatchEvent(new PointerEvent(type, { clientX, clientY: top + MARGIN.top + 40 }));
  };

  const seen = {
    title: element("title").textContent,
    row: [...element("sites").rows[1].cells].map((cell) => cell.textContent),
    images: document.images.length,
    activity: coloursOn("activity"),
    timeline: coloursOn("timeline"),
    ranges: [element("range").textContent],
  };
  point("pointermove", 0.5);
  seen.tip = element("tip").textContent;
  element("zoom-in").click();
  seen.ranges.push(element("range").textContent);
  point("pointerdown", 0.5);
  point("pointerup", 1);
  seen.ranges.push(element("range").textContent);
  seen.timelineWhenZoomed = coloursOn("timeline");
  element("whole").click();
  seen.ranges.push(element("range").textContent);

  const report = Object.assign(document.createElement("script"), { id: "report", type: "application/json" });
  report.textContent = JSON.stringify(seen).replaceAll("<", "\\u003c");
  document.body.replaceChildren(report);
}
