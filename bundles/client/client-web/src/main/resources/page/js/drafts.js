// What the user has begun and not finished. It lasts through a reload, in this tab alone, and holds no password.

/** @type {Record<string, any>} */
let kept = JSON.parse(sessionStorage.getItem('drafts') ?? '{}');

/** The fields that have their draft back, or that the user has changed since. */
const restored = new WeakSet();

/** @param {string} name */
export function draft(name) {
  return kept[name];
}

/**
 * @param {string} name
 * @param {unknown} value undefined to drop it
 */
export function keep(name, value) {
  kept[name] = value;
  sessionStorage.setItem('drafts', JSON.stringify(kept));
}

/** @param {(name: string) => boolean} stays */
export function dropDrafts(stays) {
  kept = Object.fromEntries(Object.entries(kept).filter(([name]) => stays(name)));
  keep('', undefined);
}

/**
 * @param {string} form
 * @param {Event} event a change of one of its fields
 */
export function keepField(form, { target }) {
  const input = /** @type {HTMLInputElement} */ (target);
  restored.add(input);
  if (input.name && !['password', 'file', 'checkbox'].includes(input.type)) {
    keep(form, { ...kept[form], [input.name]: input.value });
  }
}

/**
 * Fills in the fields that have appeared since the last call, as if the user had.
 * @param {string} form
 * @param {HTMLFormElement} element
 */
export function restoreFields(form, element) {
  for (const input of /** @type {HTMLInputElement[]} */ ([...element.elements])) {
    const value = kept[form]?.[input.name];
    const offered = input instanceof HTMLSelectElement ? [...input.options].some((each) => each.value === value)
      : input.type !== 'radio' || input.value === value;
    if (value !== undefined && offered && !restored.has(input)) {
      Object.assign(input, input.type === 'radio' ? { checked: true } : { value });
      input.dispatchEvent(new Event('input', { bubbles: true }));
      input.dispatchEvent(new Event('change', { bubbles: true }));
    }
  }
}
