// Tables, and the filters above them.
import { get, getAll } from './api.js';
import { fill, h, onSubmit, options, values } from './dom.js';
import { WORDS } from './words.js';

/** @typedef {Record<string, (item: any) => any>} Columns a heading that begins with _ is not shown */

/** @type {(columns: Columns, item: any) => HTMLElement} */
const row = (columns, item) => h('tr', {}, Object.values(columns).map(cell => h('td', {}, cell(item))));

/** @type {(table: HTMLTableElement, columns: Columns, items: any[], none?: string) => void} */
export function draw(table, columns, items, none = 'None.') {
  const names = Object.keys(columns);
  const heads = names.map(name =>
    h('th', { scope: 'col' }, name[0] === '_' ? h('span', { class: 'unseen' }, name.slice(1)) : name));
  const empty = h('tr', {}, h('td', { colspan: names.length, class: 'muted' }, none));
  const controls = () => [...table.querySelectorAll('a, button, input')];
  const nameOf = (/** @type {any} */ control) => control?.getAttribute('aria-label') ?? control?.href;
  const active = /** @type {Element} */ (document.activeElement);
  const focused = controls().indexOf(active);
  fill(table,
    items.length > 0 && h('thead', {}, h('tr', {}, heads)),
    h('tbody', {}, items.length ? items.map(item => row(columns, item)) : empty));
  if (focused < 0) return;
  // The focus stays with its item, or if that has gone, in its place.
  const same = nameOf(active) && controls().find(control => nameOf(control) === nameOf(active));
  /** @type {any} */ (same || (controls()[focused] ?? controls().at(-1)))?.focus();
}

/**
 * A table of an API list. The function returned loads it with a query, or again as it is.
 * @type {(table: HTMLTableElement, path: string, columns: Columns, none?: string, size?: number) =>
 *   (query?: import('./api.js').Query) => Promise<void>}
 */
export function pagedTable(table, path, columns, none, size = 50) {
  const more = h('button', { class: 'quiet', hidden: true, click: () => load(true) }, 'Show more');
  table.after(h('p', {}, more));
  let query = {};
  let items = [];
  let next = null;
  let latest = 0;

  /** @type {(append: boolean) => Promise<void>} */
  async function load(append) {
    const turn = ++latest;
    const limit = append ? size : Math.min(1000, Math.max(size, items.length));
    const page = await get(path, { ...query, limit, cursor: append ? next : null });
    if (turn !== latest) return;
    items = append ? items.concat(page.items) : page.items;
    next = page.next;
    more.hidden = !next;
    draw(table, columns, items, none);
  }

  return wanted => {
    if (wanted) [query, items] = [wanted, []];
    return load(false);
  };
}

/**
 * Keeps a form of filters in step with the address, and applies it now and on each change.
 * @type {(form: any, apply: (filter: Record<string, string>) => unknown, defaults?: object) => void}
 */
export function filters(form, apply, defaults = {}) {
  for (const select of form.querySelectorAll('[data-options]')) {
    select.append(...options(WORDS[select.dataset.options]));
  }
  const given = { ...defaults, ...Object.fromEntries(new URLSearchParams(location.search)) };
  for (const [name, value] of Object.entries(given)) {
    const control = form.elements.namedItem(name);
    if (name === 'cohort' || name === 'site') offer(control, [value]);
    if (control) control.value = value;
  }
  const changed = () => {
    const chosen = Object.entries(values(form)).map(([name, value]) => [name, value.trim()]).filter(([, value]) => value);
    history.replaceState(null, '', chosen.length ? `?${new URLSearchParams(chosen)}` : location.pathname);
    apply(Object.fromEntries(chosen.filter(([name, value]) => value !== 'any' || !(name in defaults))));
  };
  let typing = 0;
  form.addEventListener('input', (/** @type {Event} */ event) => {
    clearTimeout(typing);
    typing = setTimeout(changed, event.target instanceof HTMLSelectElement ? 0 : 250);
  });
  onSubmit(form, changed);
  changed();
  if (form.elements.cohort) offerPlaces(form);
}

/** @type {(form: any) => Promise<void>} */
export async function offerPlaces(form) {
  const sites = await getAll('/sites');
  offer(form.elements.cohort, sites.map(site => site.cohort));
  offer(form.elements.site, sites.map(site => site.site).sort());
}

/** @type {(select: HTMLSelectElement | undefined, names: string[]) => void} */
function offer(select, names) {
  const known = new Set([...(select?.options ?? [])].map(option => option.value));
  select?.append(...[...new Set(names)].filter(name => !known.has(name)).map(name => h('option', { value: name }, name)));
}
