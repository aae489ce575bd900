// Draws the state. It keeps none of its own.
import { call } from "./api.js";
import { make, part, say, signs } from "./words.js";

/**
 * @typedef {import("./api.js").Fixture} Fixture
 * @typedef {import("./api.js").Run} Run
 * @typedef {import("./api.js").Measurement} Measurement
 */

const liveRows = 12;

/**
 * @param {string} headline
 * @param {string} advice
 * @param {string} classes
 */
export function showBanner(headline, advice, classes) {
  part("banner").className = classes;
  part("headline").textContent = headline;
  part("advice").textContent = advice;
}

/** @param {string} power */
export function showPower(power) {
  /** @type {Record<string, [string, string]>} */
  const looks = {
    untouched: ["", ""],
    on: [`\u26a1 ${say("power_on")}`, "tone-inconclusive"],
    off: [`${signs.pass} ${say("power_off")}`, "tone-pass"],
    unconfirmed: [`${signs.error} ${say("power_unknown")}`, "tone-fail"],
  };
  [part("power").textContent, part("power").className] = looks[power];
}

/**
 * A module that failed before is not made good by a later pass.
 * @param {Fixture} fixture
 * @returns {?string}
 */
function verdictOf({ run, lot_remark: remark }) {
  return run && run.verdict && (remark === "failure_stands" ? "fail" : run.verdict);
}

/** @param {Fixture} fixture */
function showStage(fixture) {
  const { run, prompt, stage, lot_remark: remark } = fixture;
  const verdict = verdictOf(fixture);
  if (prompt) {
    showBanner(say(`prompt_${prompt.kind}`, prompt), say("prompt_skip"), "tone-running");
  } else if (stage === "running") {
    const minutes = run && run.time_left_s && Math.ceil(run.time_left_s / 60);
    const words = [run && run.serial, run && run.step, minutes && say("waiting", { minutes })];
    showBanner(say("stage_running"), words.filter(Boolean).join(" \u00b7 "), "large tone-running");
  } else if (run && verdict) {
    const next = fixture.power === "unconfirmed" ? "power_unknown" : `next_${verdict}`;
    const advice = say(remark === "failure_stands" && fixture.power === "off" ? remark : next);
    const headline = `${signs[verdict]} ${say(`verdict_${verdict}`)}`;
    showBanner(headline, `${run.serial}: ${advice}`, `large tone-${verdict}`);
  } else {
    showBanner(say(`stage_${stage}`), fixture.demonstration ? say("demonstration") : "", "");
  }
}

/**
 * @param {Measurement[]} measurements
 * @returns {HTMLElement}
 */
function valueTable(measurements) {
  const headings = ["measurement", "value", "limit", "verdict"];
  const rows = measurements.map(({ id, condition, verdict, shown }) =>
    make(
      `tr.verdict-${verdict}`,
      make("td", id, make("span.faint", condition ? ` ${condition}` : "")),
      make("td", shown.value, make("span.faint", ` ${shown.uncertainty}`)),
      make("td", shown.limit),
      make("td", `${signs[verdict]} ${say(`verdict_${verdict}`)}`),
    ),
  );
  const head = make("tr", ...headings.map((name) => make("th", say(`column_${name}`))));
  return make("table", head, ...rows);
}

/**
 * @param {string} path
 * @returns {HTMLElement}
 */
function waveform(path) {
  const image = new Image();
  image.onload = () => URL.revokeObjectURL(image.src);
  // Fetched by hand, as an image's own request would lack the token.
  call(path)
    .then(async (response) => (image.src = URL.createObjectURL(await response.blob())))
    .catch(() => image.replaceWith(say("no_waveform")));
  return image;
}

/**
 * @param {Run} run
 * @returns {HTMLElement[]}
 */
