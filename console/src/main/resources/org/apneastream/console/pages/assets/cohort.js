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
  ];
const ALL_SITES = { stroke: '#1c2733', width: 3.5 };
const ON_THERAPY = { stroke: '#7d8a98', width: 2.5 };
const MONTH = new Intl.DateTimeFormat(undefined, { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** @type {(nights: any[], value: (night: any) => number) => number} */
const sum = (nights, value) => nights.reduce((so, night) => so + value(night), 0);

/** @type {(nights: any[], mean: string, weight: string) => number | null} */
function weighted(nights, mean, weight) {
  const whole = sum(nights, it => it[weight]);
  return whole ? sum(nights, it => it[mean] * it[weight]) / whole : null;
}

/** @type {(nights: any[], days: number[], mean?: string, weight?: string) => (number | null)[]} */
function meanByDay(nights, days, mean = 'meanAhi', weight = 'untreatedNights') {
  const byDay = new Map(days.map(day => [day, []]));
  nights.forEach(night => byDay.get(epochDay(night.night))?.push(night));
  return [...byDay.values()].map(own => weighted(own, mean, weight));
}

/** The nights that no line reaches. @type {(means: (number | null)[]) => number[]} */
const alone = means => [...means.keys()].filter(i => means[i] != null && means[i - 1] == null && means[i + 1] == null);

/** @type {(sites: any[], days: number[]) => void} */
function drawChart(sites, days) {
  fill($('chart'));
  if (!days.length) return fill($('chart'), h('p', {}, 'No nights in this period.'));
  const manyCohorts = new Set(sites.map(site => site.cohort)).size > 1;
  const lines = [...sites].sort((a, b) => b.patients - a.patients).slice(0, LINES.length).map((site, i) => ({
    label: manyCohorts ? `${site.cohort} · ${site.site}` : site.site,
    style: { width: 1.5, ...LINES[i] },
    means: meanByDay(site.nights, days),
  }));
  if (sites.length > 1) {
    lines.push({ label: 'All sites', style: ALL_SITES, means: meanByDay(sites.flatMap(site => site.nights), days) });
  }
  const treated = meanByDay(sites.flatMap(site => site.nights), days, 'meanTherapyAhi', 'therapyNights');
  if (treated.some(ahi => ahi != null)) lines.push({ label: 'On therapy', style: ON_THERAPY, means: treated });
  const chart = plot($('chart'), {
    height: 240,
    legend: { show: true, markers: { dash: (_, i) => ['solid', 'dashed', 'dotted', 'double', 'dashed'][LINES.findIndex(it => it.stroke === lines[i - 1].style.stroke)] ?? 'solid' } },
    cursor: { y: false },
    scales: { x: { time: false }, y: { range: (_, __, most) => [0, Math.max(20, 1.15 * most)] } },
    axes: [DAY_AXIS, { ...AXIS, size: 36 }],
    series: [
      { label: 'Night', value: (_, day) => (day == null ? '' : shortDay(day)) },
      ...lines.map(({ label, style, means }) => ({
        label,
        value: (_, ahi) => (ahi == null ? '' : decimal(ahi)),
        points: { show: false, filter: () => alone(means), size: 7, fill: style.stroke },
        ...style,
      })),
    ],
  }, [days, ...lines.map(line => line.means)]);
  chart.ctx.canvas.setAttribute('role', 'img');
  chart.ctx.canvas.setAttribute('aria-label', 'Mean AHI by night. The coverage table has the mean of each site.');
}

/** Offers the last 13 calendar months, and the one in the address. @type {() => void} */
function offerMonths() {
  const now = new Date();
  const months = Array.from({ length: 13 }, (_, back) =>
    new Date(Date.UTC(now.getFullYear(), now.getMonth() - back)).toISOString().slice(0, 7));
  const given = new URLSearchParams(location.search).get('period')?.match(/^\d{4}-(?:0[1-9]|1[0-2])$/) ?? [];
  $('filters').elements.period.append(...[...new Set([...months, ...given])].map(month =>
    h('option', { value: month }, MONTH.format(new Date(month)))));
}

/** Takes a month, or a number of nights up to the last. @type {(period: string, lastNight?: string) => object} */
function bounds(period, lastNight) {
  const [year, month] = period.split('-').map(Number);
  return month
    ? { from: `${period}-01`, to: new Date(Date.UTC(year, month, 0)).toISOString().slice(0, 10) }
    : { from: lastNight && isoDate(epochDay(lastNight) - Number(period) + 1) };
}

let latest = 0;

offerMonths();
filters($('filters'), async ({ period = '30', ...scope }) => {
  const turn = ++latest;
  const [summary, sites] = await Promise.all([get('/summary', scope), getAll('/sites', scope)]);
  const query = { ...scope, ...bounds(period, summary.lastNight) };
  const nights = (await getAll('/site-nights', query)).map(it => ({ ...it, untreatedNights: it.validNights - it.therapyNights }));
  if (turn !== latest) return;
  $('export').href = url('/exports/nights.csv', query);
  $('export-trend').href = url('/exports/trend.csv', query);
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

  draw($('sites'), {
    Site: it => [h('a', { href: `/?${new URLSearchParams({ cohort: it.cohort, site: it.site })}` }, it.site), h('small', {}, it.cohort)],
    Patients: it => count(it.patients),
    'Enough nights': it => share(it.screened, it.patients),
    Refer: it => count(it.refer),
    Nights: it => count(sum(it.nights, night => night.nights)),
    Valid: it => share(sum(it.nights, night => night.validNights), sum(it.nights, night => night.nights)),
    'Scorable hours': it => decimal(weighted(it.nights, 'meanScoredHours', 'nights')),
    'Mean AHI': it => decimal(weighted(it.nights, 'meanAhi', 'untreatedNights')),
    'On therapy': it => decimal(weighted(it.nights, 'meanTherapyAhi', 'therapyNights')),
  }, sites, 'No patients yet.');
});
