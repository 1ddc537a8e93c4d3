// Lists the nights that the page holds, and shows one of them.
import { AXIS, COLOURS, Pen, plot } from './charts.js';
import { $, fill, h, rowButton, tile } from './dom.js';
import { clockOf, eventSpans, showNight } from './nightview.js';
import { draw } from './tables.js';
import { WORDS, badge, chance, decimal, duration, interval, onTherapy } from './words.js';

const STEP_MINUTES = 0.3 / 60;
const NONE = -32768;
const REFERRAL_AHI = 15;
const nights = [...document.querySelectorAll('script.night')].map(script => JSON.parse(script.textContent));
nights.sort((a, b) => b.summary.valid - a.summary.valid || a.summary.onTherapy - b.summary.onTherapy || (a.summary.valid ? b.summary.ahi - a.summary.ahi : 0));
const remarks = JSON.parse(document.querySelector('script.remarks')?.textContent ?? '[]');

/** Returns what shows a minute's flow. @type {(night: any, packed: Int16Array) => (minute: number) => void} */
function plotFlow(night, packed) {
  const points = packed.length / 4;
  const clock = clockOf(night.summary);
  const origin = night.flowFromMillis / 60_000;
  const marks = Pen.hook(pen => {
    for (const { from, to, text, colour } of eventSpans(night)) {
      pen.box(pen.x(from), 0, pen.x(to), pen.height, `${colour}22`);
      pen.text(text, (pen.x(from) + pen.x(to)) / 2, 10, colour);
    }
  });
  /** @type {(label: string, stroke: string, width: number, dash?: number[]) => object} */
  const line = (label, stroke, width, dash) => ({ label, stroke, width, dash, points: { show: false } });
  const chart = plot(fill($('flow')), {
    height: 260,
    legend: { show: true, live: false },
    cursor: { show: false },
    scales: { x: { time: false } },
    axes: [{ ...AXIS, incrs: [1], values: (_, minutes) => minutes.map(clock) }, { ...AXIS, size: 84, values: () => [] }],
    series: [{}, line('Flow', '#7d8a98', 1), line('Envelope', COLOURS.accent, 2.5),
      line('Baseline', COLOURS.ink, 1.5, [8, 4]), line('Threshold', COLOURS.alarm, 1.5, [2, 3])],
    hooks: { draw: [marks] },
  }, [[], [], [], [], []]);
  return minute => {
    const width = Math.min(points, 5 / STEP_MINUTES);
    const first = Math.max(0, Math.min(points - width, Math.round((minute - 2 - origin) / STEP_MINUTES)));
    const rows = [0, 1, 2, 3].map(row => Array.from(packed.subarray(row * points + first, row * points + first + width), value => (value === NONE ? null : value)));
    chart.setData([rows[0].map((_, i) => origin + (first + i) * STEP_MINUTES), ...rows]);
  };
}

/** @type {(base64: string) => Promise<Int16Array>} */
async function unpack(base64) {
  const bytes = new Blob([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))]);
  return new Int16Array(await new Response(bytes.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer());
}

/** @param {any} night */
async function show(night) {
  const packed = night.flow && await unpack(night.flow);
  $('night').hidden = false;
  $('airflow').hidden = !packed;
  fill($('name'), `${night.recording}, night ${night.name}`);
  const point = packed ? plotFlow(night, packed) : () => {};
  showNight(night, { point });
  point(Math.floor(eventSpans(night)[0]?.from ?? 0));
}

const valid = nights.map(it => it.summary).filter(it => it.valid);
const untreated = valid.filter(it => !it.onTherapy);
const reaching = untreated.filter(it => it.ahi >= REFERRAL_AHI).length;
const doubtful = untreated.filter(it => it.ahi < REFERRAL_AHI && it.ahiHigh >= REFERRAL_AHI).length;
fill($('counts'),
  tile('AHI of 15 or more', reaching, 'nights'),
  tile('Borderline', doubtful, 'under 15, but the interval reaches it'),
  tile('Under 15', untreated.length - reaching - doubtful, 'with the whole interval'),
  valid.length > untreated.length && tile('On therapy', valid.length - untreated.length, 'which clears nobody'),
  tile('Invalid', nights.length - valid.length, 'each with its cause and next step'));
fill($('remarks'), remarks.map(line => h('li', {}, line)));
$('files').hidden = !remarks.length;

draw($('nights'), {
  Recording: it => [it.recording, ...[it.warning, it.summary.remark].map(text => (text ? h('small', {}, `⚠ ${text}`) : null))],
  Night: it => h('time', {}, it.name),
  Scorable: it => [h('time', {}, duration(it.summary.scoredMinutes)), it.summary.daytimeSleep && h('small', {}, 'Daytime sleep')],
  'AHI\u00a0and interval': it => [decimal(it.summary.ahi), h('small', {}, interval(it.summary))],
  Chance: it => chance(it.summary.chance),
  Basis: it => [WORDS.basis[it.summary.basis], it.summary.onTherapy && h('small', {}, onTherapy())],
  Severity: it => (it.summary.valid ? badge('severity', it.summary.severity) : [`✕ Invalid: ${it.fault}`, h('small', {}, it.summary.nextStep)]),
  _Action: it => rowButton('Show', `${it.recording} ${it.name}`, () => show(it).then(() => $('name').focus())),
}, nights, 'Nothing could be screened.');
if (nights.length) await show(nights[0]);
