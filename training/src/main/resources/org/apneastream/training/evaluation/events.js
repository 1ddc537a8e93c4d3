// Draws the agreement of events from the JSON in the page.

/** Key, heading, scale and decimals. @type {[string, string, number, number][]} */
const COLUMNS = [
  ["hours", "Hours", 1, 1],
  ["referenceEvents", "Reference", 1, 0],
  ["found", "Found", 1, 0],
  ["detectedEvents", "Detected", 1, 0],
  ["confirmed", "Confirmed", 1, 0],
  ["referenceApneas", "Apneas", 1, 0],
  ["apneasTyped", "Typed right", 1, 0],
  ["epochAccuracy", "Epochs right %", 100, 1],
  ["epochSensitivity", "Sens. %", 100, 1],
  ["epochSpecificity", "Spec. %", 100, 1],
  ["epochKappa", "Kappa", 1, 2],
];

const report = JSON.parse(document.getElementById("data").textContent);
const summary = document.getElementById("summary");
document.getElementById("method").textContent = report.method;
const head = add(summary, "tr");
["Recording", ...COLUMNS.map((column) => column[1])].forEach((title) => add(head, "th", {}, title));
for (const each of [...report.recordings, report.all]) {
  const row = add(summary, "tr");
  add(row, "td", {}, each.recording);
  COLUMNS.forEach(([key, , scale, decimals]) => add(row, "td", {}, each[key] == null ? "" : (scale * each[key]).toFixed(decimals)));
}
blandAltman(document.getElementById("plots"), "detected", "reference",
  report.recordings.filter((each) => each.hours > 0).map((each) => [each.detectedAhi, each.referenceAhi, each.recording]));
