import { get, getAll } from './api.js';
import { COLOURS } from './charts.js';
import { $, fill } from './dom.js';
import { clockOf, formatOf, showNight } from './nightview.js';
import { teach } from './teaching.js';
import { WORDS, day, patientPath, synthetic } from './words.js';

const [, , encodedId, , date] = location.pathname.split('/');
const id = decodeURIComponent(encodedId);
const path = `${patientPath(id)}/nights/${date}`;
const [night, labels, raised, patient] = await Promise.all([
  get(path), get(`${path}/labels`), getAll('/alerts', { patient: id }), get(patientPath(id)),
]);
const { summary, qualities } = night;
const clock = clockOf(summary);
const teachable = summary.basis === 'heartbeats';

const alerts = raised
  .map(alert => ({ from: Math.floor((Date.parse(alert.start) - Date.parse(summary.start)) / 60_000), text: WORDS.alert[alert.kind] ?? 'Alert' }))
  .filter(({ from }) => from >= 0 && from < qualities.length)
  .map(alert => ({ ...alert, to: alert.from + 1, colour: '#7d4103', alert: true }));
const scoredApnea = { name: 'Scored A', spans: [] };
const scoredNormal = { name: 'Scored N', spans: [] };

fill($('name'), 'Night of ', day(summary.night));
Object.assign($('patient'), { href: patientPath(id), textContent: id });
fill($('when'), patient.synthetic && synthetic(),
  ` · ${clock(0)} to ${clock(qualities.length)}, ${formatOf(summary.timeZone).resolvedOptions().timeZone}`,
  summary.provisional && ' · provisional: uploads are still expected');
for (const side of ['previous', 'following']) {
  Object.assign($(side), { hidden: !night[side], href: `${patientPath(id)}/nights/${night[side]}` });
}

const { timeline, reveal } = showNight(night, {
  alerts,
  lanes: [{ name: 'Alerts', spans: alerts }, ...(teachable ? [scoredApnea, scoredNormal] : [])],
});

$('teaching').hidden = !teachable;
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
