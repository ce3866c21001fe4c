// The page of the screen panel: paints the frames that it is sent, plays sounds, and sends back what the user does.
const editor = acquireVsCodeApi();
const canvas = document.querySelector('canvas');
const hardware = document.querySelector('section');
const enlarge = document.querySelector('#enlarge');
const NAMED_KEYS = { Enter: '\r', Backspace: '\x7f', Escape: '\x1b', Tab: '\t' };
const MARGIN = 8;
const LEAST_READABLE_SCALE = 0.75;
const OPAQUE = 0xff000000;
const EIGHT_FROM_LEFT = [7, 6, 5, 4, 3, 2, 1, 0];
let picture;
let frame = {};
const keysDown = new Set();

const operate = (control) => editor.postMessage({ kind: 'control', control });

function paint() {
  if (!picture) return;
  const { width, height, bits, runs, top, rows = height } = picture;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  const image = context.createImageData(width, rows);
  const pixels = new Uint32Array(image.data.buffer);
  if (runs) {
    for (let index = 0, at = 0; index < runs.length; index++)
      for (const end = at + (runs[index] >>> 24); at <= end; at++) pixels[at] = runs[index] | OPAQUE;
    return context.putImageData(image, 0, top);
  }
  for (let dot = 0; dot < width * height; dot++) pixels[dot] = bits[dot >> 3] & (0x80 >> (dot & 7)) && OPAQUE;
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = getComputedStyle(canvas).color;
  context.fillRect(0, 0, width, height);
}

/** A dot is a whole number of the display's own pixels, unless the panel is too small for even one. */
function fit() {
  if (!picture) return;
  const { width, height } = picture;
  const freeHeight = innerHeight - MARGIN - (hardware.hidden ? 0 : hardware.offsetHeight + MARGIN);
  const room = Math.min((innerWidth - MARGIN) / width, freeHeight / height) * devicePixelRatio;
  enlarge.hidden = canvas.hidden || room >= LEAST_READABLE_SCALE;
  const scale = (Math.floor(room) || room) / devicePixelRatio;
  Object.assign(canvas.style, {
    width: `${width * scale}px`,
    height: `${height * scale}px`,
    imageRendering: room >= 1 ? 'pixelated' : 'auto',
    cursor: frame.hasLightPen ? 'crosshair' : frame.hasControls ? 'default' : 'text',
  });
}

function show(next) {
  frame = next;
  canvas.hidden = !frame.showsPicture && frame.frontPanel !== undefined;
  hardware.hidden = !frame.frontPanel;
  if (frame.frontPanel) showFrontPanel(frame.frontPanel);
  if (frame.picture) {
    picture = frame.picture;
    paint();
  }
  fit();
  editor.postMessage({ kind: 'painted' });
}

// The front panel.

function add(parent, tag, className, textContent = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
}

/** @param make adds the element for one bit, digit or level */
function addRow(title, numbers, make) {
  const row = add(hardware, 'div', 'row');
  add(row, 'span', 'title', title);
  return numbers.map((number) => make(row, number));
}

function addButton(row, className, name, number) {
  const button = add(row, 'button', className, number);
  button.ariaLabel = `${name} ${number}`;
  return button;
}

const digits = addRow('Digits', EIGHT_FROM_LEFT, (row) => {
  const digit = add(row, 'span', 'digit');
  return [...'abcdefgp'].map((segment) => add(digit, 'i', segment));
});
const leds = addRow('LEDs', EIGHT_FROM_LEFT, (row) => add(row, 'span', 'led'));
const switches = addRow('Switches', EIGHT_FROM_LEFT, (row, index) => {
  const button = addButton(row, 'switch', 'Switch', index);
  button.onclick = () => operate({ kind: 'switch', index, isOn: button.ariaPressed !== 'true' });
  return button;
});
addRow('Buttons', EIGHT_FROM_LEFT, (row, index) => {
  const button = addButton(row, 'push', 'Button', index);
  let isOn = false;
  const set = (isPressed) => isOn !== isPressed && operate({ kind: 'pushButton', index, isOn: (isOn = isPressed) });
  button.onpointerdown = () => set(true);
  button.onkeydown = ({ key }) => void (key === ' ' && set(true));
  for (const name of ['pointerup', 'pointerleave', 'keyup', 'blur']) button.addEventListener(name, () => set(false));
});
const interrupts = addRow('Interrupt', EIGHT_FROM_LEFT.slice(0, 7), (row, level) => {
  const button = addButton(row, 'push', 'Interrupt', level);
  button.onclick = () => operate({ kind: 'interrupt', level });
  return button;
});

