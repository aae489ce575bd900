// The keyboard and the polling. The station keeps all state, so a reload loses nothing.
import { Refusal, call, get, keepToken } from "./api.js";
import {
  fixtureDetail,
  runDetail,
  showBanner,
  showFixture,
  showFixtures,
  showPower,
} from "./views.js";
import { hasTexts, make, part, say, signs, useTexts } from "./words.js";

const pollMs = 200;
const messageMs = 6000;
const input = /** @type {HTMLInputElement} */ (part("input"));

/** @type {import("./api.js").Fixture[]} */
let fixtures = [];
let needsToken = false;
let searching = false;
let messageTimer = 0;
let refreshes = 0;
let drawn = "";
let drawnDetail = "";

function current() {
  return fixtures.find(({ name }) => `#${name}` === location.hash) || fixtures[0];
}

/** @param {string} text */
function tell(text) {
  part("message").textContent = text;
  part("message").hidden = !text;
  clearTimeout(messageTimer);
  messageTimer = setTimeout(() => (part("message").hidden = true), messageMs);
}

function draw() {
  const fixture = current();
  // A run that somebody else starts must not go unseen behind a search.
  searching = searching && fixture.stage !== "running";
  const state = JSON.stringify([fixtures, fixture.name, searching]);
  if (state === drawn) {
    return;
  }
  drawn = state;
  showFixtures(fixtures, fixture);
  showFixture(fixture);
  if (searching) {
    showBanner(say("search"), "", "");
  }
  const detail = searching ? "search" : JSON.stringify([fixture.stage, fixture.lots, fixture.run]);
  if (detail !== drawnDetail) {
    drawnDetail = detail;
    part("detail").replaceChildren(...(searching ? [] : fixtureDetail(fixture)));
  }
}

/** @param {unknown} error */
function showOffline(error) {
  drawn = "";
  needsToken = error instanceof Refusal && error.status === 401;
  if (needsToken) {
    showBanner(hasTexts() ? say("token") : "Type the access token", "", "");
  } else {
    showBanner(`${signs.error} ${say("offline")}`, "", "tone-error");
  }
  showPower("untouched");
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
      fixtures = state.fixtures;
      needsToken = false;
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

/** @param {() => Promise<unknown>} action */
async function attempt(action) {
  tell("");
  try {
    await action();
  } catch (error) {
    const isRefusal = error instanceof Refusal;
    tell(isRefusal ? say(`refused_${error.code}`, { detail: error.message }) : say("offline"));
  }
  await refresh();
}

/** @param {string} serial */
async function search(serial) {
  /** @type {{runs: import("./api.js").Run[]}} */
  const { runs } = await get(`/api/runs?serial=${encodeURIComponent(serial)}`);
  const rows = runs.map(({ started_at: time, model, lot, verdict }) => {
    const cells = [new Date(time).toLocaleString(), model, lot || "", say(`verdict_${verdict}`)];
    return make(`tr.verdict-${verdict}`, ...cells.map((cell) => make("td", cell)));
  });
  const telling = runs.find(({ verdict }) => verdict === "fail") || runs[0];
  const detail = telling ? runDetail(await get(`/api/runs/${telling.run_id}`)) : [];
  const title = make("p.strong", telling ? telling.serial : say("search_none", { serial }));
  if (searching) {
    part("detail").replaceChildren(title, make("table", ...rows), ...detail);
  }
}

/** @param {string} text */
function send(text) {
  searching = false;
  return call(`/api/fixtures/${current().name}/input`, { text });
}

/** @param {string} text */
async function enter(text) {
  const [word, argument] = text.trim().toUpperCase().split(/\s+/);
  const named = fixtures.find(({ name }) => name.toUpperCase() === argument);
  if (needsToken) {
    keepToken(text.trim());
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
    attempt(() => enter(text));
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

part("stop").addEventListener("click", () => attempt(() => send("/STOP")));

// Not "click": the buttons are drawn afresh while a run goes on.
part("fixtures").addEventListener("pointerdown", ({ target }) => {
  if (target instanceof HTMLElement && target.dataset.fixture) {
    location.hash = target.dataset.fixture;
  }
});

tell("");
poll();
