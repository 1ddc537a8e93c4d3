// One night, minute by minute: heart rate, probability of apnea, and lanes of marks.
import { AXIS, COLOURS, Pen, plot } from './charts.js';

/**
 * @typedef {{from: number, to: number, text: string, colour: string}} Span in minutes
 * @typedef {{name: string, spans: Span[]}} Lane
 */

const NARROWEST = 10;
const GUTTER = 84;
const LANE_HEIGHT = 26;

export class Timeline {
  minute = -1;

  /**
   * @param {HTMLElement} container
   * @param {{heartRates: (number | null)[], percents: (number | null)[], scored: boolean, lanes: Lane[]}} night
   * @param {(minute: number) => string} clock
   * @param {(minute: number) => void} point told of the minute under the pointer or the keys
   */
  constructor(container, { heartRates, percents, scored, lanes }, clock, point) {
    Object.assign(this, { lanes, point, length: percents.length, from: 0, to: percents.length });
    const middles = percents.map((_, minute) => minute + 0.5);
    const marker = Pen.hook(pen => pen.box(pen.x(this.minute), 0, pen.x(this.minute + 1), pen.height, '#e0951c66'));
    const time = { ...AXIS, space: 70, incrs: [1, 2, 5, 10, 15, 30, 60, 120, 240], values: (_, minutes) => minutes.map(clock) };
    // Ticks fall on round times of the clock, wherever minute 0 lies.
    const past = Number(clock(0).slice(-2));
    time.splits = (_, __, from, to, step) => {
      const first = Math.ceil((from + past) / step) * step - past;
      return Array.from({ length: Math.floor((to - first) / step) + 1 }, (___, i) => first + i * step);
    };

    /** @type {(height: number, y: object, axis: object, series: object, data: any[], draw?: Function[]) => any} */
    const panel = (height, y, axis, series, data, draw = []) => plot(container, {
      height,
      padding: [8, 20, 6, 0],
      cursor: { y: false, points: { show: false }, sync: { key: 'night' }, drag: { setScale: false } },
      scales: { x: { time: false, range: () => [this.from, this.to] }, y },
      axes: [draw.length ? { ...time, size: 26 } : { ...time, size: 0, values: () => [] }, { ...AXIS, size: GUTTER, ...axis }],
      series: [{}, { width: 1.5, points: { show: false }, ...series }],
      hooks: { draw: [...draw, marker], setSelect: [chart => this.select(chart)], setCursor: [({ cursor }) => cursor.idx != null && point(cursor.idx)] },
    }, [middles, data]);

    const titled = (/** @type {string} */ label) => ({ label, size: GUTTER - 30, labelSize: 30 });
    container.replaceChildren();
    this.charts = [
      (scored || heartRates.some(Boolean)) && panel(150, { range: (_, least, most) => [Math.min(50, least - 5), Math.max(80, most + 5)] }, titled('Heart rate, bpm'), { stroke: COLOURS.ink }, heartRates),
      scored && panel(140, { range: [0, 100] }, { ...titled('Apnea score, %'), splits: [0, 50, 100] },
        { stroke: COLOURS.accent, fill: '#125f7826' }, percents),
      panel(lanes.length * LANE_HEIGHT + 40, { range: [0, lanes.length], dir: -1 },
        { grid: { show: false }, splits: lanes.map((_, i) => i + 0.5), values: lanes.map(lane => lane.name) },
        {}, middles.map(() => null), [Pen.hook(pen => this.drawLanes(pen))]),
    ].filter(Boolean);
    container.ondblclick = () => this.press('0');
    container.onkeydown = event => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event.key)) event.preventDefault();
    };
  }

  /** @param {Pen} pen */
  drawLanes(pen) {
    this.lanes.forEach(({ spans }, lane) => {
      pen.box(0, pen.y(lane + 0.12), pen.width, pen.y(lane + 0.88), '#f4f6f8');
      for (const { from, to, text, colour } of spans) {
        const [left, right] = [Math.max(0, pen.x(from)), Math.min(pen.width, pen.x(to))];
        if (right <= left) continue;
        pen.box(left, pen.y(lane + 0.12), right, pen.y(lane + 0.88), colour);
        const fitting = right - left > 7 * text.length ? text : text[0];
        if (right - left > 9) pen.text(fitting, (left + right) / 2, pen.y(lane + 0.52), '#fff', 'center', 11);
      }
    });
  }

  /** @param {any} chart */
  select(chart) {
    const { left, width } = chart.select;
    if (width > 4) this.show(chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x'));
    chart.setSelect({ width: 0, height: 0 }, false);
  }

  /** Says whether the key is one of the timeline's. @type {(key: string) => boolean} */
  press(key) {
    const width = this.to - this.from;
    const centre = this.inView(this.minute) ? this.minute + 0.5 : this.from + width / 2;
    const zoom = (/** @type {number} */ factor) => this.show(centre - (width * factor) / 2, centre + (width * factor) / 2);
    const pan = (/** @type {number} */ by) => this.show(this.from + by, this.to + by);
    const step = (/** @type {number} */ by) => this.go(this.inView(this.minute) ? this.minute + by : Math.ceil(this.from));
    const action = {
      '+': () => zoom(0.5), '=': () => zoom(0.5), '-': () => zoom(2), 0: () => this.show(0, this.length),
      PageUp: () => pan(-width / 2), PageDown: () => pan(width / 2),
      ArrowLeft: () => step(-1), ArrowRight: () => step(1),
    }[key];
    action?.();
    return Boolean(action);
  }

  /** @type {(minute: number) => boolean} */
  inView(minute) {
    return minute + 1 > this.from && minute < this.to;
  }

  /** Marks a minute, and brings it into view. @type {(minute: number, width?: number) => void} */
  go(minute, width) {
    this.minute = Math.max(0, Math.min(this.length - 1, minute));
    const half = (width ?? this.to - this.from) / 2;
    if (width || !this.inView(this.minute)) {
      this.show(this.minute + 0.5 - half, this.minute + 0.5 + half);
    } else {
      this.show(this.from, this.to);
    }
    this.point(this.minute);
  }

  /** @type {(from: number, to: number) => void} */
  show(from, to) {
    const width = Math.min(this.length, Math.max(NARROWEST, to - from));
    this.from = Math.max(0, Math.min(this.length - width, (from + to - width) / 2));
    this.to = this.from + width;
    for (const chart of this.charts) {
      chart.setScale('x', { min: this.from, max: this.to });
      chart.redraw();
    }
  }
}
