// Talks to the API. A read waits out an outage; a change fails, so that nobody takes it for saved.
import { $, fill } from './dom.js';

/** @typedef {Record<string, string | number | null | undefined>} Query */

/** @type {(milliseconds: number) => Promise<void>} */
export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

/** @type {(path: string, query?: Query) => string} */
export function url(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return `/api/v1${path}${given.length ? `?${search}` : ''}`;
}

/** @type {(address: string, request?: RequestInit) => Promise<any>} */
async function call(address, request) {
  const response = await fetch(address, request).catch(() => {
    throw Object.assign(new Error('The console does not answer.'), { passing: true });
  });
  if (response.status === 401) {
    location.assign(`/sign-in?next=${encodeURIComponent(location.pathname + location.search)}`);
    return new Promise(() => {});
  }
  const body = await response.json().catch(() => null);
  if (!response.ok) {
    const passing = [502, 503, 504].includes(response.status);
    throw Object.assign(new Error(body?.detail ?? 'The console does not answer.'), { passing, field: body?.field });
  }
  return body;
}

/** @type {(path: string, query?: Query) => Promise<any>} */
export async function get(path, query) {
  for (let failed = false; ; failed = true) {
    try {
      const body = await call(url(path, query));
      if (failed) fill($('outage'));
      return body;
    } catch (error) {
      if (!error.passing) throw error;
      fill($('outage'), `${error.message.split('.')[0]}. This page keeps trying.`);
      await pause(3000);
    }
  }
}

/** @type {(path: string, query?: Query) => Promise<any[]>} */
export async function getAll(path, query) {
  const items = [];
  let cursor = null;
  do {
    const page = await get(path, { ...query, limit: 1000, cursor });
    items.push(...page.items);
    cursor = page.next;
  } while (cursor);
  return items;
}

/** @type {(method: string, path: string, body?: object) => Promise<any>} */
export function send(method, path, body) {
  fill($('fault'));
  return call(url(path), {
    method,
    headers: { 'Content-Type': 'application/json', 'X-Requested-With': 'fetch' },
    body: JSON.stringify(body),
  });
}

/** @type {(path: string, form: FormData) => Promise<any>} */
export function sendForm(path, form) {
  fill($('fault'));
  return call(url(path), { method: 'POST', headers: { 'X-Requested-With': 'fetch' }, body: form });
}

/**
 * Repeats a step while the page is in view.
 * @type {(milliseconds: number, step: () => Promise<unknown>) => Promise<never>}
 */
export async function every(milliseconds, step) {
  for (;;) {
    await pause(milliseconds);
    if (!document.hidden) await step().catch(error => fill($('fault'), error.message));
  }
}
