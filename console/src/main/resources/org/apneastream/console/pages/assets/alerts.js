import { every, send } from './api.js';
import { $, h, rowButton } from './dom.js';
import { filters, pagedTable } from './tables.js';
import { WORDS, moment, patientLink, patientPath } from './words.js';

/** @param {{id: number, patient: string}} alert */
const acknowledge = alert =>
  send('PUT', `${patientPath(alert.patient)}/alerts/${alert.id}/acknowledgement`).then(() => load());

const load = pagedTable($('alerts'), '/alerts', {
  Raised: it => moment(it.raised),
  Patient: it => [patientLink(it.patient), h('small', {}, it.device)],
  What: it => [h('b', {}, WORDS.alert[it.kind] ?? 'Other'), h('small', {}, it.detail)],
  Began: it => moment(it.start),
  _Action: it => (it.acknowledgedBy
    ? `Acknowledged by ${it.acknowledgedBy}`
    : h('span', { 'data-needs': 'care' }, rowButton('Acknowledge', `alert ${it.id} of ${it.patient}`, () => acknowledge(it)))),
}, 'No alerts.');

filters($('filters'), load, { acknowledged: 'false' });
every(30_000, async () => document.querySelector('#alerts button:hover') ?? load());
