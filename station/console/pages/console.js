// The keyboard and the polling. The station keeps all state, so a reload loses nothing.
import { Refusal, call, get, keepToken } from "./api.js";
import { runDetail } from "./details.js";
import { Panel, toneOf } from "./panel.js";
import { allowSound, play } from "./sound.js";
import { hasTexts, make, outcomeOf, part, say, showText, signs, useTexts } from "./words.js";

const pollMs = 200;
const input = /** @type {HTMLInputElement} */ (part("input"));

/** @type {import("./api.js").Fixture[]} */
let fixtures = [];
/** @type {Panel[]} */
let panels = [];
let needsToken = false;
let searching = false;
let refreshes = 0;
let drawn = "";

function current() {
  return fixtures.find(({ name }) => `#${name}` === location.hash) || fixtures[0];
}

/** @param {string[]} names */
function layOut(names) {
  if (panels.map(({ element }) => element.dataset.fixture).join() !== names.join()) {
    panels = names.map((name) => new Panel(name));
    part("fixtures").replaceChildren(...panels.map(({ element }) => element));
  }
}

function drawControls() {
  const several = fixtures.length > 1;
  const keys = ["stop", "lot", "search", "sign_out", ...(several ? ["fixture"] : [])];
  part("keys").replaceChildren(...keys.map((key) => make("span", say(`key_${key}`))));
  part("supervisor").textContent = say("supervisor");
  showText("target", several ? `${say("fixture", current())} \u25b6` : "");
  const stop = `\u25a0 ${say(several ? "stop_all" : "stop")}`;
  if (part("stop").textContent !== stop) {
    part("stop").textContent = stop;
  }
  part("stop").className = fixtures.some(({ stage }) => stage === "running") ? "" : "idle";
}

function draw() {
  // A run that somebody else starts must not go unseen behind a search.
  searching = searching && current().stage !== "running";
  const state = JSON.stringify([fixtures, current().name, searching]);
  if (state === drawn) {
    return;
  }
  drawn = state;
  layOut(fixtures.map(({ name }) => name));
  fixtures.forEach((fixture, i) => {
    panels[i].choose(fixture === current());
    panels[i].show(fixture, fixtures, searching && fixture === current());
  });
  drawControls();
}

/** @param {import("./api.js").Fixture} fixture */
function judgedRun({ run }) {
  return run && run.verdict && run.run_id;
}

/** @param {import("./api.js").Fixture[]} latest */
function soundVerdicts(latest) {
  latest.forEach((fixture, i) => {
    const before = fixtures[i];
    const tone = toneOf(fixture);
    if (before && tone && judgedRun(before) !== judgedRun(fixture)) {
      play(fixture.reference && fixture.reference.locked ? "error" : tone);
    }
  });
}

/** @param {unknown} error */
function showOffline(error) {
  drawn = "";
  needsToken = error instanceof Refusal && error.status === 401;
  if (panels.length === 0) {
    layOut(["?"]);
    panels[0].choose(true);
  }
  for (const panel of panels) {
    if (needsToken) {
      panel.showBanner(hasTexts() ? say("token") : "Type the access token", "", "");
    } else {
      panel.showBanner(`${signs.error} ${say("offline")}`, "", "tone-error");
    }
    panel.showPower("untouched", "");
  }
}

async function refresh() {
  const own = ++refreshes;
  try {
    if (!hasTexts()) {
      useTexts(await get("/api/texts"));
    }
    const state = await get("/api/state");
    // An older reply may come after a newer one.
    if (own === refreshes) {
      soundVerdicts(state.fixtures);
      fixtures = state.fixtures;
      needsToken = false;
      showText("warnings", state.warnings.join(" "));
      draw();
    }
  } catch (error) {
    showOffline(error);
  }
  input.type = needsToken ? "password" : "text";
}

async function poll() {
  await refresh();
  setTimeout(poll, pollMs);
}

