// Punctures that swap and drag their curves along. A swap turns the plane by half a turn inside a
// disk about the two, fading to no turn a little outside it. The dragged curves then give way to
// the next picture, in which they are pulled tight.
/* exported showRods, measure, SWAP_MILLISECONDS, ROD_RADIUS */
'use strict';

/** @typedef {[number, number]} Point In SVG's coordinates, whose y runs downwards. */
/** @typedef {(p: Point) => Point} Motion */

const SWAP_MILLISECONDS = 1300;
const TURNING_SHARE = 0.75;
const SQUASH = 0.8; // of every arc in disk.c; the turn is squashed likewise
const ROD_RADIUS = 7;

/** Dark enough for white numbers, and unlike the first curves' blue and orange.
 * @param {number} rod */
function rodColour(rod) {
  const colours = ['#b2182b', '#1b7837', '#6a3d9a', '#333333', '#8c510a', '#c51b7d', '#01665e'];
  return colours[rod] || `hsl(${rod * 137.5 % 360}, 55%, 32%)`;
}

/** @param {Element} element @param {string} name */
function measure(element, name) {
  return Number(element.getAttribute(name));
}

/** The motion of the plane when a letter has gone this far, from 0 to 1.
 * @param {Element} picture @param {number} letter @param {number} progress @returns {Motion} */
function swapMotion(picture, letter, progress) {
  const rim = measure(picture.getElementsByClassName('boundary')[0], 'rx');
  const xs = [-rim, ...[...picture.querySelectorAll('.puncture')].map(p => measure(p, 'cx')), rim];
  const j = Math.abs(letter), centre = (xs[j] + xs[j + 1]) / 2;
  const inner = xs[j + 1] - centre + ROD_RADIUS / 2;
  const outer = Math.min(centre - xs[j - 1], xs[j + 2] - centre) - ROD_RADIUS;
  return ([x, y]) => {
    const u = x - centre, v = -y / SQUASH;
    const depth = Math.min(1, (outer - Math.hypot(u, v)) / (outer - inner));
    if (depth <= 0) return [x, y];
    const angle = Math.sign(letter) * Math.PI * progress * depth * depth * (3 - 2 * depth);
    const cos = Math.cos(angle), sin = Math.sin(angle);
    return [centre + u * cos - v * sin, -SQUASH * (u * sin + v * cos)];
  };
}

/** The image of a strand's path of half ellipses, with more points wherever it is stretched.
 * @param {string} path @param {Motion} move @param {number} longest of a step @returns {Point[]} */
function dragged(path, move, longest) {
  const [start, ...arcs] = path.split('A').map(part => part.trim().split(' ').map(Number));
  /** @type {Point[]} */ const points = [move([start[1], 0])];
  let from = start[1];
  for (const [radius, height, , , sweep, to] of arcs) {
    const middle = (from + to) / 2, reach = from - middle;
    const up = (to > from) === (sweep === 1) ? -height : height;
    /** @type {(first: number, last: number) => void} */
    const addPart = (first, last) => {
      const end = move([middle + reach * Math.cos(last), up * Math.sin(last)]);
      const [x, y] = points[points.length - 1];
      if (last - first > 0.4 || (last - first) * radius > longest ||
          (last - first > 1e-3 && Math.hypot(end[0] - x, end[1] - y) > longest)) {
        addPart(first, (first + last) / 2);
        addPart((first + last) / 2, last);
      } else {
        points.push(end);
      }
    };
    addPart(0, Math.PI);
    from = to;
  }
  return points;
}

/** Makes `moving`, a copy of `picture`, show it after a motion.
 * @param {Element} moving @param {Element} picture @param {Motion} move @param {string} strands */
function drag(moving, picture, move, strands) {
  const paths = [...picture.querySelectorAll(strands)].map(path => path.getAttribute('d') || '');
  const longest = 2.5 + paths.join('').length / 8000; // a crowded picture must still be quick
  moving.querySelectorAll(strands).forEach((path, k) => path.setAttribute('d', 'M' +
    dragged(paths[k], move, longest).map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join(' ')));
  const circles = picture.querySelectorAll('.puncture');
  moving.querySelectorAll('.puncture').forEach((circle, k) => {
    const [x, y] = move([measure(circles[k], 'cx'), 0]);
    circle.setAttribute('cx', String(x));
    circle.setAttribute('cy', String(y));
  });
}

/** Puts a picture on the stage. With a letter, the picture that was there first swaps two rods.
 * @param {HTMLElement} stage @param {Element} picture
 * @param {number[]} letters all those so far, in the order in which they acted
 * @param {number} letter or 0 @param {string} strands the selector of those that are dragged */
function showRods(stage, picture, letters, letter, strands) {
  const punctures = picture.querySelectorAll('.puncture'), rods = [...punctures.keys()];
  for (const j of letters.map(Math.abs)) rods.splice(j - 1, 2, rods[j], rods[j - 1]);
  punctures.forEach((circle, k) => {
    circle.setAttribute('fill', rodColour(rods[k]));
    circle.setAttribute('r', String(ROD_RADIUS));
  });
  const before = stage.firstElementChild;
  stage.replaceChildren(picture);
  if (letter === 0 || !before || !before.querySelector('.puncture')) return;

  const moving = /** @type {SVGElement} */ (stage.appendChild(before.cloneNode(true)));
  moving.setAttribute('aria-hidden', 'true');
  moving.querySelectorAll('.crossing').forEach(mark => mark.remove());
  // The numbers belong to the places, and the colours to the rods.
  [...moving.querySelectorAll('text')].slice(Math.abs(letter) - 1, Math.abs(letter) + 1)
    .forEach(number => number.remove());
  const start = performance.now();
  const advance = () => {
    const time = (performance.now() - start) / SWAP_MILLISECONDS;
    if (time >= 1 || !moving.isConnected) return moving.remove();
    const turned = Math.min(1, time / TURNING_SHARE);
    drag(moving, before, swapMotion(before, letter, (1 - Math.cos(Math.PI * turned)) / 2), strands);
    moving.style.opacity = String(Math.min(1, (1 - time) / (1 - TURNING_SHARE)));
    requestAnimationFrame(advance);
  };
  advance();
}
