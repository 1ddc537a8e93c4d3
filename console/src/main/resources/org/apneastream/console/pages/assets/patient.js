import { every, get, getAll, send, url } from './api.js';
import { decide } from './decision.js';
import { $, ask, field, fill, h, onSubmit, rowButton, tile } from './dom.js';
import { draw } from './tables.js';
import { drawTrend } from './trend.js';
import { WORDS, badge, causeName, chance, day, decimal, duration, interval, moment, nightCount, notice, onTherapy, patientPath, period, synthetic } from './words.js';

const id = decodeURIComponent(location.pathname.split('/')[2]);
const path = patientPath(id);
const nightPath = (/** @type {string} */ night) => `${path}/nights/${night}`;
let shown = '';
let awaited = false;
let revising = false;

const lines = (/** @type {any[]} */ ...parts) => parts.filter(Boolean).map(part => h('span', {}, part));

/** @param {any} patient */
function showStatus(patient) {
  fill($('where'), patient.synthetic ? synthetic() : `${patient.cohort} ·`, ` ${patient.site}`);
  fill($('reason'), patient.reason.replace(patient.nextStep ?? '', ''));
  fill($('notices'),
    patient.markerPending && notice('The status is being revised.', 'It does not yet allow for the latest change of therapy markers.'),
    patient.cause && notice(`Nights keep failing: ${causeName(patient.cause).toLowerCase()}.`, patient.nextStep));
  fill($('tiles'),
    tile('Status', badge('status', patient.status), `Decision: ${WORDS.decision[patient.decision].toLowerCase()}`),
    tile(patient.basis || patient.ahi == null ? 'AHI without therapy' : 'Estimated AHI', decimal(patient.ahi),
      patient.ahi != null && lines(`90% interval ${interval(patient)}`, WORDS.basis[patient.basis])),
    patient.chance != null && tile('Chance of AHI ≥ 15', chance(patient.chance), 'in a sleep test'),
    tile('Severity', badge('severity', patient.severity),
      lines(`from ${nightCount(patient.validNights, 'valid')}`, patient.fromNight && period(patient.fromNight, patient.toNight))),
    tile('Trend', patient.direction === 'unknown' ? '–' : WORDS.direction[patient.direction],
      patient.modelChanged ? h('span', {}, 'since the model changed on ', day(patient.modelChanged)) : 'over the same nights'),
    patient.therapyNights > 0 && tile('AHI on therapy', decimal(patient.therapyAhi),
      lines(`from ${nightCount(patient.therapyNights, 'valid')}`, period(patient.therapyFromNight, patient.therapyToNight), WORDS.basis[patient.therapyBasis])));
  $('assumes').hidden = patient.chance == null;
  revising = patient.markerPending;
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
    AHI: it => (it.valid ? [h('b', {}, decimal(it.ahi)), ` (${interval(it)})`, h('span', { class: 'muted' }, ` from ${it.basis}`)] : '–'),
    Severity: it => [
      it.valid ? badge('severity', it.severity) : `✕ Invalid: ${causeName(it.cause).toLowerCase()}`,
      it.onTherapy && [' ', onTherapy()],
      it.remark && h('small', {}, `⚠ ${it.remark}`),
    ].flat(),
    Scorable: it => [duration(it.scoredMinutes), it.daytimeSleep && h('small', {}, 'Daytime sleep')],
    Apnea: it => (it.scoredMinutes ? duration(it.apneaMinutes) : '–'),
    Model: it => (it.basis === 'airflow' ? '–' : it.personalModel ? 'Personal' : 'Population'),
    State: it => (it.provisional ? 'Provisional' : 'Complete'),
  }, nights, 'No night has been scored yet.');
  $('add-marker').elements.night.value ||= nights[0]?.night ?? '';
}

async function show() {
  const all = await Promise.all([get(path), getAll(`${path}/nights`), getAll(`${path}/markers`), get(`${path}/personal-model`)]);
  if (JSON.stringify(all) === shown) return;
  shown = JSON.stringify(all);
  const [patient, nights, markers, model] = all;
  if (patient.markerPending && !revising) polls = 0;
  showStatus(patient);
  showMarkers(markers);
  showModel(model);
  showNights(nights);
  drawTrend($('trend'), [...nights].reverse(), markers, night => location.assign(nightPath(night)));
}

fill($('name'), id);
$('csv').href = url('/exports/nights.csv', { patient: id });
$('fhir').href = url(`${path}/observations`, { withStatus: 'true' });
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
every(3000, async () => (awaited || revising || polls < 2) && polls++ < 40 && show());
