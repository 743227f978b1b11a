// A curve to pull about. Clicking between two punctures swaps them, and the second curve stays.
/* global byId, make, button, state, keepState, workspace, aside, sessionOf, showRods, measure,
   startSketching, stopSketching */
/* exported asTyped, startPlayground, updatePlayground */

const MOST_PLAYED_PUNCTURES = 12;
const stage = byId('stage', HTMLElement), swaps = byId('swaps', HTMLElement);

/** @type {Promise<unknown>} */ let lastUpdate = Promise.resolve();

/** Gives the answer, or throws the first line of the error. Outside any function in the expression, a
 * call means the builtin.
 * @param {Engine | Workspace} which @param {string} name @param {string} expression */
async function ask(which, name, expression) {
  let problem = '';
  const reply = await which.request({ask: [name, expression]}, ({outputs}) => {
    for (const {kind, content} of outputs) if (kind === 'error') problem = problem || content;
  });
  if (reply.outcome === 'done') return reply.answer;
  throw new Error((problem || reply.answer || 'stopped').split('\n')[0].replace(/.*?error: /, ''));
}

/** The user's expression, in a form in which their own functions count, as they do at the prompt.
 * @param {string} expression */
function asTyped(expression) {
  return `(() -> (${expression}\n))()`;
}

/** @param {number} letter */
function letterElement(letter) {
  return make('span', {}, 'σ', make('sub', {}, String(Math.abs(letter))),
              ...letter < 0 ? [make('sup', {}, '−1')] : []);
}

/** Above the diameter a swap is counter-clockwise, and below it clockwise. The buttons last as long
 * as the disk does, so that they keep the focus.
 * @param {number[]} edges of the gaps between punctures, as fractions of the stage's width */
function placeSwaps(edges) {
  const letters = edges.slice(1).flatMap((_, k) => [k + 1, -k - 1]);
  if (swaps.children.length !== letters.length) {
    swaps.replaceChildren(...letters.map(letter => {
      const swap = button('', () => play(letter)), j = Math.abs(letter);
      swap.className = letter > 0 ? 'above' : 'below';
      swap.setAttribute('aria-label', `Swap ${j} and ${j + 1} ${letter > 0 ? 'counter-' : ''}clockwise`);
      swap.append(letterElement(letter));
      return swap;
    }));
  }
  swaps.querySelectorAll('button').forEach((swap, k) => {
    const [left, right] = edges.slice(k >> 1);
    Object.assign(swap.style, {left: `${100 * left}%`, width: `${100 * (right - left)}%`});
  });
}

/** @param {string} curves @param {number} n @param {number[]} letters @param {number} letter */
async function showStage(curves, n, letters, letter) {
  try {
    const svg = await ask(aside, '<stage>', curves);
    const picture = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
    const [left, , width] = (picture.getAttribute('viewBox') || '').split(' ').map(Number);
    showRods(stage, picture, letters, letter, '.curve-1');
    placeSwaps([...picture.querySelectorAll('.puncture')].map(p => (measure(p, 'cx') - left) / width));
  } catch (tooCrowded) {
    stage.replaceChildren(make('p', {}, 'The curve is now too long to draw. The numbers go on.'));
    placeSwaps(Array.from({length: n}, (_, k) => (k + 1) / (n + 1)));
  }
}

/** @param {number} letter the swap to show, or 0 */
function updatePlayground(letter) {
  const {start, other} = state.playground, letters = [...state.playground.letters];
  const word = [...letters].reverse(), braid = `braid([${word.join(', ')}], n = punctures(${start}))`;
  byId('undo', HTMLButtonElement).setAttribute('aria-disabled', String(word.length === 0));
  stopSketching();
  keepState();
  const text = `play_b = ${braid}; play_L = play_b * ${start}; play_M = ${other}\n`;
  workspace.request({run: sessionOf([['play_b', {text, format: 4}]]), name: '<playground>'}).then(keepState);
  lastUpdate = lastUpdate.then(async () => {
    const [n, curve, crossings, type, dilatation] = (await ask(aside, 'str', `((b, L) -> join([strands(b), L,
      i(L, ${other}), try(classify(b), "undecided"), try(fixed(dilatation(b), 4), "")], "|"))
      (${braid}, ${braid} * ${start})`.replace(/\n */g, ''))).split('|');
    await showStage(`[${curve}, ${other}]`, Number(n), letters, letter);
    byId('play-curve', HTMLElement).textContent = curve;
    byId('play-crossings', HTMLElement).textContent = crossings;
    byId('play-type', HTMLElement).textContent = word.length === 0 ? '' :
      type + (Number(dilatation) > 1 ? `, dilatation ${dilatation}` : '');
    byId('play-word', HTMLElement).replaceChildren(...word.length ? word.map(letterElement) : ['none yet']);
  }).catch(problem => {
    document.querySelectorAll('#playground dd').forEach(fact => fact.replaceChildren());
    showTrouble(problem);
  });
}

/** @param {Error} problem */
function showTrouble(problem) {
  byId('play-trouble', HTMLElement).textContent = problem.message;
}

/** @param {number} letter */
function play(letter) {
  state.playground.letters.push(letter);
  updatePlayground(letter);
}

function undo() {
  const letter = state.playground.letters.pop();
  if (letter) updatePlayground(-letter);
}

/** They are worked out at the prompt, so they can use its variables. */
async function chooseCurves() {
  const fields = [byId('play-start', HTMLInputElement), byId('play-other', HTMLInputElement)];
  /** @type {string[]} */ const curves = [];
  for (const field of fields) curves.push(await ask(workspace, 'str', asTyped(field.value.trim() || '""')));
  if (!curves.every(curve => curve.startsWith('curve('))) throw new Error('Each must be a multicurve.');
  await ask(aside, 'str', `i(${curves.join(', ')})`);
  if (Number(await ask(aside, 'str', `punctures(${curves[0]})`)) > MOST_PLAYED_PUNCTURES) {
    throw new Error(`There is room here for ${MOST_PLAYED_PUNCTURES} punctures.`);
  }
  showTrouble(new Error(''));
  state.playground = {start: curves[0], other: curves[1], letters: []};
  updatePlayground(0);
}

function startPlayground() {
  byId('play-start', HTMLInputElement).value = state.playground.start;
  byId('play-other', HTMLInputElement).value = state.playground.other;
  byId('undo', HTMLButtonElement).onclick = undo;
  byId('restart', HTMLButtonElement).onclick = () => {
    state.playground.letters = [];
    updatePlayground(0);
  };
  byId('play-curves', HTMLFormElement).onsubmit = () => {
    chooseCurves().catch(showTrouble);
    return false;
  };
  startSketching();
  updatePlayground(0);
}
