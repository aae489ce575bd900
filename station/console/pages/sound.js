// An operator looks at the module, and not at the screen.

/**
 * Each is notes of a pitch in hertz and a length in seconds; a pitch of zero is a rest.
 * @type {Record<string, [number, number][]>}
 */
const tunes = {
  pass: [[880, 0.1], [1320, 0.2]],
  fail: [[196, 0.9]],
  inconclusive: [[587, 0.2], [0, 0.1], [587, 0.2]],
  error: [[660, 0.2], [440, 0.2], [660, 0.2], [440, 0.2]],
  stopped: [[440, 0.15]],
  refused: [[262, 0.08], [0, 0.05], [262, 0.08], [0, 0.05], [262, 0.08]],
};

/** @type {?AudioContext} */
let audio = null;

/** A browser gives sound only to a page that has had a key or a click. */
export function allowSound() {
  audio = audio || new AudioContext();
}

/** @param {string} name */
export function play(name) {
  if (!audio) {
    return;
  }
  const volume = new GainNode(audio, { gain: 0.2 });
  volume.connect(audio.destination);
  let time = audio.currentTime;
  for (const [frequency, length] of tunes[name]) {
    if (frequency > 0) {
      const note = new OscillatorNode(audio, { type: "square", frequency });
      note.connect(volume);
      note.start(time);
      note.stop(time + length);
    }
    time += length;
  }
}
