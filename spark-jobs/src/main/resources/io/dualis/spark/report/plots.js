// Bars, curves, matrices and images.

import { COLOURS, legend, mount, namedAxis, PALETTE, tip, valueAxis } from "./chart.js";
import { element, number } from "./text.js";

export function drawBars({ title, categories, series }, into) {
  const names = series.map((one) => one.name);
  const whole = series.every((one) => one.values.every(Number.isInteger));
  mount(into, 280, title, (width) => {
    const letters = categories.reduce((most, name) => Math.max(most, name.length), 0);
    const crowded = 6.5 * letters * categories.length > width - 80;
    const labelled = series.length * categories.length * 36 < width;
    return {
      grid: { left: 34, right: 8, top: 32, bottom: 4, containLabel: true },
      legend: legend(names, { show: series.length > 1 }),
      tooltip: {
        formatter: (at) =>
          tip(categories[at.dataIndex], `${names[at.seriesIndex]}: ${number(at.value)}`),
      },
      xAxis: namedAxis(categories, { interval: 0, rotate: crowded ? 40 : 0 }),
      yAxis: valueAxis(series.length > 1 ? "" : names[0], 14, {
        nameLocation: "end",
        minInterval: whole ? 1 : 0,
      }),
      series: series.map((one, i) => ({
        type: "bar",
        name: String(i),
        data: one.values,
        barMaxWidth: 56,
        label: { show: labelled, position: "top", formatter: (at) => number(at.value ?? 0, 3) },
      })),
    };
  });
}

/** A dashed line has the colour of the solid one before it. Nothing lies between categories. */
function lineSeries(lines, stepped, categories) {
  let colour = -1;
  return lines.map((line, i) => {
    colour += line.dashed ? 0 : 1;
    return {
      type: "line",
      name: String(i),
      color: PALETTE[colour % PALETTE.length],
      step: stepped ? "end" : false,
      symbol: line.dashed ? "emptyTriangle" : "circle",
      symbolSize: line.across.length > 60 ? 3 : 8,
      showAllSymbol: true,
      lineStyle: {
        type: line.dashed ? "dashed" : "solid",
        width: line.dashed ? 1.5 : 2,
        opacity: categories ? 0 : 1,
      },
      data: line.across.map((across, point) => [across, line.up[point]]),
    };
  });
}

export function drawCurves({ title, axes, categories, stepped, views }, into) {
  const choice = element("select", "", ...views.map((view) => element("option", "", view.name)));
  choice.ariaLabel = "Instance";
  if (views[0].name) into.append(choice);
  const draw = mount(into, 380, title, () => {
    const { lines } = views[choice.selectedIndex];
    const names = lines.map((line) => line.name);
    const minInterval = lines.every((line) => line.across.every(Number.isInteger)) ? 1 : 0;
    const place = (across) => `${axes[0]}: ${categories ? categories[across] : number(across)}`;
    return {
      grid: { left: 84, right: 24, top: 40, bottom: 46 },
      legend: legend(names, { show: lines.length > 1 }),
      tooltip: {
        formatter: ({ value, seriesIndex }) =>
          tip(place(value[0]), `${stepped ? axes[1] : names[seriesIndex]}: ${number(value[1])}`),
      },
      xAxis: categories
        ? namedAxis(categories, {}, { name: axes[0], nameLocation: "middle", nameGap: 28 })
        : valueAxis(axes[0], 28, { scale: true, minInterval }),
      yAxis: valueAxis(axes[1], 66, { scale: true }),
      series: lineSeries(lines, stepped, categories),
    };
  });
  choice.addEventListener("change", draw);
}

export function drawMatrix({ title, rows, columns, layers }, into) {
  const names = layers.map((layer) => layer.name);
  const rowHeight = rows.length > 30 ? 14 : 30;
  const lines = { splitLine: { show: true, lineStyle: { color: "#edf0f4" } } };
  mount(into, 130 + rowHeight * rows.length, title, (width) => {
    const columnWidth = Math.min(90, (width - 180) / columns.length);
    const size = Math.max(3, 0.7 * Math.min(rowHeight, columnWidth));
    const interval = columnWidth < 12 ? "auto" : 0;
    return {
      grid: { left: 160, width: columnWidth * columns.length, top: 120, bottom: 10 },
      legend: legend(names),
      tooltip: {
        formatter: ({ value, seriesIndex }) =>
          tip(rows[value[1]], columns[value[0]], names[seriesIndex]),
      },
      xAxis: namedAxis(columns, { interval, rotate: 45 }, { position: "top", ...lines }),
      yAxis: namedAxis(rows, { interval: 0 }, { inverse: true, ...lines }),
      series: layers.map((layer, i) => ({
        type: "scatter",
        name: String(i),
        color: COLOURS[layer.style],
        itemStyle: { opacity: 1 },
        symbolSize: layer.style === "faint" ? size / 2 : size,
        data: layer.cells,
      })),
    };
  });
}

export function drawImage({ title, png }, into) {
  const image = element("img");
  image.alt = title;
  image.src = `data:image/png;base64,${png}`;
  into.append(image);
}
