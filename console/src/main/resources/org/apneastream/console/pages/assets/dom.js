// Builds elements. Text is only ever added as text.

/** @typedef {Node | string | number | null | undefined | false} Child */

/**
 * @param {string} tag
 * @param {Record<string, unknown>} attributes a function is a listener; null and false are left out
 * @param {...(Child | Child[])} children
 * @returns {any}
 */
export function h(tag, attributes = {}, ...children) {
  const element = ['svg', 'rect', 'line'].includes(tag)
    ? document.createElementNS('http://www.w3.org/2000/svg', tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, /** @type {EventListener} */ (value));
    } else if (value != null && value !== false) {
      element.setAttribute(name, String(value));
    }
  }
  return fill(element, ...children);
}

/** @type {(element: Element, ...children: (Child | Child[])[]) => any} */
export function fill(element, ...children) {
  const shown = children.flat().filter(child => child != null && child !== false);
  element.replaceChildren(...shown.map(child => (child instanceof Node ? child : String(child))));
  return element;
}

/** @type {(id: string) => any} */
export const $ = id => document.getElementById(id);

/** @type {(title: string, figure: Child, note?: Child, href?: string) => HTMLElement} */
export const tile = (title, figure, note, href) =>
  h(href ? 'a' : 'div', { class: 'tile', href },
    h('span', { class: 'muted' }, title), h('strong', {}, figure), h('small', {}, note));

/** @type {(text: string, about: string, click: () => unknown) => HTMLElement} */
export const rowButton = (text, about, click) =>
  h('button', { type: 'button', class: 'quiet', 'aria-label': `${text}: ${about}`, click }, text);

/** @type {(form: HTMLFormElement) => Record<string, string>} */
export const values = form => /** @type {any} */ (Object.fromEntries(new FormData(form)));

/** @type {(form: HTMLFormElement, submit: (values: Record<string, string>) => unknown) => void} */
export function onSubmit(form, submit) {
  let busy = false;
  form.addEventListener('submit', async event => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    try {
      await submit(values(form));
    } finally {
      busy = false;
    }
  });
}

/**
 * Asks in a dialog, which stays open and shows the cause if the action fails.
 * @param {string} title
 * @param {Child[]} fields
 * @param {string} verb
 * @param {(values: Record<string, string>) => Promise<unknown>} act
 */
export function ask(title, fields, verb, act) {
  const fault = h('p', { class: 'banner', role: 'alert' });
  const cancel = h('button', { type: 'button', class: 'quiet', click: () => dialog.close() }, 'Cancel');
  const form = h('form', {}, h('h2', {}, title), fields, fault,
    h('div', { class: 'actions' }, h('button', {}, verb), cancel));
  const dialog = h('dialog', { 'aria-label': title, close: () => dialog.remove() }, form);
  onSubmit(form, given => act(given).then(() => dialog.close(), error => fill(fault, error.message)));
  document.body.append(dialog);
  dialog.showModal();
}

/** @type {(label: string, tag: string, attributes: Record<string, unknown>, children?: Child[]) => HTMLElement} */
export const field = (label, tag, attributes, children = []) =>
  h('label', {}, label, h(tag, attributes, children));

/** @type {(words: Record<string, string>, chosen?: string) => HTMLElement[]} */
export const options = (words, chosen) =>
  Object.entries(words).map(([value, text]) => h('option', { value, selected: value === chosen }, text));
