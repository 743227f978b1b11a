// Drawing one of the playground's curves by hand. The library says which curve a stroke is. The
// rubber band here is only for the eye, and gives way to the picture of that curve.
/* global byId, state, aside, ask, measure, stage, showStage, showTrouble, updatePlayground,
   lastUpdate:writable, ROD_RADIUS */
/* exported startSketching, stopSketching */

const TIGHTENING_MILLISECONDS = 1400;
const LINK = 3; // of the band; well under a rod's radius, so that the band cannot slip past one
const SKETCHED = /** @type {const} */ (['start', 'other']);
const board = byId('board', HTMLElement);

/** @type {'start' | 'other' | ''} */ let sketched = '';

/** @param {Point} p @param {Point} q */
function distance(p, q) {
  return Math.hypot(p[0] - q[0], p[1] - q[1]);
}

/** @param {Point} p @param {Point} q @param {number} share @returns {Point} */
function between(p, q, share) {
  return [p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])];
}

/** The same closed polygon, with no side longer than a link and few that are much shorter.
 * @param {Point[]} corners */
function inLinks(corners) {
  const chain = [corners[0]];
  for (const corner of [...corners.slice(1), corners[0]]) {
    const from = chain[chain.length - 1], links = distance(from, corner) / LINK;
    if (links < 0.4) continue;
    for (let k = 1; k <= Math.ceil(links); k++) chain.push(between(from, corner, k / Math.ceil(links)));
  }
  return chain.slice(1);
}

/** Each point moves towards the middle of its neighbours, but keeps clear of the rods.
 * @param {Point[]} band @param {Point[]} rods */
function tighter(band, rods) {
  return inLinks(band.map((point, k) => {
    const middle = between(band[(k || band.length) - 1], band[(k + 1) % band.length], 0.5);
    const moved = between(point, middle, 0.7), clearance = ROD_RADIUS + LINK;
    const rod = rods.find(centre => distance(centre, moved) < clearance);
    return rod ? between(rod, moved, clearance / distance(rod, moved)) : moved;
  }));
}

/** @param {Element} line @param {Point[]} points */
function trace(line, points) {
  line.setAttribute('points', points.join(' '));
}

/** @param {Element} line @param {Point[]} stroke @param {Point[]} rods */
async function tighten(line, stroke, rods) {
  const start = performance.now();
  let band = inLinks(stroke), steps = 0;
  for (let time = 0; time < 1 && line.isConnected;) {
    await new Promise(resume => setTimeout(resume, 16));
    time = Math.min(1, (performance.now() - start) / TIGHTENING_MILLISECONDS);
    for (; steps < 2500 * time ** 3; steps++) band = tighter(band, rods);
    trace(line, [...band, band[0]]);
  }
}

/** Gives its coordinates, or throws the reason why it is no curve.
 * @param {Point[]} stroke @param {Point[]} rods */
async function curveOfStroke(stroke, rods) {
  if (distance(stroke[0], stroke[stroke.length - 1]) > 0.75 * distance(rods[0], rods[1])) {
    throw new Error('this is not closed: end near where you began');
  }
  const chain = inLinks(stroke);
  const touched = rods.findIndex(rod => chain.some(point => distance(point, rod) < 0.7 * ROD_RADIUS));
  if (touched >= 0) throw new Error(`this touches puncture ${touched + 1}: pass above it or below it`);
  /** @param {Point[]} points */
  const listed = points =>
    JSON.stringify(points.map(([x, y]) => [Math.round(100 * x), Math.round(-100 * y)]));
  return ask(aside, 'str', `from_polygon(${listed(rods)}, ${listed(stroke)})`);
}

/** @param {SVGSVGElement} picture @param {Element} line @param {Point[]} stroke */
async function finishStroke(picture, line, stroke) {
  const rods = [...picture.querySelectorAll('.puncture')]
    .map(p => /** @type {Point} */ ([measure(p, 'cx'), 0]));
  const which = sketched;
  try {
    const curve = await curveOfStroke(stroke, rods);
    await tighten(line, stroke, rods);
    if (!which || !line.isConnected) return;
    state.playground[which] = curve;
    if (which === 'start') state.playground.letters = [];
    byId(`play-${which}`, HTMLInputElement).value = curve;
    updatePlayground(0);
  } catch (problem) {
    line.classList.add('refused');
    showTrouble(new Error(`${String(problem).replace(/^Error: this/, 'This')}. Try again.`));
  }
}

/** @param {PointerEvent} down */
function beginStroke(down) {
  const picture = stage.querySelector('svg'), toScreen = picture && picture.getScreenCTM();
  if (!sketched || !picture || !toScreen || !down.isPrimary || down.button !== 0) return;
  showTrouble(new Error(''));
  picture.querySelectorAll('.stroke').forEach(earlier => earlier.remove());
  const line = picture.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'polyline'));
  line.classList.add('stroke', sketched);
  /** @type {Point[]} */ const stroke = [];
  /** @param {PointerEvent} event */
  const extend = event => {
    if (event.pointerId !== down.pointerId) return;
    const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
    stroke.push([x, y]);
    trace(line, stroke);
  };
  extend(down);
  board.setPointerCapture(down.pointerId);
  board.onpointermove = extend;
  board.onpointerup = board.onpointercancel = ({pointerId, type}) => {
    if (pointerId !== down.pointerId) return;
    board.onpointermove = board.onpointerup = board.onpointercancel = null;
    if (type === 'pointerup') lastUpdate = lastUpdate.then(() => finishStroke(picture, line, stroke));
  };
}

/** @param {'start' | 'other' | ''} which */
function setSketched(which) {
  sketched = which;
  board.classList.toggle('sketching', which !== '');
  byId('sketch-hint', HTMLElement).hidden = which === '';
  for (const name of SKETCHED) {
    byId(`draw-${name}`, HTMLElement).setAttribute('aria-pressed', String(name === which));
  }
  showTrouble(new Error(''));
}

function stopSketching() {
  if (sketched) setSketched('');
}

function startSketching() {
  board.onpointerdown = beginStroke;
  for (const which of SKETCHED) {
    byId(`draw-${which}`, HTMLElement).onclick = () => {
      if (sketched === which) return updatePlayground(0);
      setSketched(which);
      lastUpdate = lastUpdate.then(() => showStage(`[0 * ${state.playground.start}]`, 0, [], 0));
    };
  }
}
