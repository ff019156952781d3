// Nodes and links: a map, a scatter plot, or a graph that is laid out here.

import { COLOURS, legend, mount, PALETTE, tip, valueAxis } from "./chart.js";
import { layOut } from "./layout.js";
import { element, number, shorten } from "./text.js";

const HEIGHT = 620;
const MOST_NAMED = 80;
const NODE_SIZES = { faint: 0.75, plain: 1, strong: 1, key: 1.5, alert: 1.4 };
const LINK_WIDTHS = { faint: 1, plain: 1, strong: 3, alert: 3 };

function extent(values) {
  return values.reduce(
    ([low, high], v) => [Math.min(low, v), Math.max(high, v)],
    [Infinity, -Infinity],
  );
}

/** Moves the map's seam from the antimeridian to Greenwich if that keeps the places together. */
function unbroken(places) {
  const from = (west) => places.map(([x, y]) => [x - 360 * Math.floor((x - west) / 360), y]);
  const span = (some) => extent(some.map(([x]) => x)).reduce((low, high) => high - low);
  const [usual, pacific] = [from(-180), from(0)];
  return span(pacific) < Math.min(180, span(usual) - 1e-6) ? pacific : usual;
}

/** Ranges that show all places with one scale, unless the axes differ too much for that. */
function frame(places, earth, width, height) {
  const ranges = [0, 1].map((axis) => extent(places.map((place) => place[axis])));
  const middles = ranges.map(([low, high]) => (low + high) / 2);
  const squeeze = earth ? Math.max(0.1, Math.cos((middles[1] * Math.PI) / 180)) : 1;
  const pixels = [width / squeeze, height];
  const units = ranges.map(([low, high], axis) => (high - low) / pixels[axis]);
  const unit = Math.max(...units) || 1 / height;
  return middles.map((middle, axis) => {
    const own = !earth && units[axis] > 0 && units[axis] < unit / 50;
    const half = 0.55 * (own ? units[axis] : unit) * pixels[axis];
    return { min: middle - half, max: middle + half };
  });
}

function diagramAxis(name, gap, range, toDegrees) {
  if (name === undefined) return { type: "value", show: false, ...range };
  const axis = valueAxis(name, gap, range);
  Object.assign(axis.axisLabel, { showMinLabel: false, showMaxLabel: false });
  if (toDegrees) axis.axisLabel.formatter = toDegrees;
  return axis;
}

const longitude = (x) => `${number(x - 360 * Math.round(x / 360), 8)}°`;
const latitude = (y) => (Math.abs(y) > 90 ? "" : `${number(y, 8)}°`);
const groupColour = (group) => PALETTE[group % PALETTE.length];

/** The ends of a link's lines: two that leave the map where the short way crosses its seam. */
function strokes(from, to, earth) {
  const turn = earth ? 360 * Math.round((to[0] - from[0]) / 360) : 0;
  const moved = ([x, y], by) => [x + by, y];
  const outward = [from, moved(to, -turn)];
  return turn === 0 ? [outward] : [outward, [moved(from, turn), to]];
}

function linkSeries(layer, { directed, earth, labels }, places, groupOf) {
  const thin = labels.length > 300 ? 0.6 : 1;
  const plain = layer.style === "plain";
  return {
    type: "lines",
    coordinateSystem: "cartesian2d",
    color: COLOURS[layer.style],
    clip: true,
    progressive: 0,
    silent: layer.style === "faint" || plain,
    symbol: directed ? ["none", "arrow"] : "none",
    symbolSize: (layer.style === "faint" ? 9 : 16) * thin,
    lineStyle: {
      color: COLOURS[layer.style],
      width: LINK_WIDTHS[layer.style] * thin,
      opacity: plain ? Math.max(0.08, Math.min(0.6, 300 / layer.rows.length)) : 0.9,
      type: layer.style === "alert" ? "dashed" : "solid",
    },
    data: layer.rows.flatMap(([from, to], row) =>
      strokes(places[from], places[to], earth).map((coords) => ({
        row,
        coords,
        lineStyle: plain && groupOf.has(to) ? { color: groupColour(groupOf.get(to)) } : {},
      })),
    ),
  };
}

