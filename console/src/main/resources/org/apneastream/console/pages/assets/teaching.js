// The forms by which a clinician gives a night's labels to the patient's model.
import { get, pause, send } from './api.js';
import { $, ask, fill, h, onSubmit, rowButton } from './dom.js';
import { draw } from './tables.js';
import { day } from './words.js';

/** @typedef {{minutes: {minute: number, apnea: boolean}[], ahi: number | null, firstNight?: string}} Labels */

const CHOICES = { true: 'Apnea', false: 'Normal', '': 'Skip' };

/**
 * @param {{path: string, patientPath: string, start: string, suggested: number[]}} night
 * @param {Labels} labels
 * @param {{clock: (minute: number) => string, reveal: (minute: number) => void, mark: (labels: Labels) => void}} view
 */
export function teach({ path, patientPath, start, suggested }, labels, { clock, reveal, mark }) {
  const essence = (/** @type {Labels} */ it) =>
    JSON.stringify([it.ahi?.toFixed(2), it.minutes.map(({ minute, apnea }) => [minute, apnea])]);

  function show() {
    const given = new Map(labels.minutes.map(({ minute, apnea }) => [minute, String(apnea)]));
    draw($('sheet'), {
      Minute: clock,
      Score: minute => h('span', { role: 'radiogroup', 'aria-label': clock(minute) },
        Object.entries(CHOICES).map(([value, text]) => h('label', {},
          h('input', { type: 'radio', name: minute, value, checked: value === (given.get(minute) ?? '') }), text))),
      _Action: minute => rowButton('Show', clock(minute), () => reveal(minute)),
    }, suggested, 'This night has no scorable minutes.');
    $('reference').elements.ahi.value = labels.ahi ?? '';
    $('withdraw').hidden = !labels.firstNight;
    const what = labels.ahi == null ? `${labels.minutes.length} scored minutes` : `A reference AHI of ${labels.ahi}`;
    fill($('taught'), labels.firstNight
      ? [`${what}, applied from `, day(labels.firstNight), '. ', h('a', { href: patientPath }, 'See the personal model')]
      : 'This night has no labels.');
    mark(labels);
  }

  /** Labels are stored by the job, a moment after Kafka has them. @param {Labels} wanted */
  async function save(wanted) {
    const withdrawn = wanted.ahi == null && !wanted.minutes.length;
    await (withdrawn ? send('DELETE', `${path}/labels`) : send('PUT', `${path}/labels`, { ...wanted, start, firstNight: labels.firstNight }));
    fill($('taught'), 'Sent. Waiting for the job…');
    for (let tries = 0; tries < 60; tries++) {
      await pause(1000);
      labels = await get(`${path}/labels`);
      if (essence(labels) === essence(wanted)) return show();
    }
    return fill($('taught'), 'Sent. The job is behind, and will apply the labels when it has caught up.');
  }

  /** A night has scored minutes or an AHI, so one kind replaces the other. @param {Labels} wanted */
  function replace(wanted) {
    if (!labels.firstNight || (labels.ahi == null) === (wanted.ahi == null)) return save(wanted);
    const lost = labels.ahi == null ? `${labels.minutes.length} scored minutes` : 'reference AHI';
    return ask(`Replace this night's ${lost}?`, [], 'Replace', async () => void save(wanted));
  }

  onSubmit($('scoring'), scores => {
    const scored = Object.entries(scores).filter(([, value]) => value)
      .map(([minute, value]) => ({ minute: Number(minute), apnea: value === 'true' }));
    const minutes = [...labels.minutes.filter(({ minute }) => minute >= 0 && !(minute in scores)), ...scored];
    if (!minutes.length) throw new Error('Score at least one minute.');
    return replace({ minutes: minutes.sort((a, b) => a.minute - b.minute), ahi: null });
  });
  onSubmit($('reference'), ({ ahi }) => {
    if (!/^\s*\d+([.,]\d*)?\s*$/.test(ahi)) throw new Error('The AHI must be a number, such as 12.5.');
    return replace({ minutes: [], ahi: Number(ahi.replace(',', '.')) });
  });
  $('withdraw').onclick = () => save({ minutes: [], ahi: null });
  show();
}
