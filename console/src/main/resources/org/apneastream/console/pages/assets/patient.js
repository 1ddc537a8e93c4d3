import { every, get, getAll, send, url } from './api.js';
import { decide } from './decision.js';
import { $, ask, field, fill, h, onSubmit, rowButton, tile } from './dom.js';
import { draw } from './tables.js';
import { drawTrend } from './trend.js';
import { WORDS, badge, day, decimal, duration, interval, moment, patientPath, synthetic } from './words.js';

const id = decodeURIComponent(location.pathname.split('/')[2]);
const path = patientPath(id);
const nightPath = (/** @type {string} */ night) => `${path}/nights/${night}`;
let shown = '';
let awaited = false;

/** @param {any} patient */
function showStatus(patient) {
  fill($('where'), patient.synthetic ? synthetic() : `${patient.cohort} ·`, ` ${patient.site}`);
  fill($('reason'), patient.reason);
  fill($('tiles'),
    tile('Status', badge('status', patient.status), `Decision: ${WORDS.decision[patient.decision].toLowerCase()}`),
    tile('Estimated AHI', decimal(patient.ahi), patient.ahi != null && `90% interval ${interval(patient)}`),
    tile('Severity', badge('severity', patient.severity), `from ${patient.validNights} valid nights`),
    tile('Trend', patient.direction === 'unknown' ? '–' : WORDS.direction[patient.direction],
      patient.modelChanged ? h('span', {}, 'since the model changed on ', day(patient.modelChanged)) : 'over recent nights'));
  $('decide').onclick = () => decide(patient, show);
}

/** @param {any[]} markers */
function showMarkers(markers) {
  const remove = (/** @type {any} */ marker) => send('DELETE', `${path}/markers/${marker.id}`).then(show);
  draw($('markers'), {
    Night: it => day(it.night),
    What: it => [WORDS.marker[it.kind], h('small', {}, it.note)],
    By: it => it.author,
    _Action: it => !(it.kind in WORDS.decision)
      && h('span', { 'data-needs': 'care' }, rowButton('Remove', WORDS.marker[it.kind], () => remove(it))),
  }, markers, 'None yet.');
}

/** @param {{id: string | null, lessons: any[]}} model */
function showModel({ id: inUse, lessons }) {
  awaited = Boolean(inUse) !== lessons.length > 0;
  let state = 'None yet. Open a night and score its suggested minutes, or enter a sleep test\'s AHI.';
  if (inUse) {
    state = `In use: ${inUse} scored the latest night.`;
  } else if (lessons.length) {
    state = 'Labels are in. They take effect with the first night that they apply to.';
  }
  fill($('model-state'), state);
  fill($('lessons'), lessons.map(it => h('li', {},
    h('a', { href: nightPath(it.night) }, day(it.night)),
    it.ahi == null ? `: ${it.minutes} scored minutes` : `: reference AHI ${decimal(it.ahi)}`,
    ', applied from ', day(it.firstNight))));
  $('reset').hidden = !lessons.length;
}

/** @param {any[]} nights */
function showNights(nights) {
  draw($('nights'), {
    Night: it => h('a', { href: nightPath(it.night) }, day(it.night)),
    'Estimated AHI': it => (it.valid ? [h('b', {}, decimal(it.ahi)), ` (${interval(it)})`] : '–'),
    Severity: it => (it.valid ? badge('severity', it.severity) : '✕ Invalid: under 4 scorable hours'),
    Scorable: it => duration(it.scoredMinutes),
    Apnea: it => duration(it.apneaMinutes),
    Model: it => (it.personalModel ? 'Personal' : 'Population'),
    State: it => (it.provisional ? 'Provisional' : 'Complete'),
  }, nights, 'No night has been scored yet.');
  $('add-marker').elements.night.value ||= nights[0]?.night ?? '';
}

async function show() {
  const all = await Promise.all([get(path), getAll(`${path}/nights`), getAll(`${path}/markers`), get(`${path}/personal-model`)]);
  if (JSON.stringify(all) === shown) return;
  shown = JSON.stringify(all);
  const [patient, nights, markers, model] = all;
  showStatus(patient);
  showMarkers(markers);
  showModel(model);
  showNights(nights);
  drawTrend($('trend'), [...nights].reverse(), markers, night => location.assign(nightPath(night)));
}

fill($('name'), id);
$('csv').href = url('/exports/nights.csv', { patient: id });
$('fhir').href = url(`${path}/observations`);
$('print').onclick = () => print();
addEventListener('beforeprint', () => fill($('printed'), 'ApneaStream screening report, printed ', moment(new Date().toISOString())));

onSubmit($('add-marker'), async marker => {
  await send('POST', `${path}/markers`, marker);
  $('add-marker').elements.note.value = '';
  await show();
});

$('reset').onclick = () => ask('Forget all labels?', [h('p', {}, 'The population model will score this patient again.')], 'Forget', async () => {
  await send('DELETE', `${path}/personal-model`);
  awaited = true;
  polls = 0;
});

$('erase').onclick = () => ask('Erase this patient?', [
  h('p', {}, 'Their nights, labels and notes go for good, and later uploads are refused.'),
  field(`Type ${id} to confirm`, 'input', { name: 'id', required: true, autocomplete: 'off' }),
], 'Erase', async typed => {
  if (typed.id !== id) throw new Error('That is not this patient\'s id.');
  await send('DELETE', path);
  location.assign('/');
});

// Each read is audited, so the page asks again only while a change is on its way through the job.
let polls = 0;
show();
every(3000, async () => (awaited || polls < 2) && polls++ < 40 && show());