/**
 * A refusal stays until the next entry, as the verdict beside it is then the module's before.
 * @param {() => Promise<unknown>} action
 * @param {string} [scanned]
 */
async function attempt(action, scanned = "") {
  showText("message", "");
  document.body.classList.remove("refused");
  try {
    await action();
  } catch (error) {
    const why =
      error instanceof Refusal
        ? say(`refused_${error.code}`, { detail: error.message })
        : say("offline");
    showText("message", scanned && !why.includes(scanned) ? `${scanned}: ${why}` : why);
    const isAboutRun = error instanceof Refusal && ["busy", "bad_answer"].includes(error.code);
    document.body.classList.toggle("refused", Boolean(scanned) && !isAboutRun);
    play("refused");
  }
  await refresh();
}

/** @param {string} serial */
async function search(serial) {
  /** @type {{runs: import("./api.js").Run[]}} */
  const { runs } = await get(`/api/runs?serial=${encodeURIComponent(serial)}`);
  const rows = runs.map((run) => {
    const time = new Date(run.started_at).toLocaleString();
    const cells = [time, run.model, run.lot || "", say(`verdict_${outcomeOf(run)}`)];
    return make(`tr.verdict-${run.verdict}`, ...cells.map((cell) => make("td", cell)));
  });
  const telling = runs.find(({ verdict }) => verdict === "fail") || runs[0];
  const detail = telling ? runDetail(await get(`/api/runs/${telling.run_id}`)) : [];
  const title = make("p.strong", telling ? telling.serial : say("search_none", { serial }));
  if (searching) {
    part("detail").replaceChildren(title, make("table", ...rows), ...detail);
  }
}

/**
 * @param {string} text
 * @param {string} [name]
 */
function send(text, name = current().name) {
  searching = false;
  return call(`/api/fixtures/${name}/input`, { text });
}

/** Whoever stops in a hurry must not have to choose a fixture first. */
function stopAll() {
  searching = false;
  return call("/api/stop", {});
}

/** @param {string} text */
async function enter(text) {
  const [word, argument] = text.trim().toUpperCase().split(/\s+/);
  const named = fixtures.find(({ name }) => name.toUpperCase() === argument);
  if (needsToken) {
    keepToken(text.trim());
  } else if (word.includes("/STOP")) {
    await stopAll();
  } else if (word === "/FIND") {
    searching = !searching;
  } else if (word === "/FIXTURE") {
    location.hash = (named || fixtures[(fixtures.indexOf(current()) + 1) % fixtures.length]).name;
  } else if (word) {
    await (searching && !word.startsWith("/") ? search(text) : send(text));
  }
}

function submit() {
  const text = input.value;
  input.value = "";
  // Some scanners end with two keys, and the second must not clear the first's message.
  if (text.trim()) {
    attempt(() => enter(text), text.trim().toUpperCase());
  }
}

/** @type {Record<string, string>} */
const keyCommands = { Escape: "/STOP", F2: "/LOT", F3: "/FIND", F4: "/OUT", F8: "/FIXTURE" };

document.addEventListener("keydown", (event) => {
  // Whatever was clicked, the scanner types into the one field.
  input.focus();
  if (event.key === "Tab" || event.key === "Enter") {
    event.preventDefault();
    submit();
    allowSound();
  } else if (event.key in keyCommands) {
    event.preventDefault();
    if (!needsToken && !event.repeat) {
      attempt(() => enter(keyCommands[event.key]));
    }
  }
});

part("form").addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});

part("stop").addEventListener("click", () => attempt(stopAll));

part("fixtures").addEventListener("click", ({ target }) => {
  allowSound();
  if (!(target instanceof HTMLElement)) {
    return;
  }
  const panel = target.closest(".panel");
  if (panel instanceof HTMLElement && panel.dataset.fixture) {
    const [name, text] = [panel.dataset.fixture, target.dataset.sends];
    location.hash = name;
    if (text) {
      attempt(() => send(text, name));
    }
  }
});

poll();
