// A patient's nightly AHI over the severity bands.
import { AXIS, COLOURS, DAY_AXIS, Pen, epochDay, plot, shortDay } from './charts.js';
import { WORDS, decimal } from './words.js';

const BANDS = [
  { name: 'None', from: 0, colour: '#eef7f2' },
  { name: 'Mild', from: 5, colour: '#fcf8e5' },
  { name: 'Moderate', from: 15, colour: '#fdf0e1' },
  { name: 'Severe', from: 30, colour: '#fcebe7' },
];

const THERAPY_COLOUR = '#4d3a86';

/** A line joins only nights of one kind. */
const KINDS = ['heartbeats', 'airflow'].flatMap(basis => [false, true].map(onTherapy => ({ basis, onTherapy })));

/** Takes nights of one basis. @type {(nights: any[]) => {night: string, text: string}[]} */
function modelChanges(nights) {
  return nights.slice(1).flatMap((night, before) => {
    if (night.model !== nights[before].model) return [{ night: night.night, text: 'New model' }];
    if (night.personalModel === nights[before].personalModel) return [];
    return [{ night: night.night, text: night.personalModel ? 'Personal model' : 'Personal model ends' }];
  });
}

/**
 * @param {HTMLElement} container
 * @param {any[]} nights oldest first
 * @param {{night: string, kind: string}[]} markers
 * @param {(night: string) => void} open
 */
export function drawTrend(container, nights, markers, open) {
  container.replaceChildren();
  if (!nights.length) return;
  const days = nights.map(night => epochDay(night.night));
  const marks = [...markers.map(({ night, kind }) => ({ night, text: WORDS.marker[kind] })),
    ...Object.keys(WORDS.basis).flatMap(basis => modelChanges(nights.filter(night => night.valid && night.basis === basis)))];
  const top = Math.max(40, 1.15 * Math.max(...nights.map(night => (night.valid ? night.ahiHigh ?? night.ahi : 0))));

  const behind = Pen.hook(pen => BANDS.forEach(({ name, from, colour }, i) => {
    const to = BANDS[i + 1]?.from ?? top;
    pen.box(0, pen.y(to), pen.width, i ? pen.y(from) : pen.height, colour);
    pen.text(name, pen.width - 6, pen.y((from + to) / 2), COLOURS.muted, 'right');
  }));
  const above = Pen.hook(pen => {
    nights.forEach((night, i) => {
      const x = pen.x(days[i]);
      if (!night.valid) {
        pen.text('✕', x, pen.height - 8, COLOURS.ink, 'center', 14);
        return;
      }
      const colour = night.onTherapy ? THERAPY_COLOUR : COLOURS.accent;
      if (night.ahiLow != null) pen.upright(x, pen.y(night.ahiHigh), pen.y(night.ahiLow), `${colour}55`);
      pen.point(x, pen.y(night.ahi), nights.length > 90 ? 2 : 4, night.basis === 'airflow', colour, night.onTherapy ? '#fff' : colour);
    });
    marks.forEach(({ night, text }, i) => {
      const x = pen.x(epochDay(night) - 0.5);
      const side = x > pen.width - 140 ? -1 : 1;
      pen.upright(x, 0, pen.height, COLOURS.ink, [3, 4]);
      pen.text(text, x + 5 * side, 10 + 15 * (i % 4), COLOURS.ink, side > 0 ? 'left' : 'right');
    });
  });
  const describe = (/** @type {any} */ { cursor: { idx }, over }) => {
    over.title = idx == null ? '' : `${shortDay(days[idx])}: ${nights[idx].valid ? decimal(nights[idx].ahi) : 'invalid'}${nights[idx].onTherapy ? ', on therapy' : ''}`;
  };

  // The margin on the right holds the bands' names.
  const end = days.at(-1) + Math.max(1.5, 0.1 * (days.at(-1) - days[0]));
  const chart = plot(container, {
    height: 300,
    cursor: { y: false, drag: { x: false } },
    scales: { x: { time: false, range: [days[0] - 1, end] }, y: { range: [-top / 40, top] } },
    axes: [{ ...DAY_AXIS, grid: { show: false } }, { ...AXIS, size: 36, grid: { show: false } }],
    series: [{}, ...KINDS.map(({ onTherapy }) => ({ stroke: onTherapy ? THERAPY_COLOUR : COLOURS.accent, width: 2, points: { show: false } }))],
    hooks: { drawAxes: [behind], draw: [above], setCursor: [describe] },
  }, [days, ...KINDS.map(({ basis, onTherapy }) =>
    nights.map(night => (night.valid && night.basis === basis && night.onTherapy === onTherapy ? night.ahi : null)))]);
  chart.over.style.cursor = 'pointer';
  chart.over.addEventListener('click', () => chart.cursor.idx != null && open(nights[chart.cursor.idx].night));
}
