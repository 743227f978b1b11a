// The controls of the page that animate writes for trajectories. Each frame is in a template.

const FILM_MILLISECONDS = 12000;
const LONGEST_FRAME_MILLISECONDS = 400;
const pictures = document.querySelectorAll('template');
const slider = /** @type {HTMLInputElement} */ (document.getElementById('time'));
const playButton = /** @type {HTMLButtonElement} */ (document.getElementById('play'));
const lastFrame = pictures.length - 1;
let ticker = 0;

function stopFilm() {
  clearInterval(ticker);
  ticker = 0;
  playButton.textContent = 'Play';
}

/** @param {number} frame */
function showFrame(frame) {
  slider.valueAsNumber = frame;
  /** @type {HTMLElement} */ (document.getElementById('stage')).replaceChildren(
    document.importNode(pictures[frame].content, true));
  if (frame === lastFrame) stopFilm();
}

slider.max = String(lastFrame);
slider.oninput = () => {
  stopFilm();
  showFrame(slider.valueAsNumber);
};
playButton.onclick = () => {
  if (ticker) return stopFilm();
  ticker = window.setInterval(
    () => showFrame(slider.valueAsNumber + 1),
    Math.min(FILM_MILLISECONDS / pictures.length, LONGEST_FRAME_MILLISECONDS));
  playButton.textContent = 'Pause';
  showFrame(slider.valueAsNumber === lastFrame ? 0 : slider.valueAsNumber);
};
showFrame(0);
