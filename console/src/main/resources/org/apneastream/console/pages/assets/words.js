// How the API's values read on a page.
import { h } from './dom.js';

/** @type {Record<string, Record<string, string>>} */
export const WORDS = {
  status: { refer: 'Refer', borderline: 'Borderline', collecting: 'Collecting', negative: 'Negative' },
  severity: { severe: 'Severe', moderate: 'Moderate', mild: 'Mild', none: 'None' },
  basis: { heartbeats: 'Estimated from heartbeats', airflow: 'Counted in airflow', mixed: 'From heartbeats and airflow' },
  cause: {
    irregular_rhythm: 'Irregular rhythm', fixed_rate: 'Fixed heart rate', disagreement: 'Recordings disagree',
    blind_to_hypopneas: 'Sensor may miss hypopneas', noise: 'Noise', no_signal: 'No usable signal',
    too_short: 'Too short', fragments: 'Recordings too brief', awake: 'Waking hours',
  },
  evidence: { activity: 'movement', heart_rate: 'heart rate', clock: 'time of day' },
  direction: { rising: '↗\u00a0Rising', falling: '↘\u00a0Falling', steady: '→\u00a0Steady', unknown: 'Not known yet' },
  decision: { open: 'Open', referred: 'Referred', dismissed: 'Dismissed' },
  marker: {
    therapy_start: 'Therapy started', therapy_stop: 'Therapy stopped', note: 'Note',
    referred: 'Referred', dismissed: 'Dismissed', open: 'Reopened',
  },
  alert: {
    apnea_run: 'Long run of apnea', slow_rhythm: 'Slow rhythm', fast_rhythm: 'Fast rhythm',
    irregular_rhythm: 'Irregular rhythm', silent_device: 'Silent device', low_battery: 'Low battery',
  },
  condition: { ok: 'Working', silent: 'Silent', low_battery: 'Low battery', gaps: 'Gaps' },
  role: { clinician: 'Clinician', analyst: 'Analyst', gateway: 'Device gateway', admin: 'Administrator' },
};

/** @type {(kind: string, value: string | null) => HTMLElement | string} */
export const badge = (kind, value) =>
  value ? h('span', { class: `badge ${value}` }, WORDS[kind][value] ?? value) : '–';

export const synthetic = () => h('span', { class: 'badge synthetic' }, 'synthetic');

/** @type {(value: number | null) => string} */
export const decimal = value => (value == null ? '–' : value.toFixed(1));

/** @type {(value?: number) => string} */
export const count = value => (value ?? 0).toLocaleString();

/** @type {(counts: Record<string, number>) => number} */
export const total = counts => Object.values(counts).reduce((sum, part) => sum + part, 0);

/** @type {(part: number, whole: number) => string} */
export const share = (part, whole) => (whole ? `${Math.round((100 * part) / whole)}%` : '–');

/** @type {(estimate: {ahiLow: number | null, ahiHigh: number | null}) => string} */
export const interval = ({ ahiLow, ahiHigh }) =>
  ahiLow == null || ahiHigh == null ? '' : `${decimal(ahiLow)}–${decimal(ahiHigh)}`;

/** No screening is certain. @type {(value: number | null) => string} */
export function chance(value) {
  if (value == null) return '–';
  return value < 0.015 ? '1% or less' : value >= 0.985 ? '99% or more' : `${Math.round(100 * value)}%`;
}

/** A night of an earlier release has no cause. @type {(cause: string | null) => string} */
export const causeName = cause => (cause ? WORDS.cause[cause] ?? cause.replaceAll('_', ' ') : 'Under 4 scorable hours');

/** @type {(nights: number, kind?: string) => string} */
export const nightCount = (nights, kind = '') => `${nights} ${kind && `${kind} `}night${nights === 1 ? '' : 's'}`;

export const onTherapy = () => h('span', { class: 'badge therapy' }, 'On therapy');

/** @type {(title: string, ...text: any[]) => HTMLElement} */
export const notice = (title, ...text) => h('p', { class: 'notice' }, h('b', {}, title), ' ', ...text);

/** @type {(minutes: number) => string} */
export const duration = minutes =>
  minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;

const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** @type {(date: string | null) => HTMLElement | string} */
export const day = date => (date ? h('time', { datetime: date }, DAY.format(new Date(date))) : '–');

/** @type {(from: string, to: string) => string} */
export const period = (from, to) => DAY.formatRange(new Date(from), new Date(to));

/** @type {(time: string | null) => HTMLElement | string} */
export const moment = time => (time ? h('time', { datetime: time }, MOMENT.format(new Date(time))) : '–');

/** @type {(id: string) => string} */
export const patientPath = id => `/patients/${encodeURIComponent(id)}`;

/** @type {(id: string | null) => HTMLElement | string} */
export const patientLink = id => (id ? h('a', { href: patientPath(id) }, id) : '–');
