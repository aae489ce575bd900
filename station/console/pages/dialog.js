// The one form in which a supervisor confirms an action.
import { Refusal } from "./api.js";
import { make, part } from "./words.js";

/**
 * @typedef {object} Field
 * @property {string} name The key that the API takes.
 * @property {string} label
 * @property {string} [type] Of an input.
 * @property {string} [value]
 * @property {boolean} [checked]
 * @property {string[][]} [choices] Each is a value and its words; they make it a select.
 * @property {string[]} [suggestions]
 * @property {boolean} [optional]
 * @property {boolean} [wide]
 *
 * @typedef {Record<string, string | number | boolean>} Entries
 */

const dialog = /** @type {HTMLDialogElement} */ (part("dialog"));
const form = /** @type {HTMLFormElement} */ (part("form"));

/**
 * @param {Field} field
 * @returns {HTMLElement}
 */
function fieldView(field) {
  const { name, label, type = "text", value, checked, choices, optional, wide } = field;
  const control = /** @type {HTMLInputElement} */ (
    choices
      ? make("select", ...choices.map(([key, words = key]) => new Option(words, key)))
      : Object.assign(make("input"), { type })
  );
  control.name = name;
  control.required = !optional && type !== "checkbox";
  if (type === "checkbox") {
    control.checked = Boolean(checked);
    return make(wide ? "label.wide" : "label", control, ` ${label}`);
  }
  if (value) {
    control.value = value;
  }
  const list = make("datalist", ...(field.suggestions || []).map((each) => new Option(each)));
  list.id = `${name}-suggestions`;
  control.setAttribute("list", list.id);
  return make(wide ? "label.wide" : "label", label, control, list);
}

/**
 * @param {Field[]} fields
 * @returns {Entries}
 */
function entriesOf(fields) {
  const entries = fields.map(({ name, type }) => {
    const control = /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
    const value = type === "number" ? control.valueAsNumber : control.value;
    return [name, type === "checkbox" ? control.checked : value];
  });
  return Object.fromEntries(entries);
}

/**
 * It stays open with the station's words if `act` is refused, so that nothing is typed twice.
 * @param {string} title
 * @param {string} explanation
 * @param {Field[]} fields
 * @param {(entries: Entries) => Promise<unknown>} act
 */
export function ask(title, explanation, fields, act) {
  part("title").textContent = title;
  part("explanation").textContent = explanation;
  part("refusal").textContent = "";
  part("fields").replaceChildren(...fields.map(fieldView));
  form.onsubmit = async (event) => {
    event.preventDefault();
    part("confirm").toggleAttribute("disabled", true);
    try {
      await act(entriesOf(fields));
      dialog.close();
    } catch (error) {
      part("refusal").textContent =
        error instanceof Refusal ? error.message : "There is no connection to the station.";
    }
    part("confirm").toggleAttribute("disabled", false);
  };
  dialog.showModal();
}

export function isAsking() {
  return dialog.open;
}

part("cancel").addEventListener("click", () => dialog.close());

// No PIN stays on the page for the next person.
dialog.addEventListener("close", () => dialog.open || part("fields").replaceChildren());
