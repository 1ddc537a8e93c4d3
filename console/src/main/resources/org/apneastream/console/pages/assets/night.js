import { get, getAll } from './api.js';
import { COLOURS } from './charts.js';
import { $, fill, rowButton, tile } from './dom.js';
import { draw } from './tables.js';
import { teach } from './teaching.js';
import { Timeline } from './timeline.js';
import { WORDS, badge, day, decimal, duration, interval, patientPath, synthetic } from './words.js';

/** @type {Record<string, string>} */
const QUALITIES = { G: 'Gap', N: 'Noise', I: 'Irregular', P: 'Paced', W: 'Awake', '-': 'Off' };

const [, , encodedId, , date] = location.pathname.split('/');
const id = decodeURIComponent(encodedId);
const path = `${patientPath(id)}/nights/${date}`;
const [night, labels, alerts, patient] = await Promise.all([
  get(path), get(`${path}/labels`), getAll('/alerts', { patient: id }), get(patientPath(id)),
]);
const { summary, qualities } = night;
const start = Date.parse(summary.start);

/** A zone that this browser does not know, such as a bare offset, shows as UTC. @param {string} timeZone */
function clockOf(timeZone) {
  try {
    return new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone });
  } catch {
    return clockOf('UTC');
  }
}
const format = clockOf(summary.timeZone);
const clock = (/** @type {number} */ minute) => format.format(start + minute * 60_000);

/** @type {(letters: string, pattern: RegExp, text: (letter: string) => string, colour: string) => import('./timeline.js').Span[]} */
const runs = (letters, pattern, text, colour) =>
  [...letters.matchAll(pattern)].map(run => ({ from: run.index, to: run.index + run[0].length, text: text(run[0][0]), colour }));

const counted = [...night.labels].map((label, minute) => (qualities[minute] === 'O' ? label : '-')).join('');
const apnea = runs(counted, /A+/g, () => 'Apnea', COLOURS.alarm);
const unscorable = runs(qualities, /([^O])\1*/g, letter => QUALITIES[letter] ?? 'Unscorable', '#66727e');
const raised = alerts
  .map(alert => ({ from: Math.floor((Date.parse(alert.start) - start) / 60_000), text: WORDS.alert[alert.kind] ?? 'Alert' }))
  .filter(({ from }) => from >= 0 && from < qualities.length)
  .map(alert => ({ ...alert, to: alert.from + 1, colour: '#7d4103', alert: true }));
const scoredApnea = { name: 'Scored A', spans: [] };
const scoredNormal = { name: 'Scored N', spans: [] };

/** @param {number} minute */
function describe(minute) {
  const verdict = night.labels[minute] === 'A' ? 'apnea' : 'normal';
  const parts = [
    night.heartRatesBpm[minute] && `${night.heartRatesBpm[minute]} bpm`,
    qualities[minute] === 'O'
      ? `${verdict}, score ${night.probabilitiesPercent[minute]}%`
      : `does not count: ${(QUALITIES[qualities[minute]] ?? 'unscorable').toLowerCase()}`,
  ];
  fill($('readout'), [clock(minute), ...parts].filter(Boolean).join(' · '));
}

fill($('name'), 'Night of ', day(summary.night));
Object.assign($('patient'), { href: patientPath(id), textContent: id });
fill($('when'), patient.synthetic && synthetic(), ` · ${clock(0)} to ${clock(qualities.length)}, ${format.resolvedOptions().timeZone}`,
  summary.provisional && ' · provisional: uploads are still expected');
for (const side of ['previous', 'following']) {
  Object.assign($(side), { hidden: !night[side], href: `${patientPath(id)}/nights/${night[side]}` });
}
fill($('tiles'),
  summary.valid
    ? tile('Estimated AHI', decimal(summary.ahi), `90% interval ${interval(summary)}`)
    : tile('Estimated AHI', '✕ Invalid', 'under 4 scorable hours'),
  tile('Severity', badge('severity', summary.severity), `${duration(summary.apneaMinutes)} with apnea`),
  tile('Scorable', duration(summary.scoredMinutes), `of ${duration(summary.monitoredMinutes)} monitored`),
  tile('Model', summary.personalModel ? 'Personal' : 'Population', summary.personalModel ?? summary.model));

const timeline = new Timeline($('timeline'), {
  heartRates: [...qualities].map((_, minute) => night.heartRatesBpm[minute] || null),
  percents: night.probabilitiesPercent.map((percent, minute) => (qualities[minute] === 'O' ? percent : null)),
  lanes: [{ name: 'Apnea', spans: apnea }, { name: 'Not counted', spans: unscorable }, { name: 'Alerts', spans: raised }, scoredApnea, scoredNormal],
}, clock, describe);
$('zoom').onclick = (/** @type {any} */ event) => timeline.press(event.target.value);

/** @type {(minute: number, width?: number) => void} */
function reveal(minute, width = 40) {
  timeline.go(minute, width);
  $('timeline').scrollIntoView({ block: 'nearest' });
}

draw($('events'), {
  Begins: it => clock(it.from),
  What: it => (it.alert ? `Alert: ${it.text}` : it.text.replace('Apnea', 'Minutes with apnea')),
  Lasts: it => (it.alert ? '' : duration(it.to - it.from)),
  _Action: it => rowButton('Show', clock(it.from), () => reveal(it.from, 40 + 2 * (it.to - it.from))),
}, [...apnea, ...unscorable, ...raised].sort((a, b) => a.from - b.from), 'No apnea, and every minute counts.');

teach({ path, patientPath: patientPath(id), start: summary.start, suggested: night.suggestedMinutes }, labels, {
  clock,
  reveal,
  mark({ minutes }) {
    const spans = (/** @type {boolean} */ wanted, /** @type {string} */ text) => minutes.filter(it => it.apnea === wanted)
      .map(({ minute }) => ({ from: minute, to: minute + 1, text, colour: COLOURS.accent }));
    scoredApnea.spans = spans(true, 'Apnea');
    scoredNormal.spans = spans(false, 'Normal');
    timeline.show(timeline.from, timeline.to);
  },
});
