import { every, get, url } from './api.js';
import { decide } from './decision.js';
import { $, fill, h, rowButton, tile } from './dom.js';
import { filters, offerPlaces, pagedTable } from './tables.js';
import { WORDS, badge, causeName, count, day, decimal, interval, onTherapy, patientLink, synthetic, total } from './words.js';

const MODERATE_AHI = 15;

/** @type {(untreated: (number | null)[], treated: (number | null)[]) => SVGElement} */
function sparkline(untreated, treated) {
  const nights = untreated.map((ahi, i) => ahi ?? treated[i] ?? null);
  const height = 28;
  const top = Math.max(40, ...nights.map(Number));
  const tall = (/** @type {number} */ ahi) => Math.max(1.5, (height * ahi) / top);
  const level = height - tall(MODERATE_AHI);
  const label = `AHI by night: ${nights.map((ahi, i) => (ahi?.toFixed(0) ?? 'none') + (treated[i] == null ? '' : ' on therapy')).join(', ')}`;
  return h('svg', { class: 'sparkline', width: 112, height, role: 'img', 'aria-label': label },
    nights.map((ahi, i) => ahi != null
      && h('rect', { x: 8 * i, y: height - tall(ahi), width: 6, height: tall(ahi), class: treated[i] == null ? ahi >= MODERATE_AHI && 'high' : 'therapy' })),
    h('line', { x1: 0, x2: 112, y1: level, y2: level }));
}

const load = pagedTable($('patients'), '/patients', {
  Patient: it => [patientLink(it.id), h('small', {}, it.synthetic ? synthetic() : `${it.cohort} ·`, ` ${it.site}`)],
  Status: it => [
    badge('status', it.status),
    it.decision !== 'open' && h('small', {}, WORDS.decision[it.decision]),
    it.cause && [h('small', { class: 'failing' }, `⚠ ${causeName(it.cause)}`), h('small', { class: 'step' }, it.nextStep)],
  ].flat(),
  'AHI without therapy': it => [
    h('b', {}, decimal(it.ahi)),
    h('small', {}, interval(it), it.basis && ` from ${it.basis === 'mixed' ? 'heartbeats and airflow' : it.basis}`),
    it.therapyNights > 0 && h('small', {}, onTherapy(), ` ${decimal(it.therapyAhi)}`),
  ],
  Severity: it => badge('severity', it.severity),
  '14 nights': it => sparkline(it.recentAhi, it.recentTherapyAhi ?? []),
  Trend: it => (it.direction === 'unknown' ? '–' : WORDS.direction[it.direction]),
  'Last night': it => [day(it.lastNight), h('small', {}, `${it.validNights} valid`)],
  _Action: it => h('span', { 'data-needs': 'care' }, rowButton('Decide', it.id, () => decide(it, refresh))),
}, 'No patient matches. Patients appear here once a night of theirs is scored.');

/** @type {Record<string, string | undefined>} */
let scope = {};
let shown = '';

/** Says whether the counts have changed. @type {() => Promise<boolean>} */
async function showCounts() {
  const { statuses, open, lastNight, causes, openCauses } = await get('/summary', scope);
  const before = shown;
  shown = JSON.stringify([scope, statuses, open, lastNight, causes, openCauses]);
  if (shown === before) return false;
  const link = (/** @type {object} */ filter) => `/?${new URLSearchParams(Object.entries({ ...scope, ...filter }).filter(([, value]) => value))}`;
  fill($('tiles'),
    Object.entries(WORDS.status).map(([status, word]) =>
      tile(word, count(open[status]), `undecided, of ${count(statuses[status])}`, link({ status }))),
    tile('Nights keep failing', count(total(openCauses)), `undecided, of ${count(total(causes))}`, link({ cause: 'any' })));
  return true;
}

const refresh = () => Promise.all([load(), showCounts()]);

filters($('filters'), filter => {
  scope = { cohort: filter.cohort, site: filter.site };
  $('export').href = url('/exports/patients.csv', filter);
  load({ ...filter, sort: 'priority' });
  showCounts();
}, { decision: 'open' });

// Rows must not move under someone's hand.
every(5000, async () => {
  const busy = document.querySelector('dialog, #patients:focus-within, #patients:hover, #tiles:focus-within');
  if (!busy && (await showCounts())) await Promise.all([load(), offerPlaces($('filters'))]);
});
