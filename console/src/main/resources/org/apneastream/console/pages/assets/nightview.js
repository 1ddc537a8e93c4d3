// A night's figures, timeline and events, for the console's page and for the report of `screen`.
import { COLOURS } from './charts.js';
import { $, fill, rowButton, tile } from './dom.js';
import { draw } from './tables.js';
import { Timeline } from './timeline.js';
import { WORDS, badge, causeName, chance, decimal, duration, interval, notice } from './words.js';

/** @typedef {import('./timeline.js').Span} Span */

/** @type {Record<string, string>} */
const QUALITIES = { G: 'Gap', N: 'Noise', I: 'Irregular', P: 'Paced', W: 'Outside the sleep', '-': 'Off' };

/** A zone that this browser does not know, such as a bare offset, shows as UTC. @param {string} timeZone */
export function formatOf(timeZone) {
  try {
    return new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone });
  } catch {
    return formatOf('UTC');
  }
}

/** @type {(summary: {start: string, timeZone: string}) => (minute: number) => string} */
export function clockOf({ start, timeZone }) {
  const format = formatOf(timeZone);
  return minute => format.format(Date.parse(start) + minute * 60_000);
}

/** @type {(letters: string, pattern: RegExp, text: (letter: string) => string, colour: string) => Span[]} */
const runs = (letters, pattern, text, colour) => [...letters.matchAll(pattern)].map(run =>
  ({ from: run.index, to: run.index + run[0].length, text: text(run[0][0]), colour }));

/** @type {(night: any) => (Span & {lasts: string})[]} */
export const eventSpans = night => night.events.map(({ onsetMillis, durationMillis, apnea }) => ({
  from: onsetMillis / 60_000,
  to: (onsetMillis + durationMillis) / 60_000,
  text: apnea ? 'Apnea' : 'Hypopnea',
  colour: apnea ? COLOURS.alarm : '#7d4103',
  lasts: `${Math.round(durationMillis / 1000)} s`,
}));

/** @type {(summary: any) => HTMLElement} */
function sleepTile(summary) {
  const clock = clockOf(summary);
  const signs = summary.sleepEvidence.map(sign => WORDS.evidence[sign] ?? sign.replaceAll('_', ' '));
  return tile('Sleep period', `${clock(summary.sleepFromMinute)}–${clock(summary.sleepToMinute)}`,
    signs.length ? `found from ${new Intl.ListFormat('en').format(signs)}` : 'the whole recording was taken as sleep');
}

/** @param {any} night */
function showFigures({ summary, events, qualities }) {
  const counted = summary.basis === 'airflow';
  const title = counted ? 'AHI, counted in airflow' : 'Estimated AHI';
  const outside = qualities.replace(/[^W]/g, '').length;
  fill($('notices'),
    summary.valid ? summary.remark && notice('Note.', summary.remark)
      : notice(`Not valid: ${causeName(summary.cause).toLowerCase()}.`, [summary.remark, summary.nextStep].filter(Boolean).join(' ')),
    summary.onTherapy && notice('On therapy.', 'This night shows what is left under treatment. It does not say whether the patient has apnea without it.'),
    summary.daytimeSleep && notice('This sleep lies in the daytime.', 'That is right for a shift worker. Otherwise check the device\'s clock and the time zone, and whether this was a nap.'));
  fill($('tiles'),
    summary.valid ? tile(title, decimal(summary.ahi), `90% interval ${interval(summary)}${counted ? '' : ', from heartbeats'}`)
      : tile(title, '✕ Invalid', causeName(summary.cause)),
    summary.chance != null && tile('Chance of AHI ≥ 15', chance(summary.chance), 'in a sleep test'),
    tile('Severity', badge('severity', summary.severity),
      summary.scoredMinutes > 0 && (counted ? `Events: ${events.length}` : `${duration(summary.apneaMinutes)} labelled apnea`)),
    summary.sleepFromMinute != null && sleepTile(summary),
    tile('Scorable', duration(summary.scoredMinutes), `of ${duration(summary.monitoredMinutes)} monitored${outside ? `; ${duration(outside)} outside the sleep` : ''}`),
    tile('Model', counted ? 'Airflow' : summary.personalModel ? 'Personal' : 'Population', summary.personalModel ?? summary.model));
  $('assumes').hidden = summary.chance == null;
}

/**
 * @param {any} night as the API gives it
 * @param {{alerts?: Span[], lanes?: import('./timeline.js').Lane[], point?: (minute: number) => void}} more
 */
export function showNight(night, { alerts = [], lanes = [], point = () => {} }) {
  const { summary, qualities } = night;
  const clock = clockOf(summary);
  const counted = summary.basis === 'airflow';
  const labels = [...night.labels].map((label, minute) => (qualities[minute] === 'O' ? label : '-')).join('');
  const apnea = counted ? eventSpans(night) : runs(labels, /A+/g, () => 'Apnea', COLOURS.alarm);
  const unscorable = runs(qualities, /([^O])\1*/g, letter => QUALITIES[letter] ?? 'Unscorable', '#66727e');

  /** @param {number} minute */
  function describe(minute) {
    const disturbed = night.labels[minute] === 'A';
    const verdict = counted ? (disturbed ? 'an event' : 'normal') : `${disturbed ? 'apnea' : 'normal'}, score ${night.probabilitiesPercent[minute]}%`;
    const parts = [
      night.heartRatesBpm[minute] && `${night.heartRatesBpm[minute]} bpm`,
      qualities[minute] === 'O' ? verdict : `does not count: ${(QUALITIES[qualities[minute]] ?? 'unscorable').toLowerCase()}`,
    ];
    fill($('readout'), [clock(minute), ...parts].filter(Boolean).join(' · '));
    point(minute);
  }

  showFigures(night);
  fill($('readout'));
  const timeline = new Timeline($('timeline'), {
    heartRates: [...qualities].map((_, minute) => night.heartRatesBpm[minute] || null),
    percents: night.probabilitiesPercent.map((percent, minute) => (qualities[minute] === 'O' ? percent : null)),
    scored: !counted,
    lanes: [
      ...(summary.sleepFromMinute == null ? [] : [{ name: 'Sleep', spans: [{ from: summary.sleepFromMinute, to: summary.sleepToMinute, text: 'Sleep period', colour: COLOURS.accent }] }]),
      ...(counted ? ['Apnea', 'Hypopnea'] : ['Apnea']).map(name => ({ name, spans: apnea.filter(span => span.text === name) })),
      { name: 'Not counted', spans: unscorable },
      ...lanes,
    ],
  }, clock, describe);
  $('zoom').onclick = (/** @type {any} */ event) => timeline.press(event.target.value);

  /** @type {(minute: number, width?: number) => void} */
  function reveal(minute, width = 40) {
    timeline.go(Math.floor(minute), width);
    $('timeline').scrollIntoView({ block: 'nearest' });
  }

  draw($('events'), {
    Begins: it => clock(it.from),
    What: it => (it.alert ? `Alert: ${it.text}` : counted ? it.text : it.text.replace('Apnea', 'Minutes with apnea')),
    Lasts: it => (it.alert ? '' : it.lasts ?? duration(it.to - it.from)),
    _Action: it => rowButton('Show', clock(it.from), () => reveal(it.from, 40 + 2 * (it.to - it.from))),
  }, [...apnea, ...unscorable, ...alerts].sort((a, b) => a.from - b.from), 'No apnea, and every minute counts.');
  return { timeline, reveal };
}
