// Draws the evaluation from the JSON in the page. Names only ever become text nodes.

/** @typedef {{value: number, low: number, high: number}} Estimate */
/** @typedef {{recording: string, ahi: {estimate: number}, clinicalAhi: ?number}} Night */
/**
 * @typedef {{protocol: string, subset: string, minutes: number, measures: Object<string, Estimate>,
 *   roc: number[][], patients: {patient: string, accuracy: number}[], nights: Night[],
 *   calibration: {chance: number, nights: number, ill: number}[]}} Result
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
  ["ahi_interval_coverage", "Interval holds %", 100, 0],
  ["ahi_interval_width", "Interval width", 1, 1],
  ["severity_agreement", "Same severity %", 100, 0],
  ["referral_sensitivity", "Referral sens. %", 100, 0],
  ["referral_specificity", "Referral spec. %", 100, 0],
];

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
  blandAltman(parent, "estimated", "clinical", nights.map((night) => [night.ahi.estimate, night.clinicalAhi, night.recording]));
}

/** Wilson's 90% interval of a share, in percent. @type {(count: number, of: number) => number[]} */
function wilson(count, of) {
  const z = 1.645;
  const reach = z * Math.sqrt((count * (of - count)) / of + (z * z) / 4);
  return [-reach, reach].map((side) => (100 * (count + (z * z) / 2 + side)) / (of + z * z));
}

/** @type {(parent: Element, result: Result) => void} */
function drawCalibration(parent, result) {
  const ill = result.calibration.reduce((sum, group) => sum + group.ill, 0);
  const chart = plot(
    parent,
    `Calibration of the chance, with 90% intervals. Of ${result.nights.length} nights, ${ill} had an AHI of 15 or more.
    The Brier score is ${result.measures.chance_brier_score.value.toFixed(3)}.`,
    percent("Stated chance of an AHI of 15 or more, %"),
    percent("Nights that had it, %"),
  );
  chart.line("guide", [[0, 0], [100, 100]]);
  for (const group of result.calibration) {
    chart.line("curve", wilson(group.ill, group.nights).map((end) => [100 * group.chance, end]));
    chart.dot(100 * group.chance, (100 * group.ill) / group.nights, `${group.ill} of ${group.nights} nights`);
  }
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

const main = begin(
  `Evaluation of ${report.model}`,
  `Every labelled minute counts, scorable or not. Brackets hold 95% intervals from resampling
  patients. The AHI is an estimate from heartbeats, in events an hour: this is screening, not
  diagnosis. Referral means an AHI of 15 or more. The AHI's interval should hold the clinical AHI on
  90% of nights.`,
);
const summary = table(
  main,
  ["Protocol", "Subset", ...COLUMNS.map((column) => column[1])],
  report.results.map((result) => [result.protocol, "", ...COLUMNS.map(([key, , ...format]) => figure(result.measures[key], ...format))]),
);
summary.id = "summary";

report.results.forEach((/** @type {Result} */ result, index) => {
  add(summary.rows[index + 1].cells[1], "a", { href: `#result-${index}` }, result.subset);

  const section = add(main, "section", { id: `result-${index}` });
  add(section, "h2", {}, `${result.protocol}: ${result.subset}`);
  add(section, "p", {}, `Patients: ${result.patients.length}. Nights: ${result.nights.length}. Minutes: ${result.minutes}.`);
  const plots = add(section, "div", { class: "plots" });
  [drawRoc, drawBlandAltman, drawCalibration, drawPatients].forEach((draw) => draw(plots, result));
});
