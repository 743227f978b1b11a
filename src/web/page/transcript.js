// The entries so far, with their output.
/* global byId, make, state, downloadButton */
/* exported showEntry, addOutput, showTranscript, scrollToEnd */

const MOST_ENTRIES = 300, MOST_OUTPUTS = 300, MOST_CHARACTERS = 200000;
const POINTS_PER_REM = 10; // so that pictures grow with the type
const log = byId('log', HTMLElement), scroller = byId('scroller', HTMLElement);
/** @type {WeakMap<Entry, HTMLElement>} */ const entryElements = new WeakMap();

function scrollToEnd() {
  scroller.scrollTop = scroller.scrollHeight;
}

/** A picture is an image, and an animation is fenced off, so that neither is part of this page.
 * @param {Output} output @param {string} code */
function outputElement({kind, content}, code) {
  if (kind === 'svg') {
    const image = make('img', {className: 'picture', alt: `The picture from ${code}`, onload: scrollToEnd,
                               src: 'data:image/svg+xml,' + encodeURIComponent(content)});
    image.style.width = `${parseFloat(content.split('width="', 2)[1]) / POINTS_PER_REM}rem`;
    return image;
  }
  if (kind === 'html') {
    const frame = make('iframe', {className: 'picture', title: `The animation from ${code}`});
    frame.sandbox.add('allow-scripts');
    frame.srcdoc = content;
    return frame;
  }
  if (kind === 'file') return make('p', {className: kind}, 'wrote ', downloadButton(content));
  return make('pre', {className: kind}, content.replace(/\n$/, ''));
}

/** @param {Entry} entry */
function entryElement({code, words, outputs}) {
  return make('article', {}, ...words ? [make('p', {className: 'words'}, words)] : [],
              make('pre', {className: 'code'}, code),
              ...outputs.map(output => outputElement(output, code)));
}

function showTranscript() {
  for (const entry of state.entries.filter(({isUnfinished}) => isUnfinished)) {
    entry.outputs.push({kind: 'ending', content: 'the page closed before this was done'});
    entry.isUnfinished = false;
  }
  log.replaceChildren(...state.entries.map(entryElement));
  scrollToEnd();
}

/** @param {Entry} entry */
function showEntry(entry) {
  if (state.entries.push(entry) > MOST_ENTRIES) {
    state.entries.shift();
    log.children[0].remove();
  }
  entryElements.set(entry, log.appendChild(entryElement(entry)));
  scrollToEnd();
}

/** Past a limit only errors and the last words are shown, so that a runaway loop cannot fill the page.
 * @param {Entry} entry which need not be on show @param {Output} output */
function addOutput(entry, output) {
  const {outputs} = entry, isPicture = (/** @type {Output} */ {kind}) => kind === 'svg' || kind === 'html';
  /** @type {Output[]} */ let added = [output];
  if (output.kind !== 'error' && output.kind !== 'ending') {
    if (outputs.some(({kind}) => kind === 'cut')) return;
    const room = outputs.reduce((left, each) => left - (isPicture(each) ? 2000 : each.content.length),
                                MOST_CHARACTERS);
    const cut = {kind: 'cut', content: '(the rest is not shown; write it to a file instead)'};
    if (room <= 0 || outputs.length >= MOST_OUTPUTS) added = [cut];
    else if (!isPicture(output) && output.content.length > room) {
      added = [{kind: output.kind, content: output.content.slice(0, room)}, cut];
    }
  }
  const element = entryElements.get(entry);
  for (const each of added) {
    const last = outputs[outputs.length - 1], goesOn = each.kind === 'text' && last && last.kind === 'text';
    if (goesOn) last.content += each.content;
    else outputs.push(each);
    if (!element) continue;
    if (goesOn) element.children[element.children.length - 1].remove();
    element.append(outputElement(outputs[outputs.length - 1], entry.code));
    scrollToEnd();
  }
}
