// What a supervisor can do: each asks for what it needs, and sends that to the station.
import { call, get } from "./api.js";
import { ask } from "./dialog.js";

/**
 * @typedef {import("./dialog.js").Field} Field
 * @typedef {import("./api.js").Lot} Lot
 * @typedef {import("./api.js").LotModule} LotModule
 */

const aqls = "0 0.065 0.10 0.15 0.25 0.40 0.65 1.0 1.5 2.5 4.0 6.5".split(" ");
const classes = ["major", "critical", "minor"];
const unchosen = ["", "Choose one"];

/** @param {string[]} values */
function plain(values) {
  return values.map((value) => [value]);
}

/**
 * Adds the signature. The answer goes to the page as the event "acted".
 * @param {{title: string, explanation?: string, path: string, fields?: Field[], fixed?: object,
 *          needsReason?: boolean}} action
 */
async function sign({ title, explanation = "", path, fields = [], fixed, needsReason = true }) {
  const { needs_pin: needsPin } = await get("/api/site");
  /** @type {Field[]} */
  const signature = [
    { name: "reason", label: "Reason", optional: !needsReason, wide: true },
    { name: "by", label: "Supervisor's name or badge", optional: !needsReason && !needsPin },
    ...(needsPin ? [{ name: "pin", label: "PIN", type: "password" }] : []),
  ];
  ask(title, explanation, [...fields, ...signature], async (entries) => {
    const answer = await (await call(path, { ...entries, ...fixed })).json();
    document.dispatchEvent(new CustomEvent("acted", { detail: answer }));
  });
}

/**
 * @param {Lot} lot
 * @param {string} action
 */
function pathOf(lot, action) {
  return `/api/lots/${encodeURIComponent(lot.lot)}/${action}`;
}

/** @param {boolean} isVirtual Whether this station's benches are. */
export async function openLot(isVirtual) {
  const site = await get("/api/site");
  const supplier = site.lists_suppliers
    ? { choices: [unchosen, ...plain(site.suppliers)] }
    : { suggestions: site.suppliers };
  const levels = [...plain(["II", "I", "III", "S-1", "S-2", "S-3", "S-4"]), ["all", "all (100 %)"]];
  const models = [unchosen, ...plain(site.models)];
  const severities = [["", "by the switching rules"], ...plain(["normal", "tightened", "reduced"])];
  /** @type {Field[]} */
  const fields = [
    { name: "lot", label: "Lot" },
    { name: "supplier", label: "Supplier", ...supplier },
    { name: "model", label: "Model", choices: models, value: site.model },
    { name: "quantity", label: "Quantity", type: "number" },
    { name: "order", label: "Order number", optional: true },
    { name: "plan", label: "Test plan", value: "incoming" },
    { name: "standard", label: "Standard", choices: plain(["z1.4", "iso2859-1"]) },
    { name: "level", label: "Level", choices: levels },
    { name: "critical", label: "AQL, critical", choices: plain(aqls) },
    { name: "major", label: "AQL, major", choices: plain(aqls), value: "1.0" },
    { name: "minor", label: "AQL, minor", choices: plain(aqls), value: "2.5" },
    { name: "severity", label: "Severity", choices: severities, optional: true },
    { name: "resubmitted", label: "It was rejected before", type: "checkbox" },
    { name: "virtual", label: "It counts virtual runs", type: "checkbox", checked: isVirtual },
  ];
  if (!site.lists_suppliers) {
    const label = "A new supplier, whose name is near a known one's";
    fields.push({ name: "new_supplier", label, type: "checkbox", wide: true });
  }
  await sign({ title: "Open a lot", path: "/api/lots", fields, needsReason: false });
}

/** @param {Lot} lot */
export function closeLot(lot) {
  const isUndecided = lot.decision === "undecided";
  return sign({
    title: `Close lot ${lot.lot}`,
    explanation: isUndecided
      ? "It is not decided here. Unless other stations' runs decide it, closing abandons it."
      : `It is ${lot.decision}. Closing stores the decision, which then cannot change.`,
    path: pathOf(lot, "close"),
    needsReason: isUndecided,
  });
}

/**
 * @param {Lot} lot
 * @param {LotModule} module
 */
export function settle(lot, { serial, state, hold, defects }) {
  const withdrawn = ["withdrawn", "Withdrawn: it is no sample of this lot, and another is drawn"];
  /** @type {Record<string, string[][]>} */
  const outcomes = {
    defective: [
      [defects[0], "Count it in the sample, against the lot"],
      ["set-aside", "Set aside: reject this module, and judge the lot on its sample"],
    ],
    unresolved: [
      ...classes.map((each) => [each, `Defective: ${each}`]),
      ["good", "Good, by concession: it was measured, and was inconclusive"],
      withdrawn,
    ],
    good: [withdrawn],
  };
  const choices = [unchosen, ...outcomes[state]];
  return sign({
    title: `Settle ${serial}`,
    explanation: hold ? `It holds the lot: ${hold}.` : "",
    path: pathOf(lot, "settle"),
    fields: [{ name: "as", label: "Outcome", choices, wide: true }],
    fixed: { serial },
  });
}

/**
 * @param {Lot} lot
 * @param {LotModule} module
 */
export function overrule(lot, { serial }) {
  return sign({
    title: `Overrule the failure of ${serial}`,
    explanation: "The module then holds the lot until it has passed a retest.",
    path: pathOf(lot, "overrule"),
    fixed: { serial },
  });
}

/** @param {Lot} lot */
export function enterDefect(lot) {
  return sign({
    title: `Enter a defect in lot ${lot.lot}`,
    explanation: "For what no run shows, such as dead on arrival or a cracked cell.",
    path: pathOf(lot, "defect"),
    fields: [
      { name: "serial", label: "Serial" },
      { name: "class", label: "Class", choices: plain(classes) },
    ],
  });
}

/** @param {Lot} lot */
export function amend(lot) {
  return sign({
    title: `Amend lot ${lot.lot}`,
    explanation:
      "The lot goes on with the plan, limits and waivers as they are now. " +
      "Its samples so far stay, and its certificate shows the amendment.",
    path: pathOf(lot, "amend"),
  });
}

/** @param {Lot} lot */
export function dispose(lot) {
  const choices = [
    unchosen,
    ["return", "Return it to the supplier"],
    ["sort", "Sort it, and keep the good modules"],
    ["rework", "Rework it"],
    ["scrap", "Scrap it"],
    ["use-as-is", "Use it as it is, by concession"],
  ];
  return sign({
    title: `Disposition of lot ${lot.lot}`,
    explanation: lot.closed_at ? "" : "This also closes the lot, as rejected.",
    path: pathOf(lot, "dispose"),
    fields: [{ name: "as", label: "What becomes of it", choices, wide: true }],
  });
}

/** @param {import("./api.js").Fixture} fixture */
export function release({ name, reference }) {
  const label = "The change is meant: take the reference module's next pass as its baseline";
  const why = reference && reference.locked;
  return sign({
    title: `Release fixture ${name}`,
    explanation: why ? `It is locked, as ${why}.` : "It goes on without this shift's reference.",
    path: `/api/fixtures/${name}/release`,
    fields: [{ name: "new_baseline", label, type: "checkbox", wide: true }],
  });
}
