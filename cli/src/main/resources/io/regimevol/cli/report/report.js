"use strict";
(() => {
  const COLOURS = ["#0b62a4", "#d97706", "#11875a", "#a23b9c", "#b3261e", "#3aa6c9", "#6b5b1e", "#555e6b"];
  const HEIGHTS = {wide: 210, strip: 56, "last-strip": 84, tile: 190};
  const NO_POINTS = {show: false};
  const STYLES = {
    returns: () => ({stroke: "#8b96a5", width: 0.7}),
    band: () => ({stroke: COLOURS[0], width: 1.2, fill: "#0b62a422"}),
    breach: () => ({stroke: "#d3261e", paths: () => null, points: {show: true, size: 6, fill: "#d3261e"}}),
    area: () => ({stroke: COLOURS[0], width: 0.8, fill: "#0b62a433"}),
    probability: () => ({stroke: COLOURS[1], width: 0.8, fill: "#d9770633"}),
    line: index => ({stroke: COLOURS[index % COLOURS.length], width: 1.6, dash: index < COLOURS.length ? [] : [6, 4]}),
    bars: () => ({stroke: COLOURS[0], fill: "#0b62a488", paths: uPlot.paths.bars({size: [0.9]})}),
    reference: () => ({stroke: "#1c2430", width: 1, dash: [4, 4]}),
  };

  const figure = value => (value == null ? "-" : String(Number(value.toPrecision(4))));
  const stamp = seconds =>
    seconds == null ? "-" : new Date(seconds * 1000).toISOString().slice(0, 19).replace("T00:00:00", "");

  function options(chart, width) {
    const dated = chart.axis === "date";
    const overTime = dated || chart.axis === "row";
    const strip = chart.shape.endsWith("strip");
    const histogram = chart.axis === "transform";
    const probability = chart.lines[0].style === "probability";
    const axis = {stroke: "#586373", font: "11px system-ui, sans-serif", grid: {stroke: "#eef1f4", width: 1}};
    return {
      width,
      height: HEIGHTS[chart.shape],
      padding: [6, 16, chart.shape === "strip" ? 6 : 0, 0],
      // Stamps are shown as the file wrote them, wherever the reader is.
      tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      legend: {show: !strip && !histogram},
      cursor: overTime ? {y: false, sync: {key: "time"}} : {y: false},
      scales: {
        x: histogram ? {time: false, range: [0, 1]} : {time: dated},
        y: histogram ? {range: (_, low, high) => [0, Math.max(1.6, high * 1.05)]} : probability ? {range: [0, 1]} : {},
      },
      axes: [
        {...axis, show: chart.shape !== "strip", size: dated ? 46 : 28},
        {...axis, size: 56, space: strip ? 16 : 30, values: (_, ticks) => ticks.map(figure)},
      ],
      series: [
        {label: chart.axis, value: (_, x) => (dated ? stamp(x) : String(x ?? "-"))},
        ...chart.lines.map((line, index) => ({
          label: line.label,
          value: (_, y) => figure(y),
          points: NO_POINTS,
          ...STYLES[line.style](index),
        })),
      ],
    };
  }

  const {axes, charts} = JSON.parse(document.getElementById("charts").textContent);
  document.querySelectorAll(".plot").forEach((holder, index) => {
    const chart = charts[index];
    const data = [axes[chart.x], ...chart.lines.map(line => line.values)];
    const plot = new uPlot(options(chart, holder.clientWidth), data, holder);
    new ResizeObserver(() => plot.setSize({width: holder.clientWidth, height: plot.height})).observe(holder);
  });
})();