function nodeSeries(layer, { labels }, places, named) {
  const size = Math.max(3.5, Math.min(12, 130 / Math.sqrt(labels.length)));
  const key = layer.style === "key";
  const large = key && layer.rows.length <= MOST_NAMED;
  return {
    type: "scatter",
    color: COLOURS[layer.style],
    progressive: 0,
    z: 3,
    symbol: key ? "diamond" : "circle",
    symbolSize: Math.max(large ? 14 : 0, size * NODE_SIZES[layer.style]),
    itemStyle: { opacity: 1, borderColor: COLOURS.key, borderWidth: key ? 1.2 : 0 },
    label: {
      show: true,
      position: "top",
      color: COLOURS.key,
      fontWeight: key ? "bold" : "normal",
      textBorderColor: "#fff",
      textBorderWidth: 2.5,
      formatter: (at) => shorten(labels[layer.rows[at.dataIndex][0]], 26),
    },
    labelLayout: { hideOverlap: true },
    data: layer.rows.map(([node, group]) => ({
      value: places[node],
      itemStyle: group < 0 ? {} : { color: groupColour(group) },
      label: { show: named.get(node) === layer },
    })),
  };
}

/** For each node whose name is printed, the topmost layer in which it is drawn. */
function namingLayers({ nodes, labels, axes = [] }) {
  // Real places cluster, where a layout spreads out.
  const few = labels.length <= (axes.length ? MOST_NAMED / 3 : MOST_NAMED);
  const named = new Map();
  for (const layer of nodes) {
    if (few || (layer.style === "key" && layer.rows.length <= MOST_NAMED)) {
      for (const [node] of layer.rows) named.set(node, layer);
    }
  }
  return named;
}

function groupKey(groups) {
  const entries = groups.map((name, group) => {
    const swatch = element("i");
    swatch.style.background = groupColour(group);
    return element("span", "", swatch, name);
  });
  return element("div", "key", ...entries);
}

export function drawDiagram(figure, into) {
  const { axes = [], earth, labels, groups, nodes, links } = figure;
  let { places } = figure;
  if (earth) {
    places = unbroken(places);
  } else if (!axes.length) {
    const all = links.flatMap((layer) => layer.rows);
    places = layOut(labels.length, all);
  }
  const grouped = nodes.flatMap((layer) => layer.rows).filter(([, group]) => group >= 0);
  const groupOf = new Map(grouped);
  const named = namingLayers(figure);
  const layers = [...links, ...nodes];
  const names = [...new Set(layers.map((layer) => layer.name))];
  const margin = axes.length ? { left: 76, bottom: 46 } : { left: 10, bottom: 10 };

  function describe({ seriesIndex, dataIndex, data }) {
    const { name, rows } = layers[seriesIndex];
    const [first, second, detail] = rows[data.row ?? dataIndex];
    const isLink = seriesIndex < links.length;
    return tip(isLink ? `${labels[first]} – ${labels[second]}` : labels[first], name, detail);
  }

  function legendEntry(name, i) {
    const isLink = !nodes.some((layer) => layer.name === name);
    const { style } = layers.findLast((layer) => layer.name === name);
    const icon = isLink ? "path://M0 0h12v2h-12z" : style === "key" ? "diamond" : "circle";
    return { name: String(i), icon, itemStyle: { color: COLOURS[style] } };
  }

  mount(into, HEIGHT, figure.title, (width) => {
    const [across, up] = frame(
      places,
      earth,
      width - margin.left - 10,
      HEIGHT - margin.bottom - 36,
    );
    const zoom = { type: "inside", filterMode: "none", zoomOnMouseWheel: "ctrl" };
    return {
      grid: { ...margin, right: 10, top: 36 },
      legend: legend(names, { data: names.map(legendEntry), itemGap: 16, itemWidth: 14 }),
      tooltip: { formatter: describe },
      dataZoom: [
        { ...zoom, xAxisIndex: 0 },
        { ...zoom, yAxisIndex: 0 },
      ],
      xAxis: diagramAxis(axes[0], 28, across, earth && longitude),
      yAxis: diagramAxis(axes[1], 58, up, earth && latitude),
      series: layers.map((layer, i) => ({
        name: String(names.indexOf(layer.name)),
        ...(i < links.length
          ? linkSeries(layer, figure, places, groupOf)
          : nodeSeries(layer, figure, places, named)),
      })),
    };
  });
  // ECharts would swallow a plain turn of the wheel, which should scroll the page.
  const passOn = (event) => event.ctrlKey || event.stopPropagation();
  into.addEventListener("wheel", passOn, { capture: true, passive: true });
  if (groups.length > PALETTE.length) {
    const warning = `${groups.length} groups share ${PALETTE.length} colours; point at a node for its own.`;
    into.append(element("div", "key", warning));
  } else if (groups.length) {
    into.append(groupKey(groups));
  }
  into.append(element("p", "hint", "Hold Ctrl and scroll to zoom; drag to move."));
}
