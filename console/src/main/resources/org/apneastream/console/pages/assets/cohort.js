import { get, getAll, url } from './api.js';
import { AXIS, DAY_AXIS, epochDay, isoDate, plot, shortDay } from './charts.js';
import { $, fill, h, tile } from './dom.js';
import { draw, filters } from './tables.js';
import { WORDS, badge, count, decimal, share, total } from './words.js';

/** Each line differs in its dashes as well as its colour. */
const LINES = [
  { stroke: '#125f78' },
  { stroke: '#b4540a', dash: [9, 4] },
  { stroke: '#4d3a86', dash: [2, 3] },
  { stroke: '#1c7a4b', dash: [9, 3, 2, 3] },
  { stroke: '#a3321f', dash: [4, 8] },
  { stroke: '#1c2733', width: 1 },
];

/** @type {(nights: any[], value: (night: any) => number) => number} */
const sum = (nights, value) => nights.reduce((so, night) => so + value(night), 0);

/** @type {(sites: any[], days: number[]) => void} */
function drawChart(sites, days) {
  fill($('chart'));
  if (!days.length) return;
  const largest = [...sites].sort((a, b) => b.patients - a.patients).slice(0, LINES.length);
  const manyCohorts = new Set(sites.map(site => site.cohort)).size > 1;
  const means = largest.map(site => new Map(site.nights.map(it => [epochDay(it.night), it.meanAhi])));
  const chart = plot($('chart'), {
    height: 240,
    legend: { show: true, markers: { dash: (_, i) => ['solid', 'dashed', 'dotted', 'double', 'dashed', 'solid'][i - 1] } },
    cursor: { y: false },
    scales: { x: { time: false }, y: { range: (_, __, most) => [0, Math.max(20, 1.15 * most)] } },
    axes: [DAY_AXIS, { ...AXIS, size: 36 }],
    series: [
      { label: 'Night', value: (_, day) => (day == null ? '' : shortDay(day)) },
      ...largest.map((site, i) => ({
        label: manyCohorts ? `${site.cohort} · ${site.site}` : site.site,
        value: (_, ahi) => (ahi == null ? '' : decimal(ahi)),
        width: 2,
        points: { show: days.length < 3 },
        ...LINES[i],
      })),
    ],
  }, [days, ...means.map(byDay => days.map(day => byDay.get(day) ?? null))]);
  chart.ctx.canvas.setAttribute('role', 'img');
  chart.ctx.canvas.setAttribute('aria-label', 'Mean AHI by night. The coverage table has the mean of each site.');
}

let latest = 0;

filters($('filters'), async ({ days = '30', ...scope }) => {
  const turn = ++latest;
  const [summary, sites] = await Promise.all([get('/summary', scope), getAll('/sites', scope)]);
  const from = summary.lastNight && isoDate(epochDay(summary.lastNight) - Number(days) + 1);
  const nights = await getAll('/site-nights', { ...scope, from });
  if (turn !== latest) return;
  $('export').href = url('/exports/nights.csv', { ...scope, from });
  const bySite = new Map(sites.map(site => [`${site.cohort}\n${site.site}`, (site.nights = [])]));
  nights.forEach(night => bySite.get(`${night.cohort}\n${night.site}`)?.push(night));

  const patients = total(summary.statuses);
  const screened = total(summary.severities);
  const recorded = sum(nights, it => it.nights);
  fill($('tiles'),
    tile('Patients', count(patients), `${count(screened)} with enough nights`),
    tile('Status is refer', count(summary.statuses.refer), `${share(summary.statuses.refer ?? 0, screened)} of those with enough nights`),
    tile('Referred', count(summary.decisions.referred), `${count(summary.decisions.dismissed)} dismissed`),
    tile('Nights in the period', count(recorded), `${share(sum(nights, it => it.validNights), recorded)} valid`));
  draw($('mix'), {
    Severity: it => badge('severity', it),
    Patients: it => count(summary.severities[it]),
    Share: it => share(summary.severities[it] ?? 0, screened),
    _Bar: it => h('meter', { max: screened || 1, value: summary.severities[it] ?? 0, 'aria-hidden': 'true' }),
  }, Object.keys(WORDS.severity));
  drawChart(sites, [...new Set(nights.map(it => epochDay(it.night)))]);

  /** @type {(site: any, mean: string, weight: string) => string} */
  const weighted = ({ nights: own }, mean, weight) => {
    const whole = sum(own, it => it[weight]);
    return decimal(whole ? sum(own, it => it[mean] * it[weight]) / whole : null);
  };
  draw($('sites'), {
    Site: it => [h('a', { href: `/?${new URLSearchParams({ cohort: it.cohort, site: it.site })}` }, it.site), h('small', {}, it.cohort)],
    Patients: it => count(it.patients),
    'Enough nights': it => share(it.screened, it.patients),
    Refer: it => count(it.refer),
    Nights: it => count(sum(it.nights, night => night.nights)),
    Valid: it => share(sum(it.nights, night => night.validNights), sum(it.nights, night => night.nights)),
    'Scorable hours': it => weighted(it, 'meanScoredHours', 'nights'),
    'Mean AHI': it => weighted(it, 'meanAhi', 'validNights'),
  }, sites, 'No patients yet.');
});
