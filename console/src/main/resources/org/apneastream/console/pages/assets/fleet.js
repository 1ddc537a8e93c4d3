import { get } from './api.js';
import { $, fill, h, tile } from './dom.js';
import { filters, pagedTable } from './tables.js';
import { WORDS, badge, count, moment, patientLink, share, total } from './words.js';

const reason = (/** @type {string} */ name) => name.replace('_', ' ');

const loadDevices = pagedTable($('devices'), '/devices', {
  Patient: it => [patientLink(it.patient), h('small', {}, `${it.device} · ${it.site}`)],
  Condition: it => badge('condition', it.condition),
  'Last seen': it => moment(it.lastSeen),
  Battery: it => (it.batteryPercent == null ? '–' : `${it.batteryPercent}%`),
  'Missing uploads': it => it.missingUploads,
}, 'No device matches.', 15);

const loadRejections = pagedTable($('rejections'), '/rejections', {
  Arrived: it => moment(it.arrival),
  Patient: it => patientLink(it.patient),
  Reason: it => [h('b', {}, reason(it.reason)), h('small', {}, it.detail)],
  'In Kafka': it => [it.topic, h('small', {}, `partition ${it.kafkaPartition}, offset ${it.kafkaOffset}`)],
}, 'None.', 15);

filters($('filters'), async ({ condition, ...filter }) => {
  loadDevices({ ...filter, condition });
  loadRejections(filter);
  const { devices, rejections } = await get('/summary', { cohort: filter.cohort });
  fill($('tiles'), Object.entries(WORDS.condition).map(([name, word]) => tile(
    word, count(devices[name]), `${share(devices[name] ?? 0, total(devices))} of devices`,
    `/fleet?${new URLSearchParams({ ...filter, condition: name })}`)));
  fill($('reasons'), Object.entries(rejections).map(([name, many]) => `${count(many)} ${reason(name)}`).join(' · '));
});
