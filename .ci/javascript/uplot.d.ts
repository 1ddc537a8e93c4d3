// The console serves uPlot's module as uplot.js.
export { default } from 'uplot';
