// The controls of the page that animate writes. Each step's picture and facts are in a template.
/* global showRods, SWAP_MILLISECONDS */

const templates = document.querySelectorAll('template');
const marks = [...document.querySelectorAll('#word span')].reverse();
const word = marks.map(mark => Number(mark.getAttribute('data-letter')));
let step = 0;
let timer = 0;

/** @param {string} id */
function part(id) {
  return /** @type {HTMLButtonElement} */ (document.getElementById(id));
}

function pause() {
  clearInterval(timer);
  timer = 0;
  part('play').textContent = 'Play';
}

/** @param {number} wanted */
function show(wanted) {
  const from = step;
  step = Math.max(0, Math.min(wanted, word.length));
  const [picture, ...facts] = document.importNode(templates[step].content, true).children;
  const letter = step === from + 1 ? word[from] : step === from - 1 ? -word[step] : 0;
  showRods(part('stage'), picture, word.slice(0, step), letter, '.strand');
  part('facts').replaceChildren(...facts);
  marks.forEach((mark, k) => {
    mark.className = k === step - 1 ? 'current' : k < step ? 'done' : '';
  });
  if (word.length > 0 && step !== from) {
    const mark = /** @type {HTMLElement} */ (marks[Math.max(step - 1, 0)]);
    part('word').scrollLeft = mark.offsetLeft - innerWidth / 2;
  }
  part('step').textContent = `step ${step} of ${word.length}`;
  part('previous').disabled = step === 0;
  part('next').disabled = step === word.length;
  if (step === word.length) pause();
}

function playOrPause() {
  if (timer) return pause();
  timer = window.setInterval(() => show(step + 1), SWAP_MILLISECONDS + 400);
  part('play').textContent = 'Pause';
  show(step === word.length ? 0 : step + 1);
}

/** @param {number} wanted */
function go(wanted) {
  pause();
  show(wanted);
}

part('previous').onclick = () => go(step - 1);
part('next').onclick = () => go(step + 1);
part('play').onclick = playOrPause;
document.onkeydown = event => {
  /** @type {Record<string, number>} */
  const steps = {ArrowLeft: step - 1, PageUp: step - 1, ArrowRight: step + 1, PageDown: step + 1,
                 Home: 0, End: word.length};
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key in steps) go(steps[event.key]);
  else if (event.key === ' ' && !(event.target instanceof HTMLButtonElement)) playOrPause();
  else return;
  event.preventDefault();
};
show(0);
part('word').scrollLeft = part('word').scrollWidth;