function showFrontPanel(panel) {
  const isSet = (byte, bit) => ((byte >> bit) & 1) === 1;
  digits.forEach((segments, at) =>
    segments.forEach((each, bit) => each.classList.toggle('lit', isSet(panel.digits[at], bit))),
  );
  leds.forEach((led, at) => led.classList.toggle('lit', isSet(panel.leds, 7 - at)));
  switches.forEach((button, at) => (button.ariaPressed = String(isSet(panel.switches, 7 - at))));
  for (const button of interrupts) {
    button.disabled = !panel.takesInterrupts;
    button.title = panel.takesInterrupts ? '' : 'Exceptions are off. Task 32 with D1.B = 5 turns them on.';
  }
}

// Sound.

let audio;
/** By name, each a promise; and by channel, what is playing. */
const sounds = new Map();
const playing = new Map();

async function play({ kind, channel, name, bytes, loops }) {
  for (const [each, source] of playing) {
    if (kind === 'play' ? each !== channel : !each.startsWith(channel)) continue;
    source.disconnect();
    playing.delete(each);
  }
  if (kind !== 'play') return;
  audio ??= new AudioContext();
  if (bytes)
    sounds.set(
      name,
      audio.decodeAudioData(bytes.slice().buffer).catch(() => null),
    );
  const source = new AudioBufferSourceNode(audio, { loop: loops });
  playing.set(channel, source);
  source.connect(audio.destination);
  source.buffer = (await sounds.get(name)) ?? null;
  source.start();
}

// Keys and the pointer.

/** What a key types. Function keys, Ctrl-V and most combinations are left to the editor. */
function textOf(event) {
  const { key, ctrlKey, altKey, metaKey, shiftKey } = event;
  if (key.length === 1 && event.getModifierState('AltGraph')) return key;
  if (metaKey || altKey || (shiftKey && key === 'Tab')) return undefined;
  if (!ctrlKey) return key.length === 1 ? key : NAMED_KEYS[key];
  return !shiftKey && /^[a-uw-z]$/i.test(key) ? String.fromCharCode(key.charCodeAt(0) & 0x1f) : undefined;
}

function pressKey(event) {
  const { key, keyCode: code, target, metaKey, altKey } = event;
  if (target instanceof HTMLButtonElement && [' ', 'Enter', 'Tab'].includes(key)) return;
  const text = textOf(event);
  const isShortcut = !frame.takesAllKeys && (/^F\d/.test(key) || metaKey || altKey);
  const isHeld = frame.hasControls && !isShortcut && code > 0;
  if (isHeld) {
    keysDown.add(code);
    operate({ kind: 'key', code, isDown: true });
  }
  if (text !== undefined) editor.postMessage({ kind: 'keys', text });
  if (text === undefined && !(isHeld && (frame.takesAllKeys || key.startsWith('Arrow')))) return;
  event.preventDefault();
  event.stopPropagation();
}

function releaseKey(code) {
  if (keysDown.delete(code)) operate({ kind: 'key', code, isDown: false });
}

function point(action, { buttons, clientX, clientY, detail, shiftKey: shift, altKey: alt, ctrlKey: ctrl }) {
  if (!picture) return;
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const x = Math.floor(((clientX - left) * picture.width) / width);
  const y = Math.floor(((clientY - top) * picture.height) / height);
  const isInside = x >= 0 && x < picture.width && y >= 0 && y < picture.height;
  const isDouble = action === 'press' && detail === 2;
  if (frame.hasControls) operate({ kind: 'pointer', action, x, y, buttons, isDouble, shift, alt, ctrl });
  else if (frame.hasLightPen && buttons === 1 && isInside) editor.postMessage({ kind: 'touch', x, y });
}

document.addEventListener('keydown', pressKey);
document.addEventListener('keyup', ({ keyCode }) => releaseKey(keyCode));
addEventListener('blur', () => keysDown.forEach((code) => releaseKey(code)));
document.addEventListener('paste', ({ clipboardData }) => {
  const text = clipboardData.getData('text').replace(/\r?\n/g, '\r');
  if (text) editor.postMessage({ kind: 'keys', text });
});
enlarge.addEventListener('click', () => {
  editor.postMessage({ kind: 'enlarge' });
  canvas.focus();
});
// Capturing brings the release here, even when it happens outside.
canvas.addEventListener('pointerdown', ({ pointerId }) => canvas.setPointerCapture(pointerId));
canvas.addEventListener('mousedown', (event) => point('press', event));
canvas.addEventListener('mouseup', (event) => point('release', event));
canvas.addEventListener('pointermove', (event) => point('move', event));
canvas.addEventListener('contextmenu', (event) => frame.hasControls && event.preventDefault());
// A browser may hold sound back until the user has done something.
for (const name of ['keydown', 'pointerdown']) addEventListener(name, () => void audio?.resume(), true);
addEventListener('focus', () => canvas.focus());
addEventListener('resize', fit);
addEventListener('message', ({ data }) => (data.sound ? play(data.sound) : data.frame && show(data.frame)));
// The editor applies a theme by changing this element's style.
new MutationObserver(paint).observe(document.documentElement, { attributeFilter: ['style'] });
if (document.hasFocus()) canvas.focus();
editor.postMessage({ kind: 'ready' });
