// What the charts share.
import uPlot from './uplot.js';

export const COLOURS = { ink: '#1c2733', muted: '#55626f', line: '#e6eaef', accent: '#125f78', alarm: '#a3321f' };

export const AXIS = {
  stroke: COLOURS.muted,
  font: '12px system-ui, sans-serif',
  labelFont: '12px system-ui, sans-serif',
  grid: { stroke: COLOURS.line, width: 1 },
  ticks: { show: false },
};

const DAY_MILLIS = 86_400_000;
const SHORT_DAY = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short', timeZone: 'UTC' });

/** @type {(date: string) => number} */
export const epochDay = date => Date.parse(date) / DAY_MILLIS;

/** @type {(day: number) => string} */
export const isoDate = day => new Date(day * DAY_MILLIS).toISOString().slice(0, 10);

/** @type {(day: number) => string} */
export const shortDay = day => SHORT_DAY.format(day * DAY_MILLIS);

/** For a scale of epoch days. */
export const DAY_AXIS = {
  ...AXIS,
  size: 30,
  space: 64,
  incrs: [1, 2, 7, 14, 28, 91, 182, 364, 1820],
  values: (/** @type {unknown} */ _, /** @type {number[]} */ days) => days.map(shortDay),
};

/**
 * A plot that follows its container's width.
 * @type {(container: HTMLElement, settings: {height: number} & Record<string, any>, data: any[]) => any}
 */
export function plot(container, settings, data) {
  const chart = new uPlot({ width: container.clientWidth, legend: { show: false }, ...settings }, data, container);
  const watcher = new ResizeObserver(() => {
    if (!chart.root.isConnected) {
      watcher.disconnect();
      chart.destroy();
    } else if (container.clientWidth !== chart.width) {
      chart.setSize({ width: container.clientWidth, height: settings.height });
    }
  });
  watcher.observe(container);
  return chart;
}

/** Draws on a plot's canvas, within its frame, in CSS pixels and the scales' own units. */
export class Pen {
  /** @param {any} chart */
  constructor(chart) {
    this.chart = chart;
    this.width = chart.bbox.width / uPlot.pxRatio;
    this.height = chart.bbox.height / uPlot.pxRatio;
    /** @type {CanvasRenderingContext2D} */
    this.canvas = chart.ctx;
  }

  /** A uPlot hook. @type {(draw: (pen: Pen) => void) => (chart: any) => void} */
  static hook = draw => chart => {
    const pen = new Pen(chart);
    pen.canvas.save();
    pen.canvas.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, chart.bbox.left, chart.bbox.top);
    pen.canvas.beginPath();
    pen.canvas.rect(0, 0, pen.width, pen.height);
    pen.canvas.clip();
    draw(pen);
    pen.canvas.restore();
  };

  /** @type {(value: number) => number} */
  x = value => this.chart.valToPos(value, 'x');

  /** @type {(value: number) => number} */
  y = value => this.chart.valToPos(value, 'y');

  /** @type {(left: number, top: number, right: number, bottom: number, colour: string) => void} */
  box(left, top, right, bottom, colour) {
    this.canvas.fillStyle = colour;
    this.canvas.fillRect(left, top, Math.max(1, right - left), bottom - top);
  }

  /** @type {(x: number, top: number, bottom: number, colour: string, dash?: number[]) => void} */
  upright(x, top, bottom, colour, dash = []) {
    Object.assign(this.canvas, { strokeStyle: colour, lineWidth: 1.5 });
    this.canvas.setLineDash(dash);
    this.canvas.beginPath();
    this.canvas.moveTo(x, top);
    this.canvas.lineTo(x, bottom);
    this.canvas.stroke();
  }

  /** @type {(x: number, y: number, radius: number, square: boolean, edge: string, inside: string) => void} */
  point(x, y, radius, square, edge, inside) {
    Object.assign(this.canvas, { strokeStyle: edge, fillStyle: inside, lineWidth: 1.5 });
    this.canvas.setLineDash([]);
    this.canvas.beginPath();
    this.canvas.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, square ? 0 : radius);
    this.canvas.fill();
    this.canvas.stroke();
  }

  /** @type {(text: string, x: number, y: number, colour: string, align?: CanvasTextAlign, size?: number) => void} */
  text(text, x, y, colour, align = 'center', size = 12) {
    Object.assign(this.canvas, {
      fillStyle: colour, textAlign: align, textBaseline: 'middle', font: `${size}px system-ui, sans-serif`,
    });
    this.canvas.fillText(text, x, y);
  }
}