export function runDetail(run) {
  const steps = run.attempts.map(({ step, verdict }) =>
    make("span.step", `${signs[verdict]} ${step}`),
  );
  if (!run.verdict) {
    const current = run.step ? [make("span.step.tone-running", `\u25b6 ${run.step}`)] : [];
    const latest = run.measurements.slice(-liveRows).reverse();
    return [make("div", ...steps, ...current), valueTable(latest)];
  }
  const notes = [run.reason, ...run.warnings].map((text) => make("p", text || ""));
  const deciding = run.measurements.filter(({ verdict }) => verdict === run.verdict);
  if (run.verdict === "pass" || deciding.length === 0) {
    return [...notes, make("div", ...steps), valueTable(run.measurements)];
  }
  const paths = new Set(deciding.flatMap(({ waveform: path }) => path || []));
  const without = make("p.faint", paths.size === 0 ? say("no_waveform") : "");
  return [...notes, valueTable(deciding), ...[...paths].map(waveform), without];
}

/**
 * @param {Fixture} fixture
 * @returns {HTMLElement[]}
 */
export function fixtureDetail({ stage, lots, run }) {
  if (stage !== "choosing_lot") {
    return run ? runDetail(run) : [];
  }
  const choices = lots.map((lot, i) => make("p.strong", `${i + 1} \u2003${say("lot_line", lot)}`));
  return lots.length > 0 ? choices : [make("p.strong", say("no_lots"))];
}

/**
 * @param {import("./api.js").Tally} tally
 * @returns {HTMLElement}
 */
function tallyView(tally) {
  const bar = document.createElement("progress");
  bar.max = tally.n;
  bar.value = tally.inspected;
  const words = [make("b", `${say(`class_${tally.class}`)}: `), say("lot_class", tally)];
  return make(tally.defective >= tally.re ? "p.verdict-fail" : "p", ...words, bar);
}

/**
 * @param {Fixture} fixture
 * @returns {HTMLElement[]}
 */
function lotView({ lot, lot_remark: remark, trouble }) {
  if (!lot) {
    return [make("p.verdict-fail", trouble || "")];
  }
  /** @type {Record<string, string>} */
  const tones = { accepted: "pass", rejected: "fail", undecided: "running", abandoned: "error" };
  const closed = lot.closed_at ? ` (${say("lot_closed")})` : "";
  return [
    make("p", say("lot_line", lot) + closed),
    make(`p.decision.tone-${tones[lot.decision]}`, say(`lot_${lot.decision}`, lot)),
    ...lot.classes.map(tallyView),
    make("p", remark === "not_counted" ? say(remark) : ""),
  ];
}

/**
 * @param {Fixture[]} fixtures
 * @param {Fixture} current
 */
export function showFixtures(fixtures, current) {
  const buttons = fixtures.map((fixture) => {
    const verdict = fixture.stage === "running" ? "running" : verdictOf(fixture);
    const words = verdict === "running" ? say("stage_running") : say(`verdict_${verdict}`);
    const danger = fixture.power === "unconfirmed" ? ` ${signs.error}` : "";
    const label = say("fixture", fixture) + (verdict ? `: ${words}` : "") + danger;
    const button = make(`button.tone-${verdict}${fixture === current ? ".current" : ""}`, label);
    button.dataset.fixture = fixture.name;
    return button;
  });
  part("fixtures").replaceChildren(...buttons);
  const keys = ["stop", "lot", "search", "sign_out", ...(fixtures.length > 1 ? ["fixture"] : [])];
  part("keys").replaceChildren(...keys.map((key) => make("span", say(`key_${key}`))));
}

/** @param {Fixture} fixture */
export function showFixture(fixture) {
  showStage(fixture);
  showPower(fixture.power);
  part("virtual").textContent = fixture.virtual ? say("virtual") : "";
  part("operator").textContent = fixture.operator;
  part("stop").textContent = `\u25a0 ${say("stop")}`;
  part("stop").className = fixture.stage === "running" ? "" : "idle";
  part("lot").replaceChildren(...lotView(fixture));
}
