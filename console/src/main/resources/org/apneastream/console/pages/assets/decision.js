// The dialog in which a clinician refers or dismisses a patient.
import { send } from './api.js';
import { ask, field, h, options } from './dom.js';
import { WORDS, patientPath } from './words.js';

/** @type {(patient: {id: string, status: string, reason: string, decision: string}, then: () => unknown) => void} */
export function decide(patient, then) {
  const offered = patient.decision === 'open' ? 'referred' : patient.decision;
  const fields = [
    h('p', {}, patient.reason),
    field('Decision', 'select', { name: 'decision' }, options(WORDS.decision, offered)),
    field('Note', 'textarea', { name: 'note', rows: 3, maxlength: 2000 }),
  ];
  ask(patient.id, fields, 'Save', async verdict => {
    await send('PUT', `${patientPath(patient.id)}/decision`, { ...verdict, status: patient.status });
    then();
  });
}
