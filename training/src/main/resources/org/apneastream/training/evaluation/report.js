// Draws the evaluation from the JSON in the page. Names only ever become text nodes.
"use strict";

/** @typedef {{value: number, low: number, high: number}} Estimate */
/** @typedef {{recording: string, ahi: {estimate: number}, clinicalAhi: ?number}} Night */
/** @typedef {{title: string, from: number, to: number, step: number}} Axis */
/**
 * @typedef {{protocol: string, subset: string, minutes: number, measures: Object<string, Estimate>,
 *   roc: number[][], patients: {patient: string, accuracy: number}[], nights: Night[]}} Result
 */

/** Key, heading, scale, decimals, and whether to show the interval. */
const COLUMNS = [
  ["accuracy", "Accuracy %", 100, 1, true],
  ["sensitivity", "Sens. %", 100, 1],
  ["specificity", "Spec. %", 100, 1],
  ["f1", "F1 %", 100, 1],
  ["kappa", "Kappa", 1, 2],
  ["auc", "AUC", 1, 3],
  ["ahi_mean_absolute_error", "AHI error", 1, 1, true],
  ["severity_agreement", "Same severity %", 100, 0],
  ["referral_sensitivity", "Referral sens. %", 100, 0],
  ["referral_specificity", "Referral spec. %", 100, 0],
];

/** @type {(parent: Element, tag: string, attributes?: Object, text?: string) => Element} */
function add(parent, tag, attributes = {}, text = "") {
  const namespace = tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
  const element = parent.appendChild(document.createElementNS(namespace, tag));
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.textContent = text;
  return element;
}

/** @type {(title: string) => Axis} */
const percent = (title) => ({ title, from: 0, to: 100, step: 20 });

/** @type {(title: string, from: number, to: number) => Axis} */
function roundAxis(title, from, to) {
  const step = [1, 2, 5, 10, 20, 50].find((size) => (to - from) / size <= 7) ?? Math.ceil(to / 700) * 100;
  return { title, step, from: Math.floor(from / step) * step, to: Math.ceil(to / step) * step };
}

/** Draws empty axes, and returns the means to draw on them. @param {Element} parent
 * @param {string} caption @param {Axis} across @param {Axis} up */
function plot(parent, caption, across, up) {
  const figure = add(parent, "figure");
  const svg = add(figure, "svg", { viewBox: "0 0 380 270", role: "img", "aria-label": caption });
  add(figure, "figcaption", {}, caption);
  const x = (value) => 48 + (318 * (value - across.from)) / (across.to - across.from);
  const y = (value) => 232 - (220 * (value - up.from)) / (up.to - up.from);
  const line = (style, points) =>
    add(svg, "polyline", { class: style, points: points.map(([a, b]) => `${x(a)},${y(b)}`).join(" ") });
  for (let at = across.from; at <= across.to; at += across.step) {
    line("grid", [[at, up.from], [at, up.to]]);
    add(svg, "text", { x: x(at), y: 246, "text-anchor": "middle" }, at);
  }
  for (let at = up.from; at <= up.to; at += up.step) {
    line("grid", [[across.from, at], [across.to, at]]);
    add(svg, "text", { x: 42, y: y(at) + 4, "text-anchor": "end" }, at);
  }
  add(svg, "text", { x: 207, y: 264, "text-anchor": "middle" }, across.title);
  add(svg, "text", { transform: "translate(12 122) rotate(-90)", "text-anchor": "middle" }, up.title);
  return {
    line,
    level: (value) => line("guide", [[across.from, value], [across.to, value]]),
    dot: (a, b, name) => add(add(svg, "circle", { class: "dot", cx: x(a), cy: y(b), r: 3.5 }), "title", {}, name),
  };
}

/** @type {(parent: Element, result: Result) => void} */
function drawRoc(parent, result) {
  if (result.roc.length === 0) return;
  const caption = `ROC of the minutes. The area under it is ${result.measures.auc.value.toFixed(3)}.`;
  const chart = plot(parent, caption, percent("Normal minutes called apnea, %"), percent("Apnea minutes found, %"));
  chart.line("guide", [[0, 0], [100, 100]]);
  chart.line("curve", result.roc.map((point) => point.map((rate) => 100 * rate)));
}

/** @type {(parent: Element, result: Result) => void} */
function drawBlandAltman(parent, result) {
  const nights = result.nights.filter((night) => night.clinicalAhi !== null);
  if (nights.length < 2) return;
  const means = nights.map((night) => (night.ahi.estimate + night.clinicalAhi) / 2);
  const errors = nights.map((night) => night.ahi.estimate - night.clinicalAhi);
  const bias = errors.reduce((sum, error) => sum + error) / errors.length;
  const squares = errors.reduce((sum, error) => sum + (error - bias) ** 2, 0);
  const reach = 1.96 * Math.sqrt(squares / (errors.length - 1));
  const extent = Math.max(5, Math.abs(bias) + reach, ...errors.map(Math.abs));
  const chart = plot(
    parent,
    `Bland-Altman: bias ${bias.toFixed(1)}, limits ${(bias - reach).toFixed(1)} to ${(bias + reach).toFixed(1)}.`,
    roundAxis("Mean of estimated and clinical AHI", 0, Math.max(5, ...means)),
    roundAxis("Estimated less clinical AHI", -extent, extent),
  );
  [bias - reach, bias, bias + reach].forEach(chart.level);
  nights.forEach((night, i) => chart.dot(means[i], errors[i], night.recording));
}

/** @type {(parent: Element, result: Result) => void} */
function drawPatients(parent, result) {
  const patients = [...result.patients].sort((a, b) => a.accuracy - b.accuracy);
  const chart = plot(
    parent,
    `Accuracy by patient. The lowest is ${patients[0].patient}, at ${(100 * patients[0].accuracy).toFixed(1)}%.`,
    roundAxis("Patients, from the least accurate", 0, patients.length),
    percent("Minutes right, %"),
  );
  chart.level(100 * result.measures.accuracy.value);
  patients.forEach((patient, i) => chart.dot(i + 1, 100 * patient.accuracy, patient.patient));
}

/** @type {(estimate: ?Estimate, scale: number, decimals: number, ranged?: boolean) => string} */
function figure(estimate, scale, decimals, ranged) {
  if (!estimate) return "";
  const [value, low, high] = [estimate.value, estimate.low, estimate.high].map((n) => (scale * n).toFixed(decimals));
  return ranged ? `${value} (${low}–${high})` : value;
}

/** @type {{model: string, results: Result[]}} */
const report = JSON.parse(document.getElementById("data").textContent);
const summary = document.getElementById("summary");
document.getElementById("model").textContent = report.model;
const head = add(summary, "tr");
["Protocol", "Subset", ...COLUMNS.map((column) => column[1])].forEach((title) => add(head, "th", {}, title));

report.results.forEach((result, index) => {
  const row = add(summary, "tr");
  add(row, "td", {}, result.protocol);
  add(add(row, "td"), "a", { href: `#result-${index}` }, result.subset);
  COLUMNS.forEach(([key, , ...format]) => add(row, "td", {}, figure(result.measures[key], ...format)));

  const section = add(document.getElementById("details"), "section", { id: `result-${index}` });
  add(section, "h2", {}, `${result.protocol}: ${result.subset}`);
  add(section, "p", {}, `Patients: ${result.patients.length}. Nights: ${result.nights.length}. Minutes: ${result.minutes}.`);
  const plots = add(section, "div", { class: "plots" });
  [drawRoc, drawBlandAltman, drawPatients].forEach((draw) => draw(plots, result));
});
